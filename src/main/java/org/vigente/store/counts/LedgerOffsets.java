package org.vigente.store.counts;

import java.util.HashMap;
import java.util.Map;
import org.vigente.store.database.Sql;

/** How far the counts go in each partition of the ledger. */
public final class LedgerOffsets {
    private LedgerOffsets() {}

    public static void create(int partitions) {
        Sql.update(
                "insert into archive.ledger_offset select n, 0 from generate_series(0, ? - 1) n on conflict do nothing",
                partitions);
    }

    /** The next offset of each partition, in partition order. */
    public static long[] all() {
        return Sql.toArray(
                Sql.query("select next_offset from archive.ledger_offset order by partition", row -> row.getLong(1)));
    }

    /** The same by partition. */
    public static Map<Integer, Long> byPartition() {
        Map<Integer, Long> counted = new HashMap<>();
        for (long offset : all()) {
            counted.put(counted.size(), offset);
        }
        return counted;
    }

    /** The same, and keeps every counter from committing until the transaction ends. */
    public static long[] lock() {
        Sql.update("lock table archive.ledger_offset in exclusive mode");
        return all();
    }

    /** Moves a partition on, unless another counter has moved it since {@code from} was read. */
    public static boolean advance(int partition, long from, long to) {
        return Sql.update(
                        "update archive.ledger_offset set next_offset = ? where partition = ? and next_offset = ?",
                        to,
                        partition,
                        from)
                == 1;
    }

    /** How many offsets lie between the counts and these ends. Transaction markers take up offsets too. */
    public static long shortOf(Map<Integer, Long> ends) {
        long[] counted = all();
        long left = 0;
        for (Map.Entry<Integer, Long> end : ends.entrySet()) {
            left += Math.max(0, end.getValue() - (end.getKey() < counted.length ? counted[end.getKey()] : 0));
        }
        return left;
    }
}
