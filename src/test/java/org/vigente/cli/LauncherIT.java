package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;

/** The launcher on machines that are set up otherwise. */
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    @EnabledIfSystemProperty(named = "sun.jnu.encoding", matches = "UTF-8", disabledReason = "Needs a UTF-8 locale")
    void aFileWithAnAccentOpensWithNoLocale() throws Exception {
        Path table = Files.writeString(folder.resolve("año.csv"), "year,births\n2019,5\n");

        assertThat(printed(Map.of("LC_ALL", "C"), "import", table.toString(), "--dry-run"))
                .contains("Covers: 2019");
    }

    @Test
    void numbersHavePlainDigitsInEveryLocale() throws Exception {
        Path study = Files.writeString(folder.resolve("study.yaml"), "name: a\nname: b\n");
        var arabic = Map.of("VIGENTE_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG");

        assertThat(printed(arabic, "backtest", study.toString())).contains("line 2: 'name' is already set on line 1");
    }

    @Test
    void aMissingJavaIsNamed() throws Exception {
        assertThat(printed(Map.of("JAVA_HOME", folder.toString()), "status")).contains("needs Java 17 or later");
    }

    private static String printed(Map<String, String> environment, String... arguments) throws Exception {
        ProcessBuilder launcher = RunningServer.launcher(List.of(arguments));
        launcher.environment().putAll(environment);
        return Run.of(launcher).out();
    }
}
