package org.vigente.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Waits;

/** Kills intake when its store on disk holds writes of a transaction that will be aborted (KAFKA-20685). */
class HardKillIT {
    /** With texts this long, enough to fill RocksDB's 16 MB of memory once. */
    private static final int EVENTS = 75_000;

    private static final String DATA =
            "'occurred':'2020','origin':'%1$s','destination':'%1$s'".formatted("x".repeat(100));

    @Test
    void eventsAreNotTakenForRepeatsOfTheirOwnAbortedWrites() throws Exception {
        try (RunningServer server = RunningServer.start(Map.of("VIGENTE_PARTITIONS", "1"), "--roles", "intake")) {
            // Only a clean stop leaves the checkpoint that a crash must not be allowed to keep.
            send(server, 0, 1);
            server.drainIntake();
            server.stop();
            server.restart(Map.of(
                    "VIGENTE_JAVA_OPTS",
                    "-Xmx1g -Dvigente.intake.streams.commit.interval.ms=10000 " + RunningServer.QUICK_JVM));
            File store = server.data()
                    .resolve("streams/vigente.intake/1_0/rocksdb/records")
                    .toFile();
            send(server, 1, EVENTS);
            Waits.until(() -> hasFlushed(store), server::log);

            server.kill();
            server.restart();
            server.drainIntake();

            assertThat(server.messages(Topics.LEDGER).stream()
                            .filter(entry ->
                                    LedgerEntry.fromBytes(entry.value()).added() != null)
                            .count())
                    .isEqualTo(EVENTS);
        }
    }

    /** A table file is part of the store once the manifest, which is written after it, names it. */
    static boolean hasFlushed(File store) {
        File[] tables = store.listFiles(file -> file.getName().endsWith(".sst") && file.length() > 1_000_000);
        File[] manifests = store.listFiles(file -> file.getName().startsWith("MANIFEST"));
        return tables != null
                && tables.length > 0
                && manifests != null
                && manifests.length == 1
                && manifests[0].lastModified() >= tables[0].lastModified();
    }

    private static void send(RunningServer server, int from, int to) {
        try (var producer = server.kafka().producer()) {
            for (int id = from; id < to; id++) {
                producer.send(new ProducerRecord<>(
                        Topics.MIGRATION,
                        ServedStudy.event("move", "killed", "m" + id, DATA).getBytes(UTF_8)));
            }
        }
    }
}
