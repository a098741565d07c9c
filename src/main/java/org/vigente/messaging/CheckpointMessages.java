package org.vigente.messaging;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads the data of the messages on {@code vigente.checkpoints}. No signature has been checked. */
public final class CheckpointMessages {
    public static final TopicPartition PARTITION = new TopicPartition(Topics.CHECKPOINTS, 0);

    private static final int TAIL = 20;

    private CheckpointMessages() {}

    /** The last few. It leaves the reader at the end. */
    public static List<JsonNode> tail(KafkaConsumer<byte[], byte[]> reader) {
        long end = TopicScan.end(reader, PARTITION);
        List<JsonNode> messages = new ArrayList<>();
        TopicScan.read(reader, PARTITION, Math.max(0, end - TAIL), end, message -> messages.add(dataOf(message)));
        return messages;
    }

    public static void forEach(KafkaConsumer<byte[], byte[]> reader, Consumer<JsonNode> visitor) {
        TopicScan.read(
                reader, PARTITION, 0, TopicScan.end(reader, PARTITION), message -> visitor.accept(dataOf(message)));
    }

    public static JsonNode dataOf(ConsumerRecord<byte[], byte[]> message) {
        return OutputEvent.parse(message.value()).path("data");
    }

    /** The position after the last entry of the log that a message carries. */
    public static long through(JsonNode data) {
        return data.path("from").asLong() + data.path("entries").size();
    }
}
