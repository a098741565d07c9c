package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the regions that are sums of others, such as a country or a group of states listed among its parts. */
final class RegionSums {
    private static final double TOLERANCE = 2e-5;
    /** Below this many people, or with so few rows, two sums may well agree by chance. */
    private static final double LEAST_TOTAL = 1_000;

    private static final double LEAST_UNLIKENESS = 2e-3;
    private static final int FEWEST_ROWS = 4;
    private static final int MOST_REGIONS = 10_000;

    private final Map<String, Sum> regions = new LinkedHashMap<>();

    /** A second sum, with a weight of either sign for each combination of labels, rules out chance agreement. */
    private static final class Sum {
        private double plain;
        private double weighted;
        private double squares;
        private long rows;

        void add(Sum other) {
            plain += other.plain;
            weighted += other.weighted;
        }

        /** Regions cut from one pattern, as in a made-up example, add up to one another with no meaning in it. */
        boolean differsInShapeFrom(Sum other) {
            return plain > 0
                    && Math.abs(squares / (plain * plain) / (other.squares / (other.plain * other.plain)) - 1)
                            > LEAST_UNLIKENESS;
        }

        boolean matches(Sum other) {
            double tolerance = TOLERANCE * plain;
            return plain >= LEAST_TOTAL
                    && Math.abs(plain - other.plain) <= tolerance
                    && Math.abs(weighted - other.weighted) <= tolerance;
        }
    }

    void add(String region, int otherLabelsHash, double count) {
        Sum sum = regions.size() < MOST_REGIONS
                ? regions.computeIfAbsent(region, name -> new Sum())
                : regions.get(region);
        if (sum != null) {
            sum.plain += count;
            sum.weighted += count * (otherLabelsHash * 0x9E3779B9) / Integer.MAX_VALUE;
            sum.squares += count * count;
            sum.rows++;
        }
    }

    /** The regions that equal the run of regions after them or before them. */
    List<String> aggregates() {
        List<String> left = new ArrayList<>(regions.keySet());
        List<String> found = new ArrayList<>();
        for (int i = left.size() - 1; i >= 0; i--) {
            if (sumsRun(left, i, 1) || sumsOthers(left, i)) {
                found.add(0, left.remove(i));
            }
        }
        for (int i = 0; i < left.size(); i++) {
            if (sumsRun(left, i, -1) || sumsOthers(left, i)) {
                found.add(left.remove(i--));
            }
        }
        return found;
    }

    private boolean sumsRun(List<String> names, int at, int direction) {
        Sum own = of(names.get(at));
        var run = new Sum();
        boolean unlike = false;
        int members = 0;
        for (int i = at + direction;
                own.rows >= FEWEST_ROWS && i >= 0 && i < names.size() && run.plain < own.plain;
                i += direction) {
            Sum member = of(names.get(i));
            run.add(member);
            members += member.plain > TOLERANCE * own.plain ? 1 : 0;
            unlike |= member.differsInShapeFrom(own);
            if (members > 1 && unlike && own.matches(run)) {
                return true;
            }
        }
        return false;
    }

    private boolean sumsOthers(List<String> names, int at) {
        Sum own = of(names.get(at));
        var others = new Sum();
        boolean unlike = false;
        for (int i = 0; i < names.size() && others.plain <= 2 * own.plain; i++) {
            if (i != at) {
                others.add(of(names.get(i)));
                unlike |= of(names.get(i)).differsInShapeFrom(own);
            }
        }
        boolean telling = own.rows >= FEWEST_ROWS
                ? unlike && names.size() > 2
                : names.size() > FEWEST_ROWS && own.plain % 100 != 0;
        return telling && own.matches(others);
    }

    private Sum of(String region) {
        return regions.getOrDefault(region, new Sum());
    }
}
