package org.vigente.engine.observation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;

/** Which cells of one period an import replaces, or stands for. */
final class ImportReach {
    private final Import table;
    private final Extraction extraction;
    private final Set<Cell> ownByMonth = new HashSet<>();
    private final Map<Cell, Long> own;
    private final Map<Cell, Long> absorbed;
    private final Map<Period, Set<String>> regionsByPeriod = new HashMap<>();
    private final Map<Period, Boolean> coveredByPeriod = new HashMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final Set<String> earlierRegions = new HashSet<>();

    ImportReach(Import table, Extraction extraction, Period period, Set<Cell> earlier) {
        this.table = table;
        this.extraction = extraction;
        this.own = cellsOf(table.blocks(), period);
        this.absorbed = cellsOf(table.absorbed(), period);
        own.keySet().forEach(cell -> ownByMonth.add(cell.withoutDay()));
        for (Cell cell : earlier) {
            if (Import.isNamed(cell.region())) {
                earlierRegions.add(key(cell.region()));
            }
        }
    }

    Map<Cell, Long> own() {
        return own;
    }

    Map<Cell, Long> absorbed() {
        return absorbed;
    }

    /** A stray covers nothing, but still takes the place of the very same cell, so that it is never doubled. */
    boolean reaches(Cell cell) {
        if (ownByMonth.contains(cell.withoutDay())) {
            return true;
        }
        Period when =
                table.byRegistration() && cell.registered() >= 0 ? new Period(cell.registered(), 1) : cell.period();
        if (!coveredByPeriod.computeIfAbsent(when, period -> table.coverage().monthsOf(period) == period.months())) {
            return false;
        }
        Set<String> regions = regionsByPeriod.computeIfAbsent(when, table.coverage()::regionsIn);
        if (regions.isEmpty() || cell.region().equals(Cell.NO_TEXT)) {
            return true;
        }
        // Cases of no known region belong to the whole table, which a reissue for some regions does not replace.
        return Import.isNamed(cell.region())
                ? regions.contains(key(cell.region()))
                : regions.containsAll(earlierRegions);
    }

    /** Whether dates decide that the import stands for an event, rather than the order of their arrival. */
    boolean isDatedLike(Cell event) {
        return extraction.decides(event);
    }

    /** A row of the table with a stray date stands for its own event all the same. */
    boolean isRegisteredLater(Cell event) {
        return extraction.precedes(event) && !own.containsKey(event);
    }

    private String key(String region) {
        return keys.computeIfAbsent(region, Names::key);
    }

    private static Map<Cell, Long> cellsOf(List<Block> blocks, Period period) {
        return blocks.stream()
                .filter(block -> block.period().equals(period))
                .findFirst()
                .map(Block::toMap)
                .orElseGet(HashMap::new);
    }
}
