package org.vigente.store.counts;

import java.util.Collection;
import java.util.List;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.LedgerEntry;
import org.vigente.store.database.Sql;

/** The records that have two contents under one revision, until a higher revision settles them. */
public final class Conflicts {
    private Conflicts() {}

    /** A source's open conflicts, with the place of the input message that opened one of them. */
    public record Open(String source, String kind, long count, String topic, int partition, long offset) {}

    /** Takes, for each record, the last entry that opened or settled a conflict. */
    public static void apply(Collection<LedgerEntry> entries) {
        Sql.batch("delete from archive.conflict where record = ?", entries, entry -> new Object[] {entry.record()});
        Sql.batch(
                "insert into archive.conflict values (?, ?, ?, ?, ?, ?)",
                entries.stream().filter(entry -> entry.conflicts() > 0).toList(),
                entry -> Sql.row(
                        entry.record(),
                        entry.source(),
                        Kind.labelOf(entry.kind()),
                        entry.input().topic(),
                        entry.input().partition(),
                        entry.input().offset()));
    }

    public static List<Open> open() {
        return Sql.query(
                """
                select distinct on (source, kind) source, kind, count(*) over (partition by source, kind), topic,
                    input_partition, input_offset
                from archive.conflict order by source, kind, topic, input_partition, input_offset""",
                row -> new Open(
                        row.getString(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getString(4),
                        row.getInt(5),
                        row.getLong(6)));
    }
}
