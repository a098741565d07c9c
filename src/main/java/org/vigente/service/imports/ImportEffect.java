package org.vigente.service.imports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.CellDetail;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.ImportHistory.TotalChange;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.RegionMeanings;

/**
 * What a table does to its source, and to the studies that read it.
 *
 * @param totals of the years that had counts and get other ones, events included
 * @param unknownRegions the table's regions that no study which reads the source knows
 * @param changedStudies those whose counts it alters
 * @param warnings what somebody should check before relying on it
 */
public record ImportEffect(
        List<YearChange> totals, List<String> unknownRegions, List<String> changedStudies, List<Message> warnings) {
    public static final ImportEffect NONE = new ImportEffect(List.of(), List.of(), List.of(), List.of());

    private static final int MOST_REGIONS_NAMED = 20;

    /** The source's total for a year, without and with the table. */
    public record YearChange(String period, BigDecimal before, BigDecimal after) {}

    /** {@code history} is that of the earlier imports, as the finest of the readers takes them. */
    static ImportEffect of(
            Import table,
            List<Import> earlier,
            ImportHistory history,
            Set<CellDetail> lostDetail,
            List<Block> events,
            List<SourceReader> readers,
            int thisMonth) {
        Kind kind = table.kind();
        RegionMeanings finest = SourceReader.finest(readers);

        List<TotalChange> changes = history.changesBy(table, events);
        Coverage covered = earlier.stream().map(Import::coverage).reduce(Coverage.NONE, Coverage::union);
        boolean coversMore = !covered.union(table.coverage()).runs().equals(covered.runs());
        List<String> changed = readers.stream()
                .filter(reader -> coversMore
                        || !(reader.meanings().equals(finest)
                                        ? changes
                                        : new ImportHistory(kind, earlier, reader.meanings()).changesBy(table, events))
                                .isEmpty())
                .map(SourceReader::study)
                .toList();
        List<String> unknown = unknownRegions(table, readers);
        List<Message> warnings = new ArrayList<>();
        if (!unknown.isEmpty()) {
            warnings.add(Message.counted(
                    "imports.unknown-regions",
                    unknown.size(),
                    unknown.stream().limit(MOST_REGIONS_NAMED).toList()));
        }
        List<Message> lost = lostDetail.stream()
                .map(detail -> Message.of("imports.detail." + detail.name().toLowerCase(Locale.ROOT)))
                .toList();
        if (!lost.isEmpty()) {
            warnings.add(Message.of("imports.less-detail", Message.and(lost)));
        }
        history.doubledBy(table).entrySet().stream()
                .limit(MOST_REGIONS_NAMED)
                .forEach(slip -> warnings.add(Message.of("imports.resembles", slip.getKey(), slip.getValue())));
        table.blocks().stream()
                .map(Block::period)
                .filter(period -> kind != Kind.RATES && period.months() > 1 && period.endMonth() > thisMonth)
                .forEach(period -> warnings.add(Message.of("imports.not-ended", period)));
        return new ImportEffect(
                kind == Kind.RATES ? List.of() : byYear(kind, changes, history, events), unknown, changed, warnings);
    }

    private static List<String> unknownRegions(Import table, List<SourceReader> readers) {
        List<RegionMeanings> regional = readers.stream()
                .map(SourceReader::meanings)
                .filter(meanings -> meanings.count() > 1)
                .toList();
        return regional.isEmpty()
                ? List.of()
                : table.regions().stream()
                        .filter(name -> regional.stream().allMatch(meanings -> meanings.isStranger(name)))
                        .toList();
    }

    private static List<YearChange> byYear(
            Kind kind, List<TotalChange> changes, ImportHistory history, List<Block> events) {
        SortedMap<Period, Long> added = new TreeMap<>();
        changes.forEach(change -> added.merge(yearOf(change.period()), change.after() - change.before(), Long::sum));
        Map<Period, Block> sent = new HashMap<>();
        events.forEach(block -> sent.put(block.period(), block));
        SortedSet<Period> periods = history.periods();
        periods.addAll(sent.keySet());
        SortedMap<Period, Long> before = new TreeMap<>();
        periods.stream()
                .filter(period -> added.containsKey(yearOf(period)))
                .forEach(period -> before.merge(
                        yearOf(period),
                        history.compose(period, sent.get(period)).total(),
                        Long::sum));
        return before.entrySet().stream()
                .map(year -> new YearChange(
                        year.getKey().toString(),
                        count(kind, year.getValue()),
                        count(kind, year.getValue() + added.getOrDefault(year.getKey(), 0L))))
                .toList();
    }

    static Period yearOf(Period period) {
        return period.months() < 12 ? Period.ofYear(period.firstYear()) : period;
    }

    static BigDecimal count(Kind kind, long amount) {
        return new BigDecimal(
                BigDecimal.valueOf(amount, kind.decimals()).stripTrailingZeros().toPlainString());
    }
}
