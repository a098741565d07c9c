package org.vigente.messaging;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Wakes the revisers. They find their work in the database, so a message that is lost only delays it. */
public final class Changes implements AutoCloseable {
    /** The one partition that revisers listen to. */
    public static final TopicPartition PARTITION = new TopicPartition(Topics.CHANGES, 0);

    private static final Logger LOG = Logger.getLogger(Changes.class);

    private final Producer<byte[], byte[]> producer;

    public Changes(KafkaSettings kafka) {
        this(kafka.with(ProducerConfig.LINGER_MS_CONFIG, 0)
                .with(ProducerConfig.MAX_BLOCK_MS_CONFIG, 2000)
                .producer());
    }

    public Changes(Producer<byte[], byte[]> producer) {
        this.producer = producer;
    }

    /** Call it once the change is committed. {@code what} is one fixed word, such as "events". */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the failure.
    public void announce(String what) {
        byte[] message = ("{\"changed\":\"" + what + "\"}").getBytes(StandardCharsets.UTF_8);
        producer.send(
                new ProducerRecord<>(PARTITION.topic(), PARTITION.partition(), null, message), (sent, failure) -> {
                    if (failure != null) {
                        LOG.debug("A change was not announced", failure);
                    }
                });
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
