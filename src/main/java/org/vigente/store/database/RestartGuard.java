package org.vigente.store.database;

import jakarta.persistence.PersistenceException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this process from giving out numbers, or publishing, on a database that has restarted since it was last squared
 * with the topics. It may have come back older, as after a failover.
 */
public final class RestartGuard {
    private static final ThreadLocal<Boolean> SQUARING = ThreadLocal.withInitial(() -> false);

    private static volatile @Nullable Instant squaredStart;

    private RestartGuard() {}

    public static boolean isOpen() {
        return SQUARING.get() || InstallationIdentity.serverStart().equals(squaredStart);
    }

    /**
     * Squares the database in a transaction of its own, and then opens the fence.
     *
     * @param start the server's start from before anything was read that the work goes by
     */
    public static void openAfter(Instant start, Runnable work) {
        SQUARING.set(true);
        try {
            Transactions.runBrief(() -> {
                if (!InstallationIdentity.serverStart().equals(start)) {
                    throw new ClosedException();
                }
                work.run();
            });
        } finally {
            SQUARING.remove();
        }
        squaredStart = start;
    }

    public static void requireOpen() {
        if (!isOpen()) {
            throw new ClosedException();
        }
    }

    /** It passes by itself, so the work can be repeated. */
    public static final class ClosedException extends PersistenceException {
        ClosedException() {
            super("the database has restarted, and is being compared with the topics");
        }
    }
}
