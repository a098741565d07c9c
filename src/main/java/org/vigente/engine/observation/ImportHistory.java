package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
    private final RegionMeanings meanings;
    private final List<Import> imports;
    private final List<Extraction> extractions = new ArrayList<>();

    /** For each import, a digest that the repeats of an appended table share. */
    private final List<Digest> tables = new ArrayList<>();

    /** How much of an import's own cells no later import has replaced. */
    public enum Remainder {
        ALL,
        PART,
        NONE
    }

    /** The total of a period, events included, without and with one more import. */
    public record TotalChange(Period period, long before, long after) {}

    /**
     * What one more import would take the place of.
     *
     * @param amounts the amount replaced in each period
     * @param lostDetail the breakdowns that those counts have, and the import lacks
     */
    public record ReplacedCounts(SortedMap<Period, Long> amounts, Set<CellDetail> lostDetail) {}

    public ImportHistory(Kind kind, List<Import> inOrder) {
        this(kind, inOrder, RegionMeanings.AS_SPELT);
    }

    public ImportHistory(Kind kind, List<Import> inOrder, RegionMeanings meanings) {
        this.kind = kind;
        this.meanings = meanings;
        this.imports = List.copyOf(inOrder);
        Set<Digest> appended = new HashSet<>();
        for (Import table : imports) {
            extractions.add(Extraction.of(table));
            Digest same = table.append() ? table.digestAmong(appended).orElseGet(table::digest) : table.digest();
            tables.add(same);
            if (table.append()) {
                appended.add(same);
            }
        }
    }

    /** As release 0.1.0 joined them, to recount its versions: by spelling, and never appending a table again. */
    public static ImportHistory ofFirstRelease(Kind kind, List<Import> inOrder) {
        Set<Digest> appended = new HashSet<>();
        return new ImportHistory(
                kind,
                inOrder.stream()
                        .filter(table -> !table.append() || appended.add(table.digest()))
                        .toList());
    }

    /** This history with one more import. */
    public ImportHistory with(Import next) {
        return new ImportHistory(
                kind, Stream.concat(imports.stream(), Stream.of(next)).toList(), meanings);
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
        List<ImportReach> replacing = replacingLatestFirst(lay(period, new HashMap<>()));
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
        List<ImportReach> replacing = replacingLatestFirst(lay(period, cells));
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
        return new SourceCounts(source, kind, composed, StandingCoverage.of(kind, imports, meanings), declared);
    }

    /**
     * What one more import would take the place of.
     *
     * @throws BadInputException if it covers only part of a period that an earlier import counts as a whole
     */
    public ReplacedCounts replacedBy(Import next) {
        requireFit(next);
        Set<CellDetail> lacking = EnumSet.allOf(CellDetail.class);
        next.blocks().forEach(block -> block.forEach((cell, amount) -> lacking.removeIf(detail -> detail.isIn(cell))));
        var replaced = new ReplacedCounts(new TreeMap<>(), EnumSet.noneOf(CellDetail.class));
        forEachReplaced(next, (cell, amount) -> {
            replaced.amounts().merge(cell.period(), amount, Long::sum);
            for (CellDetail detail : lacking) {
                if (detail.isIn(cell)) {
                    replaced.lostDetail().add(detail);
                }
            }
        });
        return replaced;
    }

    private void forEachReplaced(Import next, BiConsumer<Cell, Long> visitor) {
        if (next.append()) {
            return;
        }
        Extraction extraction = Extraction.of(next);
        for (Period period : periods()) {
            if (mayReach(next, period)) {
                Map<Cell, Long> cells = importedCells(period);
                var reach = new ImportReach(next, extraction, period, cells.keySet(), meanings);
                cells.forEach((cell, amount) -> {
                    if (reach.reaches(cell)) {
                        visitor.accept(cell, amount);
                    }
                });
            }
        }
    }

    /** Refuses a table that would replace only part of a period which an earlier import counts as a whole. */
    public void requireFit(Import next) {
        for (Period period : periods()) {
            int covered = next.append() ? 0 : next.coverage().monthsOf(period);
            if (covered > 0
                    && covered < period.months()
                    && !importedCells(period).isEmpty()) {
                throw BadInputException.of("imports.part-of-a-period", covered, period.months(), period);
            }
        }
    }

    /** Whether this table was appended before, and no part of it has been replaced since. */
    public boolean holdsAppended(Import next) {
        if (!next.append() || !next.isAmong(new HashSet<>(tables))) {
            return false;
        }
        ImportHistory after = with(next);
        return next.blocks().stream()
                .map(Block::period)
                .allMatch(period -> importedCells(period).equals(after.importedCells(period)));
    }

    /** The periods whose counts one more import would alter, in order, while the source's events stand as given. */
    public List<TotalChange> changesBy(Import next, List<Block> events) {
        if (imports.isEmpty() && events.isEmpty()) {
            return next.blocks().stream()
                    .map(block -> new TotalChange(block.period(), 0, block.total()))
                    .toList();
        }
        ImportHistory after = with(next.absorbing(events));
        Map<Period, Block> sent = new HashMap<>();
        events.forEach(block -> sent.put(block.period(), block));
        SortedSet<Period> periods = after.periods();
        periods.addAll(sent.keySet());
        List<TotalChange> changes = new ArrayList<>();
        for (Period period : periods) {
            if (mayReach(next, period)) {
                Block was = compose(period, sent.get(period));
                Block is = after.compose(period, sent.get(period));
                if (!was.equals(is)) {
                    changes.add(new TotalChange(period, was.total(), is.total()));
                }
            }
        }
        return changes;
    }

    /**
     * The unknown names in one more import that look like slips for regions whose counts would stay beside them, each with
     * that region.
     */
    public SortedMap<String, String> doubledBy(Import next) {
        SortedMap<String, String> doubled = new TreeMap<>();
        if (next.append() || imports.isEmpty()) {
            return doubled;
        }
        for (String name : next.regions()) {
            if (meanings.isStranger(name)) {
                meanings.corrected(name)
                        .filter(meant -> staysBeside(next, name, meanings.identity(meant)))
                        .ifPresent(meant -> doubled.put(name, meant));
            }
        }
        return doubled;
    }

    private boolean staysBeside(Import next, String slip, String identity) {
        Predicate<Cell> meant = cell -> meanings.identity(cell.region()).equals(identity);
        ImportHistory after = with(next);
        return next.blocks().stream().anyMatch(block -> {
            Set<Cell> own = block.toMap().keySet();
            return own.stream().anyMatch(cell -> cell.region().equals(slip))
                    && own.stream().noneMatch(meant)
                    && after.importedCells(block.period()).keySet().stream().anyMatch(meant);
        });
    }

    /** What is left of each import, in order. */
    public List<Remainder> remainders() {
        var kept = new boolean[imports.size()];
        var lost = new boolean[imports.size()];
        for (Period period : periods()) {
            List<ImportReach> reaches = lay(period, new HashMap<>());
            for (int i = 0; i < kept.length; i++) {
                List<ImportReach> later = replacingLatestFirst(reaches.subList(i + 1, kept.length));
                for (Cell cell : reaches.get(i).own().keySet()) {
                    boolean replaced = later.stream().anyMatch(reach -> reach.reaches(cell));
                    lost[i] |= replaced;
                    kept[i] |= !replaced;
                }
            }
        }
        return IntStream.range(0, kept.length)
                .mapToObj(i -> !lost[i] ? Remainder.ALL : kept[i] ? Remainder.PART : Remainder.NONE)
                .toList();
    }

    /** Lays the imports of a period over one another, and gives the reach of each, in order. */
    private List<ImportReach> lay(Period period, Map<Cell, Long> cells) {
        List<ImportReach> reaches = new ArrayList<>();
        // The cells of each appended table that still count. Appending it again brings back only the others.
        Map<Digest, Set<Cell>> appended = new HashMap<>();
        for (int i = 0; i < imports.size(); i++) {
            Import table = imports.get(i);
            Set<Cell> earlier = new HashSet<>(cells.keySet());
            if (cells.isEmpty()) {
                table.absorbed().stream()
                        .filter(block -> block.period().equals(period))
                        .forEach(block -> earlier.addAll(block.toMap().keySet()));
            }
            var reach = new ImportReach(table, extractions.get(i), period, earlier, meanings);
            reaches.add(reach);
            if (table.append()) {
                Set<Cell> standing = appended.computeIfAbsent(tables.get(i), first -> new HashSet<>());
                reach.own().forEach((cell, amount) -> {
                    if (!standing.contains(cell.withoutDay())) {
                        cells.merge(cell, amount, Long::sum);
                    }
                });
                reach.own().keySet().forEach(cell -> standing.add(cell.withoutDay()));
            } else {
                cells.keySet().removeIf(reach::reaches);
                appended.values().forEach(standing -> standing.removeIf(reach::reaches));
                reach.own().forEach((cell, amount) -> cells.merge(cell, amount, Long::sum));
            }
        }
        return reaches;
    }

    private static List<ImportReach> replacingLatestFirst(List<ImportReach> inOrder) {
        List<ImportReach> replacing =
                new ArrayList<>(inOrder.stream().filter(ImportReach::replaces).toList());
        Collections.reverse(replacing);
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
