package org.vigente.store.counts;

import org.vigente.store.database.Sql;

/**
 * How many messages the counts fall short of. Partitions advance unevenly, so while many wait, the counts hold a part
 * of each month, which looks like a fall.
 */
public final class Uncounted {
    /** As many as may be on their way at any time. A version that is cut with more is never released. */
    public static final long FEW = 100;

    /** With more than this, no version is cut. Between the two, a busy stream still gets versions to look at. */
    public static final long TOO_MANY = 10_000;

    private Uncounted() {}

    public static long messages() {
        return Sql.query("select waiting from archive.backlog", row -> row.getLong(1))
                .get(0);
    }

    public static void note(long messages) {
        Sql.update("update archive.backlog set waiting = ? where waiting <> ?", messages, messages);
    }
}
