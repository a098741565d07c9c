package org.vigente.messaging;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.json.Json;

/**
 * Addresses a structured CloudEvent to its input topic. Nothing is judged here: what is not an event goes to the
 * births topic, where intake rejects it with its reason and counts it as received.
 */
public final class EventRouting {
    public static final String CONTENT_TYPE_HEADER = "content-type";
    public static final String STRUCTURED = "application/cloudevents+json";

    /** Intake rejects a larger event. CloudEvents promises no more than this to pass every intermediary. */
    public static final int MAX_EVENT_BYTES = 64 * 1024;

    private static final ObjectReader JSON = Json.MAPPER.reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private EventRouting() {}

    /** The message that carries these bytes unchanged. */
    public static ProducerRecord<byte[], byte[]> route(byte[] json) {
        return route(json, unusedSource -> {});
    }

    /** The same, telling the caller which source they name. */
    public static ProducerRecord<byte[], byte[]> route(byte[] json, Consumer<String> sources) {
        JsonNode event;
        try {
            event = JSON.readTree(json);
        } catch (IOException notJson) {
            event = MissingNode.getInstance();
        }
        sources.accept(event.path("source").asText().strip());
        return route(event, json);
    }

    public static ProducerRecord<byte[], byte[]> route(JsonNode event) {
        return route(event, event.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** The key keeps one record's messages in order. The counts do not depend on it. */
    public static ProducerRecord<byte[], byte[]> route(String topic, String source, String record, byte[] json) {
        return structured(topic, null, source + "/" + record, json);
    }

    /** A message that holds a whole CloudEvent. Without a partition, its key chooses one. */
    public static ProducerRecord<byte[], byte[]> structured(
            String topic, @Nullable Integer partition, String key, byte[] json) {
        var message = new ProducerRecord<>(topic, partition, key.getBytes(StandardCharsets.UTF_8), json);
        message.headers().add(CONTENT_TYPE_HEADER, STRUCTURED.getBytes(StandardCharsets.UTF_8));
        return message;
    }

    private static ProducerRecord<byte[], byte[]> route(JsonNode event, byte[] json) {
        String topic = EventType.named(event.path("type").asText())
                .map(EventType::topic)
                .orElse(Topics.BIRTHS);
        String record =
                event.path("data").path("record").asText(event.path("id").asText());
        return route(topic, event.path("source").asText(), record, json);
    }
}
