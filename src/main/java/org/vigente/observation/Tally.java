package org.vigente.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts a table's rows into cells. Add rows whose count is zero too: they cover their period and region. */
public final class Tally {
    private final SortedMap<Period, Map<Cell, Long>> periods = new TreeMap<>();

    public Tally add(Cell cell, long amount) {
        periods.computeIfAbsent(cell.period(), period -> new HashMap<>()).merge(cell, amount, Math::addExact);
        return this;
    }

    public boolean isEmpty() {
        return periods.isEmpty();
    }

    /** The blocks that hold something, in order of period. */
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        periods.forEach((period, cells) -> blocks.add(Block.of(period, cells)));
        blocks.removeIf(Block::isEmpty);
        return List.copyOf(blocks);
    }

    /**
     * The import that these rows make.
     *
     * @param append whether it adds to earlier imports, instead of replacing them where it covers them
     * @param byRegistration whether the table was cut by date of registration rather than of occurrence
     */
    public Import toImport(Kind kind, boolean append, boolean byRegistration) {
        var survey = new CoverageSurvey(kind, byRegistration);
        periods.values().forEach(cells -> cells.forEach(survey::add));
        if (byRegistration && survey.lastRegistered() < 0) {
            throw new BadInputException("The table is said to cover periods of registration, but has no registration"
                    + " dates. Add the column registration_date, or leave out 'covers: registration'.");
        }
        return new Import(
                kind, append, byRegistration, survey.coverage(), survey.lastRegistered(), blocks(), List.of());
    }
}
