package org.vigente.formats.read.counts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.IntToDoubleFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.AgeGroup;

/** The width of each age in a table that does not state it: ages 0, 1, 5, 10… are groups, the last one open. */
final class AgeSpans {
    private static final int GROUP = 5;
    private static final int FEWEST_GROUPS = 3;

    private static final int YOUNGEST_PILE = 60;
    /** From here on, studies pool the ages anyway. */
    private static final int OLDEST_PILE = 100;
    /** Counts fall with age there, so half as many again as the two ages before, beyond chance, is a pile. */
    private static final double PILE = 1.5;

    private static final double DEVIATIONS = 3;

    private AgeSpans() {}

    /** The span of every age, indexed by age. */
    static int[] of(SortedSet<Integer> present) {
        var spans = new int[Cell.MAX_AGE + 1];
        Arrays.fill(spans, 1);
        List<Integer> ages = List.copyOf(present);
        if (ages.size() < FEWEST_GROUPS || !ages.stream().allMatch(age -> age == 1 || age % GROUP == 0)) {
            return spans;
        }
        int wide = 0;
        for (int i = 1; i < ages.size(); i++) {
            wide += ages.get(i) - ages.get(i - 1) > GROUP ? 1 : 0;
        }
        // Among five-year groups, a wider gap is a group left out for being empty.
        boolean fiveYearly = 2 * wide < ages.size() - 1;
        for (int i = 0; i + 1 < ages.size(); i++) {
            int age = ages.get(i);
            int gap = ages.get(i + 1) - age;
            spans[age] = fiveYearly ? Math.min(gap, GROUP - age % GROUP) : gap;
        }
        spans[present.last()] = Cell.OPEN;
        return spans;
    }

    /** Opens the last of a table's single ages if it holds a pile, as when "90" stands for "90 and over". */
    static void openPiledAge(int[] spans, Map<AgeGroup, Double> counts, ReadingNotes notes) {
        int last = counts.entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .map(Map.Entry::getKey)
                .mapToInt(group -> group.span() == Cell.OPEN ? Cell.MAX_AGE : group.age())
                .max()
                .orElse(0);
        if (last < YOUNGEST_PILE || last >= OLDEST_PILE) {
            return;
        }
        IntToDoubleFunction at = age -> counts.getOrDefault(new AgeGroup(age, AgeGroup.UNSTATED), 0.0);
        double before = (at.applyAsDouble(last - 1) + at.applyAsDouble(last - 2)) / 2;
        double least = Math.max(PILE * before, before + DEVIATIONS * Math.sqrt(before) + DEVIATIONS);
        if (before > 0 && at.applyAsDouble(last) >= least) {
            spans[last] = Cell.OPEN;
            notes.add(Message.of("read.piled-last-age", last));
        }
    }
}
