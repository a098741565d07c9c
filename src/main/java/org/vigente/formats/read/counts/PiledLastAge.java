package org.vigente.formats.read.counts;

import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Tally;
import org.vigente.formats.read.table.ReadingNotes;

/** Finds that a table of single ages ends in an open group without saying so, as "90" for "90 and over". */
final class PiledLastAge {
    private static final int YOUNGEST = 60;

    /** From here on, studies pool the ages anyway. */
    private static final int OLDEST = 100;

    /** Counts fall with age there, so half as many again as the two ages before, beyond chance, is a pile. */
    private static final double PILE = 1.5;

    private static final double DEVIATIONS = 3;

    private PiledLastAge() {}

    /** The same counts, with the last age open if it holds a pile. */
    static Tally opened(Tally tally, Kind kind, ReadingNotes notes) {
        List<Block> blocks = kind == Kind.DEATHS || kind == Kind.POPULATION ? tally.blocks() : List.of();
        var byAge = new double[Cell.MAX_AGE + 1];
        var last = new int[1];
        blocks.forEach(block -> block.forEach((cell, amount) -> {
            if (cell.age() >= 0) {
                last[0] = Math.max(last[0], cell.ageSpan() == Cell.OPEN ? Cell.MAX_AGE : cell.age());
                byAge[cell.age()] += cell.ageSpan() == 1 ? amount / (double) kind.unit() : 0;
            }
        }));
        int age = last[0];
        double before = age < YOUNGEST || age >= OLDEST ? 0 : (byAge[age - 1] + byAge[age - 2]) / 2;
        if (before == 0 || byAge[age] < Math.max(PILE * before, before + DEVIATIONS * Math.sqrt(before) + DEVIATIONS)) {
            return tally;
        }
        notes.add(Message.of("read.piled-last-age", age));
        var opened = new Tally();
        blocks.forEach(block ->
                block.forEach((cell, amount) -> opened.add(cell.age() == age ? cell.andOver() : cell, amount)));
        return opened;
    }
}
