package org.vigente.store.database;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Every use of the archive runs inside one of these. */
public final class Transactions {
    private static final int TIMEOUT_SECONDS = 1800;
    private static final ThreadLocal<List<Runnable>> AFTER_COMMIT = ThreadLocal.withInitial(List::of);

    private Transactions() {}

    /** A transaction in which each statement sees what was committed before it. */
    public static <T> T call(Supplier<T> work) {
        List<Runnable> outer = AFTER_COMMIT.get();
        List<Runnable> actions = new ArrayList<>();
        AFTER_COMMIT.set(actions);
        T result;
        try {
            result = ConnectionShare.within(() ->
                    QuarkusTransaction.requiringNew().timeout(TIMEOUT_SECONDS).call(work::get));
        } finally {
            AFTER_COMMIT.set(outer);
        }
        actions.forEach(Runnable::run);
        return result;
    }

    public static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    /**
     * For a transaction that takes locks which other processes need. The database ends it if this process stalls for a
     * minute, so that one which is paused holds up the others no longer than that.
     */
    public static <T> T callBrief(Supplier<T> work) {
        return call(() -> {
            Sql.update("set local idle_in_transaction_session_timeout = '60s'");
            return work.get();
        });
    }

    public static void runBrief(Runnable work) {
        callBrief(() -> {
            work.run();
            return true;
        });
    }

    /** Runs an action on this thread if the current transaction commits, once it has. */
    public static void afterCommit(Runnable action) {
        AFTER_COMMIT.get().add(action);
    }

    /** A transaction that sees the whole database as it stood at one instant. */
    public static <T> T read(Supplier<T> work) {
        return call(() -> {
            Sql.update("set transaction isolation level repeatable read, read only");
            return work.get();
        });
    }
}
