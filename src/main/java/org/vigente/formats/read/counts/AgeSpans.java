package org.vigente.formats.read.counts;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import org.vigente.engine.observation.Cell;

/** The width of each age in a table that does not state it: ages 0, 1, 5, 10… are groups, the last one open. */
final class AgeSpans {
    private static final int GROUP = 5;
    private static final int FEWEST_GROUPS = 3;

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
}
