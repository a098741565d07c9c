package org.vigente.role.intake;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;

/**
 * Writes to intake's topics and offsets from outside Streams, in transactions. All intakes use one transactional id
 * for this, so Kafka lets only the latest go on.
 */
final class SoleWriter implements AutoCloseable {
    private static final long COMMIT_EVERY_NANOS = Duration.ofSeconds(2).toNanos();

    private final KafkaProducer<byte[], byte[]> producer;
    private final Clock clock;
    private final int partitions;
    private boolean begun;
    private long committedAt = System.nanoTime();

    SoleWriter(KafkaSettings kafka, Clock clock, int partitions) {
        this.clock = clock;
        this.partitions = partitions;
        producer = kafka.with(ProducerConfig.TRANSACTIONAL_ID_CONFIG, Topics.INTAKE_GROUP + "-rebuild")
                .with(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000)
                .producer();
        try {
            producer.initTransactions();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** To the partition of the key's record. */
    void send(String topic, byte[] key, byte @Nullable [] value) {
        send(new ProducerRecord<>(topic, Topics.partitionOf(key, partitions), key, value));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure fails the commit.
    void send(ProducerRecord<byte[], byte[]> message) {
        begin();
        producer.send(message);
    }

    /** Unlike an administrator's, these offsets are taken while the group has members. */
    @SuppressWarnings("removal") // Nothing else makes the metadata of a group that one has not joined.
    void moveTo(Map<TopicPartition, OffsetAndMetadata> offsets) {
        begin();
        producer.sendOffsetsToTransaction(offsets, new ConsumerGroupMetadata(Topics.INTAKE_GROUP));
    }

    /** Puts the mark in every partition of the store, or takes it out, and commits with the seal. */
    void seal(StoreSeal seal) {
        for (int partition = 0; partition < partitions; partition++) {
            send(new ProducerRecord<>(
                    Topics.INTAKE_CHANGELOG, partition, StoreSeal.key(), seal.isBroken() ? null : seal.mark()));
        }
        commitWith(seal);
    }

    /** Call it often during a rebuild, between records. Now and then it commits, and shows that it is alive. */
    void keepAlive() {
        if (System.nanoTime() - committedAt > COMMIT_EVERY_NANOS) {
            commitWith(StoreSeal.broken(partitions, clock.instant()));
        }
    }

    void commit() {
        producer.commitTransaction();
        begun = false;
        committedAt = System.nanoTime();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void commitWith(StoreSeal seal) {
        send(new ProducerRecord<>(Topics.INTAKE_SEAL, 0, StoreSeal.key(), seal.toBytes()));
        commit();
    }

    private void begin() {
        if (!begun) {
            producer.beginTransaction();
            begun = true;
        }
    }
}
