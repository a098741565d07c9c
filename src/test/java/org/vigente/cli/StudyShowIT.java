package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

class StudyShowIT {
    private final RunningServer server = RunningServer.shared();

    @Test
    void eachEditionIsShownAsItWasWritten(@TempDir Path folder) throws Exception {
        ServedStudy.synthetic(server, folder, "shown");
        Path yaml = folder.resolve("study.yaml");
        String first = Files.readString(yaml);
        String second = first + "description: otra   # edición\n";
        server.run("study", "add", Files.writeString(yaml, second).toString()).ok();

        assertThat(server.run("study", "show", "shown").out()).isEqualTo(second);
        assertThat(server.run("study", "show", "shown", "--edition", "1").out()).isEqualTo(first);
        assertThat(server.run("study", "show", "shown", "--edition", "3").err()).contains("Its editions are");
    }

    @Test
    void theSettingsAreWordedInTheLanguageAskedFor() throws Exception {
        assertThat(server.send(server.request("/api/v1/settings").header("Accept-Language", "es"))
                        .body())
                .contains("La población de la que parte todo.");
    }
}
