package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Digest;
import org.vigente.messaging.CheckpointMessages;
import org.vigente.messaging.ReleaseMessage;
import org.vigente.messaging.Topics;
import org.vigente.service.audit.log.SigningKey;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** What people decided about releases since a backup, once its database is restored beside the newer Kafka log. */
class OlderDatabaseIT {
    private static final String AUTOMATIC = "{policy: automatic, gates: off}";
    private static final int UNPUBLISHED_SIZE = 500;

    @TempDir
    Path folder;

    @Test
    void embargoesWithdrawalsAndReleasesStandAndAnUnpublishedCheckpointCanBeGivenUp() throws Exception {
        try (RunningServer server = RunningServer.start(Map.of())) {
            ServedStudy embargoed = add(server, "embargoed", AUTOMATIC);
            ServedStudy withdrawn = add(server, "withdrawn", AUTOMATIC);
            ServedStudy unsigned = add(server, "unsigned", AUTOMATIC);
            ServedStudy lean = add(server, "lean", "{keep-unreleased: 0s}");
            // A result that another study still needs would not be dropped.
            lean.post(event("death", "lean-deaths", "1", "'occurred':'2020','region':'Norte'"));
            lean.await();
            revise(lean, "1");
            until(() -> lean.rowsInView("population", 2) < lean.rowsInView("population", 3));
            String backup = folder.resolve("backup.zip").toString();
            server.run("backup", backup).ok();

            server.run("release", "withdrawn", revise(withdrawn, "1"), "--withdraw", "--reason", "Wrong")
                    .ok();
            server.run("release", "embargoed", revise(embargoed, "1"), "--withdraw", "--reason", "Early")
                    .ok();
            server.run("release", "embargoed", revise(embargoed, "2"), "--embargo", "30d")
                    .ok();
            server.run("release", "lean", "2").ok();
            server.awaitCheckpointPublished();
            long size = published(server);
            server.publish(
                    "unsigned",
                    Topics.RELEASES,
                    ReleaseMessage.TYPE,
                    Map.of("study", "unsigned", "number", 2, "version", 1));
            server.stop();
            server.run("restore", backup, "--database-only").ok();
            Path kept = keepACheckpointThatNeverReachedKafka(server);
            server.restart();

            assertThat(lean.rowsInView("population", 2)).isEqualTo(lean.rowsInView("population", 3));
            assertThat(holds(embargoed)).containsExactly("embargo");
            assertThat(holds(withdrawn)).containsExactly("withdrawal");
            revise(unsigned, "1");
            assertThat(holds(unsigned)).containsExactly("withdrawal");
            assertThat(server.log()).contains("The log is not being signed");
            assertThat(published(server)).isEqualTo(size);

            server.stop();
            Files.delete(kept);
            server.restart();
            server.run("verify", "embargoed").ok();
            until(() -> published(server) > size);
        }
    }

    private ServedStudy add(RunningServer server, String name, String release) throws Exception {
        return ServedStudy.synthetic(server, folder, name, "release: " + release + "\n");
    }

    private static String revise(ServedStudy study, String id) throws Exception {
        study.post(event("birth", study.name() + "-births", id, "'occurred':'2020','region':'Norte'"));
        return Integer.toString(study.await());
    }

    private static List<String> holds(ServedStudy study) throws Exception {
        int latest = study.await();
        assertThat(study.get("").path("released").asInt()).isEqualTo(1);
        return study.get("/versions/" + latest).at("/release/holds").findValuesAsText("gate");
    }

    private static Path keepACheckpointThatNeverReachedKafka(RunningServer server) throws Exception {
        var key = new SigningKey(
                Files.readString(server.data().resolve("secrets/signing-key")).strip());
        String note = key.sign(UNPUBLISHED_SIZE, Digest.of(new byte[1])).note();
        return Files.write(
                server.data().resolve("log/checkpoint.json"),
                new ObjectMapper().writeValueAsBytes(Map.of("checkpoint", note)));
    }

    /** The size of the largest checkpoint on the topic. */
    private static long published(RunningServer server) {
        return server.messages(Topics.CHECKPOINTS).stream()
                .map(message ->
                        CheckpointMessages.dataOf(message).path("checkpoint").asText())
                .mapToLong(note -> Long.parseLong(note.lines().toList().get(1)))
                .max()
                .orElse(0);
    }
}
