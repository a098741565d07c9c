package org.vigente.store.counts;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.store.database.Sql;

/** The counts of each source's events as they now stand, one block to a period. The counter writes them. */
public final class EventCounts {
    private EventCounts() {}

    /** A source's blocks, and the offsets of the ledger up to which they count. */
    public record StandingCounts(List<Block> blocks, List<Long> offsets) {}

    public static SortedMap<Period, String> digests(SourceKey key) {
        SortedMap<Period, String> digests = new TreeMap<>();
        Sql.query(
                        "select first_month, months, digest from archive.event_count where source = ? and kind = ?",
                        row -> Map.entry(new Period(row.getInt(1), row.getInt(2)), row.getString(3)),
                        key.source(),
                        key.kind().label())
                .forEach(entry -> digests.put(entry.getKey(), entry.getValue()));
        return digests;
    }

    /** The blocks of those periods that have one. */
    public static List<Block> load(SourceKey key, Collection<Period> periods) {
        return periods.isEmpty()
                ? List.of()
                : Sql.query(
                        "select content from archive.event_count join unnest(?::int[], ?::int[]) p(first_month, months)"
                                + " using (first_month, months) where source = ? and kind = ?",
                        row -> Block.decode(row.getBytes(1)),
                        periods.stream().mapToInt(Period::firstMonth).toArray(),
                        periods.stream().mapToInt(Period::months).toArray(),
                        key.source(),
                        key.kind().label());
    }

    /** Read in one statement, so that blocks and offsets agree in any transaction. */
    public static StandingCounts standing(SourceKey key) {
        List<StandingCounts> rows = Sql.query(
                """
                select c.content, o.offsets
                from (select array(select next_offset from archive.ledger_offset order by partition) as offsets) o
                    left join archive.event_count c on c.source = ? and c.kind = ?
                order by c.first_month, c.months""",
                row -> new StandingCounts(
                        Stream.ofNullable(row.getBytes(1)).map(Block::decode).toList(), Sql.longs(row, 2)),
                key.source(),
                key.kind().label());
        return new StandingCounts(
                rows.stream().flatMap(row -> row.blocks().stream()).toList(),
                rows.get(0).offsets());
    }

    /** The periods whose rows do not hold the block that their digest and period name. */
    public static List<Period> altered(SourceKey key) {
        return Sql.query(
                        "select first_month, months, digest, content from archive.event_count"
                                + " where source = ? and kind = ? order by first_month, months",
                        row -> Optional.of(new Period(row.getInt(1), row.getInt(2)))
                                .filter(holds(row.getString(3), row.getBytes(4)).negate()),
                        key.source(),
                        key.kind().label())
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Makes these all of a source's blocks, and has the studies that read it checked. */
    public static void reset(SourceKey key, List<Block> blocks) {
        SourceTotals.none(key.source(), key.kind().label()).add(true);
        Sql.update(
                "delete from archive.event_count where source = ? and kind = ?",
                key.source(),
                key.kind().label());
        replace(key, blocks);
    }

    private static Predicate<Period> holds(String digest, byte[] content) {
        try {
            Block block = Block.decode(content);
            return period ->
                    block.digest().hex().equals(digest) && block.period().equals(period);
        } catch (RuntimeException unreadable) {
            return period -> false;
        }
    }

    /** The caller has locked the source, through {@link SourceTotals#add}. */
    public static void replace(SourceKey key, List<Block> blocks) {
        Sql.batch(
                "insert into archive.event_count values (?, ?, ?, ?, ?, ?) on conflict (source, kind, first_month, months)"
                        + " do update set digest = excluded.digest, content = excluded.content",
                blocks,
                block -> Sql.row(
                        key.source(),
                        key.kind().label(),
                        block.period().firstMonth(),
                        block.period().months(),
                        block.digest().hex(),
                        block.encode()));
    }
}
