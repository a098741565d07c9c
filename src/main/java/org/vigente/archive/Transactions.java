package org.vigente.archive;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.function.Supplier;

/** Every use of the archive runs inside one of these. */
public final class Transactions {
    private static final int TIMEOUT_SECONDS = 1800;

    private Transactions() {}

    /** A transaction in which each statement sees what was committed before it. */
    public static <T> T call(Supplier<T> work) {
        return QuarkusTransaction.requiringNew().timeout(TIMEOUT_SECONDS).call(work::get);
    }

    public static void run(Runnable work) {
        QuarkusTransaction.requiringNew().timeout(TIMEOUT_SECONDS).run(work);
    }

    /** A transaction that sees the whole database as it stood at one instant. */
    public static <T> T read(Supplier<T> work) {
        return call(() -> {
            Sql.update("set transaction isolation level repeatable read, read only");
            return work.get();
        });
    }
}
