package org.vigente.role.api.access;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Futures;

/** Gives each caller a reading that began after it asked. Those who wait for the same one share it, or its failure. */
final class SharedReading<T> {
    private final Duration pauseForEach;
    private final Duration longestPause;
    /** Held while one reading is made. */
    private final Object turn = new Object();

    private long notBefore = System.nanoTime();
    private @Nullable CompletableFuture<T> next;
    private int waiting;

    /** The next reading waits for each caller who shared the last, so a lone caller never waits and a crowd reads seldom. */
    SharedReading(Duration pauseForEach, Duration longestPause) {
        this.pauseForEach = pauseForEach;
        this.longestPause = longestPause;
    }

    T get(Supplier<T> reader) {
        CompletableFuture<T> reading;
        boolean first;
        synchronized (this) {
            first = next == null;
            if (next == null) {
                next = new CompletableFuture<>();
            }
            reading = next;
            waiting++;
        }
        if (first) {
            // It runs on this thread, and whatever it throws goes to all who wait.
            reading = reading.completeAsync(() -> inTurn(reader), Runnable::run);
        }
        try {
            return reading.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException unchecked ? unchecked : failure;
        }
    }

    private T inTurn(Supplier<T> reader) {
        synchronized (turn) {
            int sharers;
            try {
                Futures.pause(Math.max(
                        0, Duration.ofNanos(notBefore - System.nanoTime()).toMillis()));
            } finally {
                synchronized (this) {
                    next = null;
                    sharers = waiting - 1;
                    waiting = 0;
                }
            }
            try {
                return reader.get();
            } finally {
                notBefore = System.nanoTime() + Math.min(longestPause.toNanos(), sharers * pauseForEach.toNanos());
            }
        }
    }
}
