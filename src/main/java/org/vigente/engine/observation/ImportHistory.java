package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Period;

/**
 * The imports of one source and kind, in their order, and the rule that joins them with its events. The server and
 * {@code project} both count through this class.
 */
public final class ImportHistory {
    private final Kind kind;
    private final List<Import> imports = new ArrayList<>();
    private final List<Extraction> extractions = new ArrayList<>();

    public ImportHistory(Kind kind, List<Import> inOrder) {
        this.kind = kind;
        Set<Digest> appended = new HashSet<>();
        for (Import table : inOrder) {
            if (!table.append() || !table.isAmong(appended)) {
                imports.add(table);
                extractions.add(Extraction.of(table));
            }
            if (table.append()) {
                appended.add(table.digest());
            }
        }
    }

    /** The periods that imports hold cells for. */
    public SortedSet<Period> periods() {
        SortedSet<Period> periods = new TreeSet<>();
        imports.forEach(table -> table.blocks().forEach(block -> periods.add(block.period())));
        return periods;
    }

    /** The counts of one period. They depend on these imports and that period's events alone, so may be cached. */
    public Block compose(Period period, @Nullable Block events) {
        return composeByDay(period, events).withDaysApart();
    }

    /** How much of a period's events adds nothing to its counts, because an import stands for it. */
    public long stoodFor(Block events) {
        Period period = events.period();
        if (imports.stream().noneMatch(table -> mayReach(table, period))) {
            return 0;
        }
        List<ImportReach> replacing = lay(period, new HashMap<>());
        var sum = new long[1];
        events.forEach((cell, sent) -> sum[0] += sent - Math.max(0, addedByEvents(cell, sent, replacing)));
        return sum[0];
    }

    /** The imports' counts with each cell's day of registration, from which those of any earlier day can be cut. */
    public SourceCounts importedByDay(String source) {
        return countsOf(
                source,
                periods().stream().map(period -> composeByDay(period, null)).toList(),
                List.of());
    }

    private Block composeByDay(Period period, @Nullable Block events) {
        if (events != null && imports.stream().noneMatch(table -> mayReach(table, period))) {
            return events;
        }
        Map<Cell, Long> cells = new HashMap<>();
        Map<Cell, Long> sent = events == null ? Map.of() : events.toMap();
        List<ImportReach> replacing = lay(period, cells);
        Set<Cell> touched = new HashSet<>(sent.keySet());
        replacing.forEach(reach -> touched.addAll(reach.absorbed().keySet()));
        for (Cell cell : touched) {
            cells.merge(cell, addedByEvents(cell, sent.getOrDefault(cell, 0L), replacing), Long::sum);
        }
        return Block.of(period, cells);
    }

    /** All the source's counts, from its events' blocks and the spans of registration it has declared complete. */
    public SourceCounts counts(String source, List<Block> events, List<Period> declared) {
        SortedMap<Period, Block> sent = new TreeMap<>();
        events.forEach(block -> sent.put(block.period(), block));
        SortedSet<Period> periods = periods();
        periods.addAll(sent.keySet());
        imports.forEach(table -> table.absorbed().forEach(block -> periods.add(block.period())));
        return countsOf(
                source,
                periods.stream()
                        .map(period -> compose(period, sent.get(period)))
                        .toList(),
                declared);
    }

    /** The source's counts, from blocks that {@link #compose} has made. */
    public SourceCounts countsOf(String source, List<Block> composed, List<Period> declared) {
        Coverage covered = Coverage.NONE;
        for (Import table : imports) {
            covered = covered.union(table.coverage());
        }
        return new SourceCounts(source, kind, composed, covered, declared);
    }

    /**
     * What one more import would take the place of: the amount replaced in each period.
     *
     * @throws BadInputException if it covers only part of a period that an earlier import counts as a whole
     */
    public SortedMap<Period, Long> replacedBy(Import next) {
        SortedMap<Period, Long> replaced = new TreeMap<>();
        if (next.append()) {
            return replaced;
        }
        Extraction extraction = Extraction.of(next);
        for (Period period : periods()) {
            Map<Cell, Long> cells = importedCells(period);
            int covered = next.coverage().monthsOf(period);
            if (!cells.isEmpty() && covered > 0 && covered < period.months()) {
                throw new BadInputException(
                        ("The table covers %s of the %s months of %s, which an earlier import counts"
                                        + " as a whole. Import all of %s, add to it with --append, or use another source.")
                                .formatted(covered, period.months(), period, period));
            }
            var reach = new ImportReach(next, extraction, period, cells.keySet());
            cells.forEach((cell, amount) -> {
                if (reach.reaches(cell)) {
                    replaced.merge(period, amount, Long::sum);
                }
            });
        }
        return replaced;
    }

    /** Lays the imports of a period over one another, and gives the reach of those that replace, latest first. */
    private List<ImportReach> lay(Period period, Map<Cell, Long> cells) {
        List<ImportReach> replacing = new ArrayList<>();
        for (int i = 0; i < imports.size(); i++) {
            Import table = imports.get(i);
            Set<Cell> earlier = new HashSet<>(cells.keySet());
            if (cells.isEmpty()) {
                table.absorbed().stream()
                        .filter(block -> block.period().equals(period))
                        .forEach(block -> earlier.addAll(block.toMap().keySet()));
            }
            var reach = new ImportReach(table, extractions.get(i), period, earlier);
            if (!table.append()) {
                cells.keySet().removeIf(reach::reaches);
                replacing.add(0, reach);
            }
            reach.own().forEach((cell, amount) -> cells.merge(cell, amount, Long::sum));
        }
        return replacing;
    }

    private static boolean mayReach(Import table, Period period) {
        return table.byRegistration()
                || table.coverage().monthsOf(period) > 0
                || Stream.concat(table.blocks().stream(), table.absorbed().stream())
                        .anyMatch(block -> block.period().equals(period));
    }

    private Map<Cell, Long> importedCells(Period period) {
        Map<Cell, Long> cells = new HashMap<>();
        lay(period, cells);
        cells.values().removeIf(amount -> amount == 0);
        return cells;
    }

    private static long addedByEvents(Cell cell, long sent, List<ImportReach> latestFirst) {
        for (ImportReach reach : latestFirst) {
            if (reach.reaches(cell)) {
                if (reach.isDatedLike(cell)) {
                    return reach.isRegisteredLater(cell) ? sent : 0;
                }
                // Negative when an event that the import stands for has since been retracted or moved.
                return sent - reach.absorbed().getOrDefault(cell, 0L);
            }
        }
        return sent;
    }
}
