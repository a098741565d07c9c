package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

class TrialsIT {
    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void aTrialStoresNothingAndGivesTheTablesThatAdoptingItGives() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "tried", "uncertainty: {trajectories: 100}\n");
        // One birth falls in the year that the new file replaces, and one after it.
        study.post(birth("1", "2020-05-04"), birth("2", "2021-02-03"));
        int latest = study.await();
        Path yaml = folder.resolve("study.yaml");
        assertThat(server.run("study", "try", yaml.toString()).ok()).contains("the same tables as version " + latest);

        Files.writeString(yaml, "fertility: {method: targets, tfr: {2024: 1.4}}\n", StandardOpenOption.APPEND);
        JsonNode again =
                server.run("study", "try", yaml.toString(), "--format", "json").json();
        assertThat(again.path("stepsReused").asInt())
                .isGreaterThan(again.path("steps").asInt() / 4);
        assertThat(again.path("otherCounts").asBoolean()).isFalse();

        Path births = folder.resolve("births.csv");
        Files.writeString(births, Files.readString(births).replace("2020,Norte,600", "2020,Norte,640"));
        Path out = folder.resolve("out");
        assertThat(server.run("study", "try", yaml.toString(), "--out", out.toString())
                        .ok())
                .contains(
                        "than in version " + latest,
                        "fertility from its default to {method: targets",
                        "births.csv was laid over the source tried-births");
        assertThat(study.await()).isEqualTo(latest);
        assertThat(server.send(server.request("/api/v1/imports?source=tried-births"))
                        .body())
                .containsOnlyOnce("births.csv");
        assertThat(study.get("/editions")).hasSize(1);

        server.run("study", "add", yaml.toString(), "--wait").ok();
        for (String table : List.of("population", "flows", "components", "monthly", "indicators", "intervals")) {
            assertThat(Files.readString(out.resolve(table + ".csv")))
                    .as(table)
                    .hasSizeGreaterThan(200)
                    .isEqualTo(study.export(latest + 1, table));
        }
        assertThat(server.run("diff", "tried", "" + latest, "latest", "--indicator", "births", "--year", "2024")
                        .ok())
                .contains("the number of births in 2024", "fertility from its default to");
        assertThat(server.run("diff", "tried", "1", "latest", "--age", "90-100").err())
                .contains("holds the ages 100+ as one group");
    }

    @Test
    void aStudyThatWasNeverStoredIsTriedAsProjectRunsIt() throws Exception {
        String yaml = ServedStudy.writeSynthetic(folder, "never-stored", "0s").toString();
        server.run("study", "try", yaml, "--out", folder.resolve("tried").toString(), "--tables", "population")
                .ok();
        Run.of("project", yaml, "--out", folder.resolve("projected").toString(), "--tables", "population")
                .ok();

        assertThat(folder.resolve("tried/population.csv"))
                .hasSameBinaryContentAs(folder.resolve("projected/population.csv"));
        assertThat(server.run("status").ok()).doesNotContain("never-stored");
        assertThat(server.run("study", "try", yaml, "--out", folder.toString()).err())
                .contains("would overwrite population.csv");
    }

    private static String birth(String id, String day) {
        return ServedStudy.event("birth", "tried-births", id, "'occurred':'" + day + "','region':'Norte'");
    }
}
