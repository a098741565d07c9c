package org.vigente.messaging;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Waits for Kafka's answers, which its clients' own timeouts bound, and throws its own unchecked exceptions. */
public final class Futures {
    private static final int ATTEMPTS = 100;

    private Futures() {}

    public static <T> T get(Future<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    /** Asks again for a few seconds, since brokers learn of a new topic a moment after it is created. */
    public static <T> T getOnceKnown(Supplier<Future<T>> question) {
        for (int attempt = 1; ; attempt++) {
            try {
                return get(question.get());
            } catch (UnknownTopicOrPartitionException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
                pause(50);
            }
        }
    }

    /** Sleeps between two questions. */
    public static void pause(long millis) {
        try {
            TimeUnit.MILLISECONDS.sleep(millis);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
