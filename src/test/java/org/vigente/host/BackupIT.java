package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Digest;
import org.vigente.messaging.ComponentsMessage;
import org.vigente.messaging.Futures;
import org.vigente.messaging.OutputEvent;
import org.vigente.messaging.ReleaseMessage;
import org.vigente.messaging.Topics;
import org.vigente.service.audit.log.SigningKey;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

class BackupIT {
    private static final String NAME = "saved";
    private static final int BATCH = 50;
    private static final int MOST_BATCHES = 5000;

    @TempDir
    Path folder;

    private final AtomicInteger batches = new AtomicInteger();
    private int batchesBeforeBackup;

    @Test
    void aBackupTakenUnderLoadRestoresWholeOrBesideTheNewerLog() throws Exception {
        Path backup = folder.resolve("a backup.zip");
        String digest;
        List<String> intervals = new ArrayList<>();
        try (RunningServer server = RunningServer.start(Map.of())) {
            Path file = ServedStudy.writeSynthetic(folder, NAME, "0s");
            Files.writeString(file, "uncertainty: {trajectories: 20}\n", StandardOpenOption.APPEND);
            server.run("study", "add", file.toString(), "--wait").ok();
            var study = new ServedStudy(server, NAME);
            intervals.add(study.export(1, "intervals"));
            // The lock stops the drawing of intervals, so that the backup has those of version 1 alone.
            try (Connection gate = server.database()) {
                gate.setAutoCommit(false);
                gate.createStatement().execute("lock archive.annex_request");
                backUpUnderLoad(study, backup);
            }
            intervals.add(study.export(2, "intervals"));
            assertThat(intervals).doesNotHaveDuplicates();
            study.await();
            post(study, batches.getAndIncrement());
            int last = study.await();
            digest = study.digest(last);
            server.run("release", NAME, "1").ok();
            server.run("release", NAME, Integer.toString(last)).ok();
            Path kept = Files.writeString(
                    folder.resolve("checkpoint"), server.run("checkpoint").ok());
            assertThat(server.run("restore", backup.toString(), "--database-only")
                            .err())
                    .contains("Stop it first");

            announceWhatNoLogHolds(server, last + 1, digest);
            server.stop();
            server.run("restore", backup.toString(), "--database-only").ok();
            server.restart();

            // The log says that version 2 had intervals, so they come back unasked.
            until(() -> versionsWithIntervals(server).contains(2));
            assertIntervals(study, intervals);
            assertOlderDatabaseCaughtUp(study, last, digest);
            assertThat(server.run("verify", NAME, "--recount", "--checkpoint", kept.toString())
                            .ok())
                    .contains("lost");
        }

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rw-------");
        try (RunningServer restored = RunningServer.restoredFrom(backup)) {
            var study = new ServedStudy(restored, NAME);
            assertThat(versionsWithIntervals(restored)).contains(1).doesNotContain(2);
            assertIntervals(study, intervals);
            int latest = study.await();
            until(() -> versionsWithIntervals(restored).contains(latest));
            assertThat(study.source(NAME + "-births", "births").path("counted").asInt())
                    .isBetween(batchesBeforeBackup * BATCH, (batches.get() - 1) * BATCH);
            for (int batch = 0; batch < batches.get(); batch += 100) {
                study.post(events(batch, Math.min(batch + 100, batches.get())));
            }
            assertThat(study.digest(study.await())).isEqualTo(digest);
            assertThat(restored.run("verify", NAME, "--recount").ok()).doesNotContain("lost");
        }
    }

    private void backUpUnderLoad(ServedStudy study, Path backup) throws Exception {
        var done = new AtomicBoolean();
        var load = new FutureTask<>(() -> {
            while (!done.get() && batches.get() < MOST_BATCHES) {
                post(study, batches.get());
                batches.incrementAndGet();
            }
            return done.get();
        });
        new Thread(load).start();
        try {
            while (!load.isDone() && study.get("").path("version").asInt() < 3) {
                Futures.pause(100);
            }
            batchesBeforeBackup = batches.get();
            study.server().run("backup", backup.toString()).ok();
        } finally {
            done.set(true);
        }
        assertThat(load.get()).as("the load outlasted the backup").isTrue();
    }

    private void assertOlderDatabaseCaughtUp(ServedStudy study, int last, String digest) throws Exception {
        RunningServer server = study.server();
        int next = study.await();
        assertThat(next).isGreaterThan(last + 1);
        assertThat(study.digest(next)).isEqualTo(digest);

        JsonNode versions = server.run("versions", NAME, "--format", "json").json();
        List<Integer> numbers = new ArrayList<>();
        versions.forEach(version -> numbers.add(version.path("number").asInt()));
        assertThat(numbers).isEqualTo(IntStream.rangeClosed(1, next).boxed().toList());
        assertThat(versions.get(0).path("lost").asBoolean()).isFalse();
        assertThat(versions.get(last - 1).path("lost").asBoolean()).isTrue();
        assertThat(versions.get(last - 1).path("resultDigest").asText()).isEqualTo(digest);
        assertThat(versions.get(last).path("lost").asBoolean()).isTrue();
        assertThat(log(server))
                .extracting(LogEntry::kind)
                .contains("lost-release")
                .doesNotContain("stray");
        assertThat(server.run("export", NAME, Integer.toString(last), "population")
                        .err())
                .contains("was lost");
        assertThat(server.run("verify", NAME, Integer.toString(last)).exit()).isEqualTo(1);

        // The release of a version that survived comes back from the log. The lost ones keep their numbers.
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(1);
        server.run("release", NAME, Integer.toString(next)).ok();
        assertThat(study.get("/versions/released").at("/release/entry").asInt()).isEqualTo(4);

        assertThat(server.messages(Topics.VERSIONS).stream()
                        .map(message -> OutputEvent.parse(message.value()))
                        .distinct()
                        .map(manifest -> manifest.at("/data/version").asInt()))
                .doesNotHaveDuplicates();
    }

    private static void assertIntervals(ServedStudy study, List<String> expected) {
        assertThat(List.of(study.export(1, "intervals"), study.export(2, "intervals")))
                .isEqualTo(expected);
    }

    /** From the SQL view, which unlike an export asks for none to be drawn. */
    private static List<Integer> versionsWithIntervals(RunningServer server) throws SQLException {
        List<Integer> versions = new ArrayList<>();
        try (Connection database = server.database();
                ResultSet rows = database.createStatement().executeQuery("select distinct version from intervals")) {
            while (rows.next()) {
                versions.add(rows.getInt(1));
            }
        }
        return versions;
    }

    /**
     * What a reviser leaves that publishes while no api signs: a release, and a version's first message. Then a
     * checkpoint that continues the log, but under another installation's key.
     */
    private static void announceWhatNoLogHolds(RunningServer server, int version, String digest) throws Exception {
        var stray = new LogEntry("stray", NAME, 1, new byte[0]);
        List<Digest> leaves = Stream.concat(log(server).stream(), Stream.of(stray))
                .map(LogEntry::leaf)
                .toList();
        String note = new SigningKey("the key of another installation")
                .sign(leaves.size(), MerkleTree.of(leaves).root(leaves.size()))
                .note();
        // The server's own checkpoint must be on the topic before it stops.
        server.awaitCheckpointPublished();
        server.publish(
                NAME,
                Topics.COMPONENTS,
                ComponentsMessage.TYPE,
                new ComponentsMessage(NAME, version, digest, "total", List.of(), ""));
        server.publish(
                NAME, Topics.RELEASES, ReleaseMessage.TYPE, Map.of("study", NAME, "number", 3, "version", version));
        server.publish(
                NAME,
                Topics.CHECKPOINTS,
                "org.vigente.checkpoint.v1",
                Map.of("checkpoint", note, "from", leaves.size() - 1, "entries", List.of(stray.encode())));
    }

    private static List<LogEntry> log(RunningServer server) throws Exception {
        List<LogEntry> entries = new ArrayList<>();
        try (Connection database = server.database();
                ResultSet rows = database.createStatement()
                        .executeQuery("select entry from archive.log_entry order by position")) {
            while (rows.next()) {
                entries.add(LogEntry.decode(rows.getBytes(1)));
            }
        }
        return entries;
    }

    private static void post(ServedStudy study, int batch) throws Exception {
        study.post(events(batch, batch + 1));
    }

    private static String[] events(int firstBatch, int endBatch) {
        return IntStream.range(firstBatch * BATCH, endBatch * BATCH)
                .mapToObj(i -> event(
                        "birth",
                        NAME + "-births",
                        "b" + i,
                        "'count':0.01,'region':'Norte','occurred':'" + (2016 + i % 5) + "'"))
                .toArray(String[]::new);
    }
}
