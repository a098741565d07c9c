package org.vigente.store.database;

import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.common.vertx.VertxContext;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The part of the pool that some requests may use at once. They wait for it in order. The workers belong to no share,
 * so the rest of the pool is theirs.
 */
public final class ConnectionShare {
    private static final String KEY = ConnectionShare.class.getName();
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final ThreadLocal<Boolean> HELD = ThreadLocal.withInitial(() -> false);

    private final Semaphore connections;

    /** No connection of the share came free in time. */
    public static final class ExhaustedException extends RuntimeException {}

    public ConnectionShare(int size) {
        connections = new Semaphore(size, true);
    }

    /** Charges it with the transactions of the request that this thread is handling, on whichever thread they run. */
    public void takeRequest() {
        ContextLocals.put(KEY, this);
    }

    /** A transaction inside another does not wait again, since all those that it waited for might be doing the same. */
    static <T> T within(Supplier<T> transaction) {
        Optional<ConnectionShare> share =
                !HELD.get() && VertxContext.isOnDuplicatedContext() ? ContextLocals.get(KEY) : Optional.empty();
        return share.isEmpty() ? transaction.get() : share.get().holding(transaction);
    }

    private <T> T holding(Supplier<T> transaction) {
        try {
            if (!connections.tryAcquire(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new ExhaustedException();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new ExhaustedException();
        }
        HELD.set(true);
        try {
            return transaction.get();
        } finally {
            HELD.set(false);
            connections.release();
        }
    }
}
