package org.vigente.cli.inputs;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.KafkaSettings;

/** Sends straight to the broker. */
public final class KafkaSender extends EventSender {
    private final KafkaProducer<byte[], byte[]> producer;
    private final String address;
    private final AtomicLong acknowledged = new AtomicLong();
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    public KafkaSender(KafkaSettings kafka, double perSecond) {
        super(perSecond);
        this.address = String.valueOf(kafka.properties().get(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG));
        try {
            producer = kafka.with(ProducerConfig.LINGER_MS_CONFIG, 20)
                    .with(ProducerConfig.MAX_BLOCK_MS_CONFIG, 30_000)
                    .producer();
        } catch (KafkaException e) {
            throw failed(e.getCause() == null ? e : e.getCause());
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the answer.
    void transmit(ProducerRecord<byte[], byte[]> message) {
        try {
            producer.send(message, (stored, error) -> {
                if (error == null) {
                    acknowledged.incrementAndGet();
                } else {
                    failure.compareAndSet(null, error);
                }
            });
        } catch (KafkaException e) {
            throw failed(e);
        }
        requireNoFailure();
    }

    @Override
    public long flush() {
        producer.flush();
        requireNoFailure();
        return acknowledged.get();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void requireNoFailure() {
        Exception first = failure.get();
        if (first != null) {
            throw failed(first);
        }
    }

    private CommandFailedException failed(Throwable cause) {
        return new CommandFailedException(
                Message.of("cli.kafka-failed", address, acknowledged.get(), String.valueOf(cause.getMessage())), cause);
    }
}
