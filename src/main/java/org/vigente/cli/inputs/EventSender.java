package org.vigente.cli.inputs;

import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.vigente.messaging.Futures;

/** Sends messages to the input topics no faster than a rate, and fails unless every one is acknowledged. */
abstract class EventSender implements AutoCloseable {
    private final double perSecond;
    private long started;
    private long sent;

    EventSender(double perSecond) {
        this.perSecond = perSecond;
    }

    public final void send(ProducerRecord<byte[], byte[]> message) {
        if (sent == 0) {
            started = System.nanoTime();
        }
        long due = (long) (1000 * (sent++ / perSecond));
        long early = due - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
        if (early > 0) {
            Futures.pause(early);
        }
        transmit(message);
    }

    abstract void transmit(ProducerRecord<byte[], byte[]> message);

    /** Waits until all that was sent is durable, and returns how many messages that is. */
    abstract long flush();

    @Override
    public void close() {}
}
