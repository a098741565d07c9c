package org.vigente.operations;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.archive.Annexes;
import org.vigente.archive.Lock;
import org.vigente.archive.LogEntry;
import org.vigente.archive.LostVersion;
import org.vigente.archive.Published;
import org.vigente.archive.Releases;
import org.vigente.archive.Transactions;
import org.vigente.archive.VersionEntry;
import org.vigente.archive.VersionRow;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Roles;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;
import org.vigente.messaging.VersionMessage;

/**
 * Squares a restored database with what was published since its backup: the signed log gets its entries back, releases
 * are stored again from them, and each version that cannot be is listed as lost. On a sound database it changes nothing.
 */
@Singleton
public final class Recovery {
    private static final Logger LOG = Logger.getLogger(Recovery.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final TopicPartition MANIFESTS = new TopicPartition(Topics.VERSIONS, 0);
    private static final int BEFORE_THE_NOTARY = 150;
    private static final int LOOK_BACK = 50;

    void start(@Observes @Priority(BEFORE_THE_NOTARY) StartupEvent unused, Config config) {
        Roles roles = Roles.from(config);
        if (roles.has(Roles.Role.API) || roles.has(Roles.Role.REVISER)) {
            run(KafkaSettings.from(config));
        }
    }

    /** Safe while other processes work, since whatever they publish they have committed first. */
    public static void run(KafkaSettings kafka) {
        long known = Transactions.call(() -> Published.nextOffset(Topics.VERSIONS));
        List<LostVersion> before = new ArrayList<>();
        List<LostVersion> since = new ArrayList<>();
        long end;
        PublishedLog log;
        try (KafkaConsumer<byte[], byte[]> reader = kafka.consumer()) {
            end = TopicScan.end(reader, MANIFESTS);
            TopicScan.read(
                    reader,
                    MANIFESTS,
                    Math.max(0, Math.min(known, end) - LOOK_BACK),
                    end,
                    message -> manifest(parse(message.value()))
                            .ifPresent((message.offset() < known ? before : since)::add));
            log = PublishedLog.beyondTheDatabase(reader);
        }
        Transactions.runBrief(() -> {
            Lock.LOG.acquire();
            // A backup is whole as of its day. This database has lost what it knows it had, so 'verify' must fail.
            if (!before.stream().allMatch(LostVersion::isAccountedFor)) {
                LOG.error("Versions were deleted from the database, not lost in a restore. Run 'vigente verify'.");
                return;
            }
            for (LogEntry entry : log.appendMissing()) {
                if (entry.kind().equals(VersionEntry.KIND)) {
                    listIfLost(logged(VersionEntry.of(entry)));
                } else if (entry.kind().equals(Releases.KIND)) {
                    Releases.restore(entry);
                } else if (entry.kind().equals(Annexes.KIND)) {
                    VersionRow.numbered(entry.study(), entry.number())
                            .filter(version -> Annexes.of(version).isPresent())
                            .ifPresent(Annexes::ask);
                }
            }
            since.forEach(Recovery::listIfLost);
            Published.advance(Topics.VERSIONS, end);
        });
    }

    static JsonNode parse(byte @Nullable [] message) {
        try {
            return message == null ? MissingNode.getInstance() : JSON.readTree(message);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static void listIfLost(LostVersion version) {
        if (!version.isAccountedFor()) {
            version.store();
            LOG.warnf(
                    "Version %s of %s was published, but the restored database lacks it. It is listed as lost.",
                    version.number(), version.study());
        }
    }

    private static LostVersion logged(VersionEntry entry) {
        return new LostVersion(
                entry.study(),
                entry.number(),
                entry.parent(),
                entry.created(),
                entry.edition(),
                entry.editionDigest(),
                entry.snapshotDigest(),
                entry.engineVersion(),
                entry.resultDigest());
    }

    private static Optional<LostVersion> manifest(JsonNode event) {
        JsonNode data = event.path("data");
        if (!event.path("type").asText().equals(VersionMessage.TYPE)
                || data.path("version").asInt() < 1) {
            return Optional.empty();
        }
        try {
            return Optional.of(new LostVersion(
                    data.path("study").asText(),
                    data.path("version").asInt(),
                    data.path("parent").asInt(),
                    Instant.parse(event.path("time").asText()),
                    data.path("edition").asInt(),
                    data.path("editionDigest").asText(),
                    data.path("snapshotDigest").asText(),
                    data.path("engineVersion").asText(),
                    data.path("resultDigest").asText()));
        } catch (DateTimeParseException notOurs) {
            return Optional.empty();
        }
    }
}
