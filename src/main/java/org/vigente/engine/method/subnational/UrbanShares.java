package org.vigente.engine.method.subnational;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.subnational.UrbanShare;
import org.vigente.engine.study.Regions;

/** Divides each region between its two areas by an {@link UrbanShare}, keeping the later census's contrasts by age. */
final class UrbanShares {
    private final Regions regions;
    private final UrbanShare[] trends;
    private final double[][] bySexAndAge;

    UrbanShares(Regions regions, double[][][] before, double beforeDate, double[][][] after, double afterDate) {
        this.regions = regions;
        int[] units = regions.units();
        trends = new UrbanShare[units.length];
        bySexAndAge = new double[units.length][];
        for (int i = 0; i < units.length; i++) {
            int first = regions.members(units[i])[0];
            double later = share(AreaTree.size(after[first]), AreaTree.size(after[units[i]]), 0.5);
            double earlier = share(AreaTree.size(before[first]), AreaTree.size(before[units[i]]), later);
            trends[i] = UrbanShare.fit(beforeDate, earlier, afterDate, later);
            double[] part = flat(after[first]);
            double[] whole = flat(after[units[i]]);
            bySexAndAge[i] = IntStream.range(0, part.length)
                    .mapToDouble(cell -> share(part[cell], whole[cell], later))
                    .toArray();
        }
    }

    /**
     * Replaces the areas of each region. A logit treats the two alike, so it does not matter which is the urban one.
     *
     * @param controlled whether the areas' national populations are to be kept
     */
    void divide(double[][][] places, double date, boolean controlled) {
        int[] units = regions.units();
        double[] people = Arrays.stream(units)
                .mapToDouble(unit -> AreaTree.size(places[unit]))
                .toArray();
        double[] shares =
                Arrays.stream(trends).mapToDouble(trend -> trend.at(date)).toArray();
        double[] totals = IntStream.range(0, units.length)
                .mapToDouble(i -> shares[i] * people[i])
                .toArray();
        if (controlled) {
            totals = UrbanShare.matching(
                    shares, people, Math.min(Sums.of(people), AreaTree.size(places[regions.areas()[0]])));
        }
        for (int i = 0; i < units.length; i++) {
            double[] whole = flat(places[units[i]]);
            double[] first = UrbanShare.matching(bySexAndAge[i], whole, Math.min(Sums.of(whole), totals[i]));
            int[] parts = regions.members(units[i]);
            int groups = whole.length / Sex.COUNT;
            for (int cell = 0; cell < whole.length; cell++) {
                places[parts[0]][cell / groups][cell % groups] = first[cell];
                places[parts[1]][cell / groups][cell % groups] = Math.max(0, whole[cell] - first[cell]);
            }
        }
    }

    private static double share(double part, double whole, double ifEmpty) {
        return whole > 0 ? Math.min(1, part / whole) : ifEmpty;
    }

    private static double[] flat(double[][] bySex) {
        return Arrays.stream(bySex).flatMapToDouble(Arrays::stream).toArray();
    }
}
