package org.vigente.service.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jboss.logging.Logger;
import org.vigente.messaging.ComponentsMessage;
import org.vigente.messaging.OutputEvent;
import org.vigente.messaging.ReleaseMessage;
import org.vigente.messaging.ResultsMessage;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;
import org.vigente.messaging.VersionMessage;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.PublishedOffsets;
import org.vigente.store.versions.LostVersion;

/** What subscribers have lately been told on the output topics. Each version is given as it would be listed if lost. */
final class Announced {
    private static final Logger LOG = Logger.getLogger(Announced.class);
    private static final int MANIFESTS_BACK = 50;

    /** More than a relay sends again after a crash. */
    private static final int PARTS_BACK = 250;

    /** The last manifests that the database records as published. */
    final List<LostVersion> recorded = new ArrayList<>();

    /** The manifests after those. */
    final List<LostVersion> since = new ArrayList<>();

    /** The versions of the last components and results, whose manifests may never have followed. */
    final Set<LostVersion> begun = new LinkedHashSet<>();

    final List<ReleaseNumber> releases = new ArrayList<>();

    /** How far each topic was read. */
    final Map<String, Long> ends = new HashMap<>();

    record ReleaseNumber(String study, int number, int version) {}

    static Announced on(KafkaConsumer<byte[], byte[]> reader) {
        var announced = new Announced();
        announced.readAll(reader);
        return announced;
    }

    private void readAll(KafkaConsumer<byte[], byte[]> reader) {
        long known = Transactions.call(() -> PublishedOffsets.nextOffset(Topics.VERSIONS));
        read(
                reader,
                Topics.VERSIONS,
                VersionMessage.TYPE,
                known,
                MANIFESTS_BACK,
                (event, offset) -> version(event).ifPresent((offset < known ? recorded : since)::add));
        try {
            readOthers(reader);
        } catch (TopicAuthorizationException denied) {
            LOG.warnf(
                    "This role may not read %s, so after a restore a number given only there could be given again."
                            + " Add the rights in k8s/kafka-access.txt.",
                    denied.unauthorizedTopics());
        }
    }

    private void readOthers(KafkaConsumer<byte[], byte[]> reader) {
        ObjLongConsumer<JsonNode> part = (event, offset) -> version(event).ifPresent(begun::add);
        read(reader, Topics.COMPONENTS, ComponentsMessage.TYPE, Long.MAX_VALUE, PARTS_BACK, part);
        read(reader, Topics.RESULTS, ResultsMessage.TYPE, Long.MAX_VALUE, PARTS_BACK, part);
        read(
                reader,
                Topics.RELEASES,
                ReleaseMessage.TYPE,
                Transactions.call(() -> PublishedOffsets.nextOffset(Topics.RELEASES)),
                0,
                (event, offset) -> releases.add(new ReleaseNumber(
                        event.at("/data/study").asText(),
                        event.at("/data/number").asInt(),
                        event.at("/data/version").asInt())));
    }

    /** Visits the events of a type, from some way before an offset to the topic's end. */
    private void read(
            KafkaConsumer<byte[], byte[]> reader,
            String topic,
            String type,
            long offset,
            int back,
            ObjLongConsumer<JsonNode> visitor) {
        var partition = new TopicPartition(topic, 0);
        long end = TopicScan.end(reader, partition);
        TopicScan.read(reader, partition, Math.max(0, Math.min(offset, end) - back), end, message -> {
            JsonNode event = OutputEvent.parse(message.value());
            if (event.path("type").asText().equals(type)) {
                visitor.accept(event, message.offset());
            }
        });
        ends.put(topic, end);
    }

    private static Optional<LostVersion> version(JsonNode event) {
        JsonNode data = event.path("data");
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
                            data.path("resultDigest").asText()))
                    .filter(version -> version.number() > 0);
        } catch (DateTimeParseException notOurs) {
            return Optional.empty();
        }
    }
}
