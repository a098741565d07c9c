package org.vigente.files.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the regions that are sums of others, such as a country or a group of states listed among its parts. */
final class RegionSums {
    private static final double TOLERANCE = 2e-5;
    /** Below this many people, or with so few rows, two sums may well agree by chance. */
    private static final double LEAST_TOTAL = 1_000;

    private static final int FEWEST_ROWS = 4;
    private static final int MOST_REGIONS = 10_000;

    private final Map<String, Sum> regions = new LinkedHashMap<>();

    /** A second sum, with a weight of either sign for each combination of labels, rules out chance agreement. */
    private static final class Sum {
        private double plain;
        private double weighted;
        private long rows;

        void add(Sum other) {
            plain += other.plain;
            weighted += other.weighted;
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
        for (int i = at + direction;
                own.rows >= FEWEST_ROWS && i >= 0 && i < names.size() && run.plain < own.plain;
                i += direction) {
            run.add(of(names.get(i)));
            if (Math.abs(i - at) > 1
                    && own.matches(run)
                    && of(names.get(i)).plain < own.plain
                    && !own.matches(of(names.get(at + direction)))) {
                return true;
            }
        }
        return false;
    }

    private boolean sumsOthers(List<String> names, int at) {
        Sum own = of(names.get(at));
        var others = new Sum();
        for (int i = 0; i < names.size() && others.plain <= 2 * own.plain; i++) {
            if (i != at) {
                others.add(of(names.get(i)));
            }
        }
        return names.size() > (own.rows >= FEWEST_ROWS ? 2 : FEWEST_ROWS) && own.matches(others);
    }

    private Sum of(String region) {
        return regions.getOrDefault(region, new Sum());
    }
}
