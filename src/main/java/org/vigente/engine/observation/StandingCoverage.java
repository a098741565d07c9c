package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Coverage.Extent;

/**
 * What a source's imports cover, once later ones have replaced earlier ones. A total for the country or for a parent
 * that gives way to some of its regions takes its coverage with it, or the other regions would pass for zeros.
 */
final class StandingCoverage {
    private StandingCoverage() {}

    static Coverage of(Kind kind, List<Import> inOrder, RegionMeanings meanings) {
        Coverage covered = Coverage.NONE;
        for (Import table : inOrder) {
            if (!table.append() && kind != Kind.RATES && meanings.count() > 1) {
                for (Extent later : table.coverage().extents()) {
                    covered = without(covered, later, kind, meanings);
                }
            }
            covered = covered.union(table.coverage());
        }
        return covered;
    }

    private static Coverage without(Coverage earlier, Extent later, Kind kind, RegionMeanings meanings) {
        List<Extent> overlapping = earlier.extents().stream()
                .filter(extent -> extent.period().overlap(later.period()) > 0)
                .toList();
        if (overlapping.isEmpty()) {
            return earlier;
        }
        Set<String> named = new TreeSet<>();
        overlapping.forEach(extent -> named.addAll(extent.regions()));
        var replaced = new ReplacedRegions(kind, later.regions(), named, meanings);
        if (replaced.isWhole()) {
            return earlier;
        }
        List<Extent> kept = new ArrayList<>(earlier.extents());
        for (Extent extent : overlapping) {
            SortedSet<String> left = new TreeSet<>(extent.regions());
            if (left.isEmpty() || left.removeIf(replaced::leavesPartOf)) {
                kept.remove(extent);
                kept.addAll(split(extent, later.period(), left));
            }
        }
        return new Coverage(kept);
    }

    /** The extent as it is outside a period, and with only some of its regions inside. */
    private static List<Extent> split(Extent extent, Period period, SortedSet<String> inside) {
        int first = extent.period().firstMonth();
        int end = extent.period().endMonth();
        int from = Math.max(first, period.firstMonth());
        int to = Math.min(end, period.endMonth());
        List<Extent> parts = new ArrayList<>();
        if (first < from) {
            parts.add(new Extent(new Period(first, from - first), extent.regions()));
        }
        if (!inside.isEmpty()) {
            parts.add(new Extent(new Period(from, to - from), inside));
        }
        if (to < end) {
            parts.add(new Extent(new Period(to, end - to), extent.regions()));
        }
        return parts;
    }
}
