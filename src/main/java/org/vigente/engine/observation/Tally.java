package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Period;

/** Counts a table's rows into cells. Add rows whose count is zero too: they cover their period and region. */
public final class Tally {
    /** Beyond this many, cells are packed into blocks, which take far less memory. */
    private static final int MOST_LOOSE_CELLS = 250_000;

    private final SortedMap<Period, Counts> periods = new TreeMap<>();
    private int looseCells;

    private static final class Counts {
        private Map<Cell, Long> loose = new HashMap<>();
        private final List<Block> packed = new ArrayList<>();
        /** A block drops the cells whose amount is zero, so these hold them with an amount of one. */
        private final List<Block> zeros = new ArrayList<>();

        void pack(Period period) {
            if (!loose.isEmpty()) {
                packed.add(Block.of(period, loose));
                loose.values().removeIf(amount -> amount != 0);
                loose.replaceAll((cell, amount) -> 1L);
                zeros.add(Block.of(period, loose));
                loose = new HashMap<>();
            }
        }

        Map<Cell, Long> all() {
            if (packed.isEmpty()) {
                return loose;
            }
            Map<Cell, Long> cells = new HashMap<>(loose);
            packed.forEach(block -> block.forEach((cell, amount) -> cells.merge(cell, amount, Math::addExact)));
            zeros.forEach(block -> block.forEach((cell, one) -> cells.putIfAbsent(cell, 0L)));
            return cells;
        }
    }

    public Tally add(Cell cell, long amount) {
        Map<Cell, Long> loose = periods.computeIfAbsent(cell.period(), period -> new Counts()).loose;
        looseCells -= loose.size();
        loose.merge(cell, amount, Math::addExact);
        looseCells += loose.size();
        if (looseCells > MOST_LOOSE_CELLS) {
            periods.forEach((period, counts) -> counts.pack(period));
            looseCells = 0;
        }
        return this;
    }

    public boolean isEmpty() {
        return periods.isEmpty();
    }

    /** The blocks that hold something, in order of period. */
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        periods.forEach((period, counts) -> blocks.add(Block.of(period, counts.all())));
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
        List<Block> blocks = new ArrayList<>();
        periods.forEach((period, counts) -> {
            Map<Cell, Long> cells = counts.all();
            cells.forEach(survey::add);
            blocks.add(Block.of(period, cells));
        });
        blocks.removeIf(Block::isEmpty);
        if (byRegistration && survey.lastRegistered() < 0) {
            throw BadInputException.of("study.covers-without-dates");
        }
        return new Import(
                kind,
                append,
                byRegistration,
                survey.coverage(),
                survey.lastRegistered(),
                List.copyOf(blocks),
                List.of());
    }
}
