package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

class DemoIT {
    @Test
    void theDemoPrintsItsAddressAndVersionsThatDiffer(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("demo.log");
        Process demo = RunningServer.launcher(List.of("demo", "--exit", "--port", "0"))
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(demo.waitFor(RunningServer.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            demo.destroy();
        }
        String output = Files.readString(log);
        assertThat(demo.exitValue()).as(output).isZero();
        assertThat(output).contains("http://127.0.0.1:").doesNotContain("ERROR");
        assertThat(output.lines()
                        .filter(line -> line.matches("version +\\d+ .*population 2050: \\d,\\d{3},\\d{3}.*"))
                        .map(line -> line.substring(line.indexOf("population")))
                        .distinct())
                .as(output)
                .hasSizeGreaterThan(2);
    }

    @Test
    void theDemoLeavesAnInstallationWithOtherDataAlone(@TempDir Path folder) throws Exception {
        String named = "vgt_" + "a".repeat(43);
        try (RunningServer server = RunningServer.start(Map.of("VIGENTE_TOKEN", named))) {
            assertThat(server.address().token())
                    .as("a named token in the shell is not made the administrator's")
                    .isNotEqualTo(named);
            ServedStudy.synthetic(server, folder, "real");
            server.stop();

            Process demo = RunningServer.launcher(List.of(
                            "demo",
                            "--exit",
                            "--port",
                            "0",
                            "--data",
                            server.data().toString()))
                    .start();
            String output = new String(demo.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

            assertThat(demo.waitFor()).as(output).isEqualTo(2);
            assertThat(output).contains("holds other data");
        }
    }
}
