package org.vigente.role.reviser;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.Lock;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Outbox;
import org.vigente.store.jobs.PublishedOffsets;

/** Publishes the outbox in order, at least once. Of all the revisers' relays, one works at a time. */
final class Relay implements Workers.Task {
    private static final int BATCH = 200;
    private static final long IDLE_MILLIS = 500;

    private final KafkaProducer<byte[], byte[]> producer;
    private final Semaphore added;

    Relay(KafkaSettings kafka, Semaphore added) {
        // Every Kafka client reads gzip without a further library.
        this.producer =
                kafka.with(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip").producer();
        this.added = added;
    }

    @Override
    public void step() throws InterruptedException {
        added.drainPermits();
        if (Transactions.callBrief(this::publish) == 0) {
            added.tryAcquire(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private int publish() {
        List<Outbox.Pending> batch = Lock.OUTBOX.tryAcquire() ? Outbox.oldest(BATCH) : List.of();
        if (batch.isEmpty() || !RestartGuard.isOpen()) {
            return 0;
        }
        List<Future<RecordMetadata>> unacknowledged = new ArrayList<>();
        String topic = "";
        Future<RecordMetadata> lastManifest = null;
        for (Outbox.Pending pending : batch) {
            Outbox.OutboxMessage message = pending.message();
            // Kafka keeps no order between topics, so a manifest waits until the broker has what precedes it.
            if (!message.topic().equals(topic)) {
                unacknowledged.forEach(Futures::get);
                unacknowledged.clear();
                topic = message.topic();
            }
            // After a restore, what was published is read back from the first partition alone.
            Future<RecordMetadata> answer =
                    producer.send(EventRouting.structured(topic, 0, message.key(), message.payload()));
            unacknowledged.add(answer);
            if (topic.equals(Topics.VERSIONS)) {
                lastManifest = answer;
            }
        }
        unacknowledged.forEach(Futures::get);
        Outbox.remove(batch);
        if (lastManifest != null) {
            PublishedOffsets.advance(Topics.VERSIONS, Futures.get(lastManifest).offset() + 1);
        }
        return batch.size();
    }
}
