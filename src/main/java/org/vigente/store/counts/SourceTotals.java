package org.vigente.store.counts;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.LedgerEntry;
import org.vigente.store.database.Sql;

/**
 * What became of the messages that one source sent of one kind: received = counted + repeated + superseded + rejected.
 *
 * @param kind empty for declarations, and for rejected messages of no known type
 */
public record SourceTotals(
        String source,
        String kind,
        long received,
        long counted,
        long repeated,
        long superseded,
        long rejected,
        @Nullable Instant lastReceived) {

    public static SourceTotals none(String source, String kind) {
        return new SourceTotals(source, kind, 0, 0, 0, 0, 0, null);
    }

    /** The totals of one entry. A correction moves a message from one total to another. */
    public static SourceTotals of(LedgerEntry entry) {
        return new SourceTotals(
                entry.source(),
                Kind.labelOf(entry.kind()),
                entry.corrects() == null ? 1 : 0,
                entry.addsTo(LedgerEntry.Admission.COUNTED),
                entry.addsTo(LedgerEntry.Admission.REPEATED),
                entry.addsTo(LedgerEntry.Admission.SUPERSEDED),
                entry.addsTo(LedgerEntry.Admission.REJECTED),
                entry.input().appended());
    }

    /** Makes these all the totals. The counts of changes stay, since they may only rise. */
    public static void reset(List<SourceTotals> totals) {
        Sql.update(
                "update archive.source_total set received = 0, counted = 0, repeated = 0, superseded = 0, rejected = 0");
        totals.forEach(total -> total.add(false));
    }

    public SourceTotals plus(SourceTotals other) {
        boolean later =
                lastReceived == null || (other.lastReceived != null && other.lastReceived.isAfter(lastReceived));
        return new SourceTotals(
                source,
                kind,
                received + other.received,
                counted + other.counted,
                repeated + other.repeated,
                superseded + other.superseded,
                rejected + other.rejected,
                later ? other.lastReceived : lastReceived);
    }

    public static List<SourceTotals> all() {
        return Sql.query(
                "select source, kind, received, counted, repeated, superseded, rejected, last_received"
                        + " from archive.source_total order by source, kind",
                row -> new SourceTotals(
                        row.getString(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6),
                        row.getLong(7),
                        Sql.instant(row, 8)));
    }

    /**
     * Adds these to the stored totals, whose row stays locked until the transaction ends. Writers take rows in order of
     * source and kind.
     *
     * @param changed whether the source's counts or declared spans change too
     */
    public void add(boolean changed) {
        Sql.update(
                """
                insert into archive.source_total as t values (?, ?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (source, kind) do update set
                    received = t.received + excluded.received, counted = t.counted + excluded.counted,
                    repeated = t.repeated + excluded.repeated, superseded = t.superseded + excluded.superseded,
                    rejected = t.rejected + excluded.rejected, changes = t.changes + excluded.changes,
                    last_received = greatest(t.last_received, excluded.last_received)""",
                source,
                kind,
                received,
                counted,
                repeated,
                superseded,
                rejected,
                changed ? 1 : 0,
                Objects.requireNonNullElse(lastReceived, Instant.EPOCH));
    }
}
