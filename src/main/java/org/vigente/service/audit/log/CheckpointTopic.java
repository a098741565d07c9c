package org.vigente.service.audit.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.vigente.messaging.CheckpointMessages;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.OutputEvent;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.Transactions;
import org.vigente.store.merkle.MerkleLog;

/**
 * Has the notary sign what other processes appended, tells it what other notaries signed, and publishes its
 * checkpoints. Each message also carries the entries that are new, so the topic is a copy of the whole log.
 */
final class CheckpointTopic implements Workers.Task {
    private static final Duration LISTEN = Duration.ofMillis(500);
    private static final int ENTRIES_PER_MESSAGE = 200;

    private final Notary notary;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<byte[], byte[]> producer;
    private boolean listening;

    /** How many entries the topic holds, or -1 before its first checkpoint. */
    private long published = -1;

    CheckpointTopic(KafkaSettings kafka, Notary notary) {
        this.notary = notary;
        consumer = kafka.consumer();
        producer = kafka.producer();
    }

    /** The data of the last few messages. */
    static List<JsonNode> tail(KafkaSettings kafka) {
        try (var reader = kafka.consumer()) {
            return CheckpointMessages.tail(reader);
        }
    }

    @Override
    public void step() {
        if (!listening) {
            CheckpointMessages.tail(consumer).forEach(this::hear);
            listening = true;
        }
        consumer.poll(LISTEN).forEach(record -> hear(CheckpointMessages.dataOf(record)));
        Notary.NotaryState state = notary.sign();
        if (state.trouble() == null) {
            state.latest().ifPresent(this::publish);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }

    private void hear(JsonNode message) {
        if (notary.hear(message) >= 0) {
            published = Math.max(published, CheckpointMessages.through(message));
        }
    }

    private void publish(Witness witness) {
        long size = witness.checkpoint().size();
        while (published < size) {
            long from = Math.max(0, published);
            int count = (int) Math.min(ENTRIES_PER_MESSAGE, size - from);
            ObjectNode data = witness.toJson().put("from", from);
            ArrayNode entries = data.putArray("entries");
            Transactions.read(() -> entriesOf(witness.checkpoint(), from, count))
                    .forEach(row -> entries.add(row.entry()));
            String origin = notary.verifier().name();
            byte[] event = OutputEvent.of(size + "-" + from, origin, "org.vigente.checkpoint.v1", Instant.now(), data)
                    .toBytes();
            Futures.get(producer.send(EventRouting.structured(
                    Topics.CHECKPOINTS, CheckpointMessages.PARTITION.partition(), origin, event)));
            published = from + count;
        }
    }

    /** A failover may have replaced them since the checkpoint was signed. */
    private static List<MerkleLog.LogRow> entriesOf(Checkpoint signed, long from, int count) {
        if (MerkleLog.size() < signed.size()
                || !MerkleLog.tree().root(signed.size()).equals(signed.root())) {
            throw new IllegalStateException("the database no longer holds the entries that were signed");
        }
        return MerkleLog.from(from, count);
    }
}
