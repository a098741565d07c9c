package org.vigente.engine.method.subnational;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.study.Regions;

/** Five-year groups to single ages by Sprague's multipliers, prorated at every age to the places that are given. */
final class SingleAges {
    private static final int ROUNDS_WITH_GROUPS = 10;
    private static final int MOST_ROUNDS = 500;
    private static final double SETTLED = 1e-13;

    private SingleAges() {}

    /** The country is prorated last, so it is met exactly even where the other places contradict it. */
    static Grid of(Grid groups, Regions regions, Map<Integer, double[][]> given, int openAge) {
        int[] bounds = IntStream.range(0, groups.ages())
                .map(group -> AreaTree.WIDTH * group)
                .toArray();
        List<Integer> narrowestFirst = given.keySet().stream()
                .sorted(Comparator.<Integer>comparingInt(place -> regions.members(place).length)
                        .thenComparing(place -> place == regions.total()))
                .toList();
        var single = new Grid(groups.regions(), openAge + 1);
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            for (int region = 0; region < groups.regions(); region++) {
                single.setRow(region, sex, AgeSplit.toSingleAges(bounds, groups.row(region, sex), openAge));
            }
            double change = 1;
            for (int round = 0; round < MOST_ROUNDS && (change > SETTLED || round <= ROUNDS_WITH_GROUPS); round++) {
                if (round > 0 && round <= ROUNDS_WITH_GROUPS) {
                    restoreGroups(single, groups, sex);
                }
                change = 0;
                for (int place : narrowestFirst) {
                    change = Math.max(
                            change,
                            prorate(
                                    single,
                                    regions.members(place),
                                    sex,
                                    Objects.requireNonNull(given.get(place))[sex]));
                }
            }
        }
        return single;
    }

    /** Returns the largest relative change. */
    private static double prorate(Grid single, int[] members, int sex, double[] wanted) {
        double[] sums = single.over(members, sex);
        double change = 0;
        for (int age = 0; age < sums.length; age++) {
            change = Math.max(change, Math.abs(wanted[age] - sums[age]) / Math.max(1, wanted[age]));
            for (int region : members) {
                double share = sums[age] > 0 ? single.get(region, sex, age) / sums[age] : 1.0 / members.length;
                single.set(region, sex, age, share * wanted[age]);
            }
        }
        return change;
    }

    private static void restoreGroups(Grid single, Grid groups, int sex) {
        for (int region = 0; region < groups.regions(); region++) {
            double[] ages = single.row(region, sex);
            double[] sums = AgeSplit.toGroups(ages, AreaTree.WIDTH);
            for (int age = 0; age < ages.length; age++) {
                int group = age / AreaTree.WIDTH;
                single.set(
                        region,
                        sex,
                        age,
                        sums[group] > 0 ? groups.get(region, sex, group) * (ages[age] / sums[group]) : 0);
            }
        }
    }
}
