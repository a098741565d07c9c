package org.vigente.engine.observation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Period;

/** Which cells of one period an import replaces, or stands for. */
final class ImportReach {
    private final Import table;
    private final Extraction extraction;

    private final Map<Cell, Long> own;
    private final Map<Cell, Long> absorbed;
    private final RegionMeanings meanings;
    private final Map<Period, ReplacedRegions> regionsByPeriod = new HashMap<>();
    private final Map<Period, Boolean> coveredByPeriod = new HashMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final Set<String> earlierRegions = new HashSet<>();

    /** Made when first needed, which for a lone import is never. */
    private @Nullable Set<Cell> ownByMonth;

    ImportReach(Import table, Extraction extraction, Period period, Set<Cell> earlier, RegionMeanings meanings) {
        this.table = table;
        this.meanings = meanings;
        this.extraction = extraction;
        this.own = cellsOf(table.blocks(), period);
        this.absorbed = cellsOf(table.absorbed(), period);

        for (Cell cell : earlier) {
            if (Import.isNamed(cell.region())) {
                earlierRegions.add(cell.region());
            }
        }
    }

    boolean replaces() {
        return !table.append();
    }

    Map<Cell, Long> own() {
        return own;
    }

    Map<Cell, Long> absorbed() {
        return absorbed;
    }

    /** A stray covers nothing, but still takes the place of the very same cell, so that it is never doubled. */
    boolean reaches(Cell cell) {
        if (ownByMonth == null) {
            ownByMonth = own.keySet().stream().map(this::asMeant).collect(Collectors.toSet());
        }
        if (ownByMonth.contains(asMeant(cell))) {
            return true;
        }
        Period when =
                table.byRegistration() && cell.registered() >= 0 ? new Period(cell.registered(), 1) : cell.period();
        if (!coveredByPeriod.computeIfAbsent(when, period -> table.coverage().monthsOf(period) == period.months())) {
            return false;
        }
        return regionsByPeriod
                .computeIfAbsent(
                        when,
                        period -> new ReplacedRegions(
                                table.kind(), table.coverage().regionsIn(period), earlierRegions, meanings))
                .includes(cell.region());
    }

    /** Whether dates decide that the import stands for an event, rather than the order of their arrival. */
    boolean isDatedLike(Cell event) {
        return extraction.decides(event);
    }

    /** A row of the table with a stray date stands for its own event all the same. */
    boolean isRegisteredLater(Cell event) {
        return extraction.precedes(event) && !own.containsKey(event);
    }

    /** By month, and with one name for each region. With no study, a stray must match to the letter. */
    private Cell asMeant(Cell cell) {
        return meanings.count() == 0
                ? cell.withoutDay()
                : new Cell(
                        cell.period(),
                        cell.registered(),
                        keys.computeIfAbsent(cell.region(), meanings::identity),
                        cell.sex(),
                        cell.age(),
                        cell.ageSpan(),
                        cell.birthYear(),
                        cell.measure(),
                        cell.origin(),
                        cell.citizen(),
                        cell.post(),
                        Cell.NO_DAY);
    }

    private static Map<Cell, Long> cellsOf(List<Block> blocks, Period period) {
        return blocks.stream()
                .filter(block -> block.period().equals(period))
                .findFirst()
                .map(Block::toMap)
                .orElseGet(HashMap::new);
    }
}
