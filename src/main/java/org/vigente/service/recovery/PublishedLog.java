package org.vigente.service.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jboss.logging.Logger;
import org.vigente.engine.core.Digest;
import org.vigente.messaging.CheckpointMessages;
import org.vigente.messaging.Topics;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.VerifierKey;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.store.releases.ReleaseEntries;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.VersionEntry;
import org.vigente.store.versions.VersionRow;

/** The entries of the signed log that {@code vigente.checkpoints} holds and the database lacks. */
final class PublishedLog {
    private static final Logger LOG = Logger.getLogger(PublishedLog.class);

    /** Empty in a database whose api has yet to record it. */
    private final Optional<VerifierKey> key;

    private final Map<Long, String> entries = new HashMap<>();
    private long size;
    private String root = "";

    private PublishedLog(Optional<VerifierKey> key) {
        this.key = key;
    }

    /** Reads the whole topic only if its last checkpoints go further than the database. */
    static PublishedLog beyondTheDatabase(KafkaConsumer<byte[], byte[]> reader) {
        var log = new PublishedLog(Transactions.call(() -> InstallationIdentity.get(InstallationIdentity.LOG_KEY))
                .map(VerifierKey::parse));
        CheckpointMessages.tail(reader).forEach(log::takeCheckpoint);
        long stored = Transactions.call(MerkleLog::size);
        if (log.size > stored) {
            CheckpointMessages.forEach(reader, data -> log.takeEntries(data, stored));
        }
        return log;
    }

    /** Appends them, if they lead from the database's log to the published root. The caller holds the log's lock. */
    List<LogEntry> appendMissing() {
        List<LogEntry> missing = new ArrayList<>();
        try {
            for (long position = MerkleLog.size(); position < size; position++) {
                missing.add(LogEntry.decode(Base64.getDecoder().decode(entries.getOrDefault(position, ""))));
            }
        } catch (IllegalArgumentException undecodable) {
            return refuse();
        }
        if (missing.isEmpty()) {
            return missing;
        }
        // A row and its entry are committed together, so no backup has the one without the other.
        if (missing.stream().anyMatch(PublishedLog::hasRow)) {
            return refuse();
        }
        List<Digest> leaves = new ArrayList<>();
        MerkleLog.forEach(0, row -> leaves.add(row.leaf()));
        missing.forEach(entry -> leaves.add(entry.leaf()));
        Digest reached = MerkleTree.of(leaves).root(leaves.size());
        if (!Base64.getEncoder().encodeToString(reached.bytes()).equals(root)) {
            return refuse();
        }
        missing.forEach(entry -> MerkleLog.append(entry.kind(), entry.study(), entry.number(), entry.content()));
        return missing;
    }

    private static boolean hasRow(LogEntry entry) {
        return switch (entry.kind()) {
            case VersionEntry.KIND ->
                VersionRow.numbered(entry.study(), entry.number()).isPresent();
            case Releases.KIND ->
                Releases.of(entry.study()).stream()
                        .anyMatch(stored -> stored.number() == ReleaseEntries.numberOf(entry));
            default -> false;
        };
    }

    private static List<LogEntry> refuse() {
        LOG.errorf("The entries on %s do not continue this database's log. Run 'vigente verify'.", Topics.CHECKPOINTS);
        return List.of();
    }

    private void takeCheckpoint(JsonNode data) {
        List<String> lines = data.path("checkpoint").asText().lines().toList();
        long through = CheckpointMessages.through(data);
        if (through > size && lines.size() > 2 && lines.get(1).equals(Long.toString(through)) && isOurs(data)) {
            size = through;
            root = lines.get(2);
        }
    }

    private void takeEntries(JsonNode data, long first) {
        long position = data.path("from").asLong();
        if (CheckpointMessages.through(data) <= first || !isOurs(data)) {
            return;
        }
        for (JsonNode entry : data.path("entries")) {
            if (position >= first) {
                entries.putIfAbsent(position, entry.asText());
            }
            position++;
        }
    }

    private boolean isOurs(JsonNode data) {
        return key.stream()
                .allMatch(signer -> Checkpoint.open(data.path("checkpoint").asText(), signer)
                        .isPresent());
    }
}
