package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

class DemoIT {
    @Test
    void theDemoPrintsItsAddressAndVersionsThatDiffer() throws Exception {
        String output = Run.of(RunningServer.launcher(List.of("demo", "--exit", "--port", "0")))
                .ok();
        assertThat(output).contains("http://127.0.0.1:").doesNotContain("ERROR");
        assertThat(output.lines()
                        .filter(line -> line.matches("version +\\d+ .*population 2050: 3,\\d{3},\\d{3}.*"))
                        .map(line -> line.substring(line.indexOf("population")))
                        .distinct())
                .as(output)
                .hasSizeGreaterThan(2);
        assertThat(output).as("each month's version has the whole month").doesNotContain("backlog");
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

            String data = server.data().toString();
            Run demo = Run.of(RunningServer.launcher(List.of("demo", "--exit", "--port", "0", "--data", data)));

            assertThat(demo.exit()).as(demo.out()).isEqualTo(2);
            assertThat(demo.out()).contains("holds other data");
        }
    }
}
