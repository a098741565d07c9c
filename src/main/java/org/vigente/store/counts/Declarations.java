package org.vigente.store.counts;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact.ReportedThrough;
import org.vigente.store.database.Sql;

/** The spans that sources have declared fully sent. Each is held back until the events sent before it are counted. */
public final class Declarations {
    private Declarations() {}

    /** What a declaration says from one place in the ledger on; the span is null if it is withdrawn. */
    public record Declaration(
            String source, byte[] record, @Nullable ReportedThrough span, int partition, long offset) {}

    /** A declaration that is still held back. */
    public record HeldDeclaration(long id, int partition, long offset) {
        List<Long> place() {
            return List.of((long) partition, offset);
        }
    }

    public static void hold(List<Declaration> entries) {
        Sql.batch(
                "insert into archive.declaration (source, record, kind, from_epoch_day, to_epoch_day, ledger_partition,"
                        + " ledger_offset) values (?, ?, ?, nullif(?, ?), nullif(?, ?), ?, ?)",
                entries,
                Declarations::toRow);
    }

    public static List<HeldDeclaration> held() {
        return Sql.query(
                "select id, ledger_partition, ledger_offset from archive.declaration where not effective order by id",
                row -> new HeldDeclaration(row.getLong(1), row.getInt(2), row.getLong(3)));
    }

    public static void putIntoEffect(List<HeldDeclaration> declarations) {
        SortedSet<String> sources = new TreeSet<>(Sql.query("""
                update archive.declaration set effective = true
                where id in (select id from archive.declaration where id = any(?) and not effective order by id for update)
                returning source""", row -> row.getString(1), (Object)
                declarations.stream().mapToLong(HeldDeclaration::id).toArray()));
        sources.forEach(source -> SourceTotals.none(source, "").add(true));
    }

    /** Makes these all the declarations. Those that were held back stay so, and the others are in effect. */
    public static void reset(List<Declaration> entries) {
        Sql.update("lock table archive.declaration in exclusive mode");
        Set<List<Long>> waiting = held().stream().map(HeldDeclaration::place).collect(Collectors.toSet());
        SortedSet<String> before =
                new TreeSet<>(Sql.query("delete from archive.declaration returning source", row -> row.getString(1)));
        hold(entries);
        putIntoEffect(
                held().stream().filter(held -> !waiting.contains(held.place())).toList());
        before.forEach(source -> SourceTotals.none(source, "").add(true));
    }

    /** The whole months of registration that the declarations in effect cover. */
    public static List<Period> spans(SourceKey key) {
        return ReportedThrough.wholeMonths(Sql.query(
                """
                select from_epoch_day, to_epoch_day
                from (select distinct on (record) * from archive.declaration where source = ? and effective
                      order by record, ledger_offset desc) standing
                where to_epoch_day is not null and kind in (?, '')""",
                row -> new ReportedThrough(
                        key.kind(), LocalDate.ofEpochDay(row.getLong(1)), LocalDate.ofEpochDay(row.getLong(2))),
                key.source(),
                key.kind().label()));
    }

    private static Object[] toRow(Declaration entry) {
        long none = Long.MIN_VALUE;
        ReportedThrough span = entry.span();
        return Sql.row(
                entry.source(),
                entry.record(),
                span == null ? "" : Kind.labelOf(span.kind()),
                span == null ? none : span.from().toEpochDay(),
                none,
                span == null ? none : span.through().toEpochDay(),
                none,
                entry.partition(),
                entry.offset());
    }
}
