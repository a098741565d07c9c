package org.vigente.engine.demography.subnational;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;

/**
 * All the areas of one parent, projected by {@link CohortRatios} and prorated so that they sum to it (INE's urban and
 * rural projections for Chile, sections 2.2.3, 2.2.4 and 3.2). Populations are by area, sex and five-year age.
 *
 * <p>The areas must cover the parent. A group that is empty in every area is shared by the areas' total populations.
 */
public final class AreaProjection {
    /** A step's closing populations, and each area's births in proportion to the parent's fertility. */
    public static final class AreaStep {
        private final double[][][] population;
        private final double[] births;

        private AreaStep(double[][][] population, double[] births) {
            this.population = population;
            this.births = births;
        }

        public double[][][] population() {
            return population;
        }

        /** An area's part of the parent's births. */
        public double births(int area, double parentBirths) {
            return births[area] * parentBirths;
        }
    }

    private final double[][][] differentials;
    private final double[] fertilityIndex;

    /** Learns K from two censuses so many years apart, and the fertility index from the later one. */
    public AreaProjection(double[][][] before, double[][][] after, double years, int constantFrom) {
        Require.atLeast("quantity.the-number-of-areas", after.length, 1);
        Require.size("quantity.the-earlier-censuss-areas", before.length, after.length);
        double[][] parentBefore = total(before);
        double[][] parentAfter = total(after);
        differentials = new double[after.length][Sex.COUNT][];
        fertilityIndex = new double[after.length];
        for (int area = 0; area < after.length; area++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                differentials[area][sex] = CohortRatios.differentials(
                        before[area][sex], after[area][sex], parentBefore[sex], parentAfter[sex], years, constantFrom);
            }
            fertilityIndex[area] = CohortRatios.fertilityIndex(
                    CohortRatios.childWomanRatio(after[area][0], after[area][1]),
                    CohortRatios.childWomanRatio(parentAfter[0], parentAfter[1]));
        }
    }

    /**
     * Five years on. The parent's CT, TFR, sex ratio at birth and child survival are common to all areas and cancel in the
     * proration, so only its closing population and its pattern of fertility by age group are needed.
     */
    public AreaStep step(double[][][] start, double[][] parentEnd, double[] fertilityPattern) {
        Require.size("quantity.the-areas", start.length, differentials.length);
        double[] ones = new double[parentEnd[0].length];
        Arrays.fill(ones, 1);
        double[][][] end = new double[start.length][Sex.COUNT][];
        for (int area = 0; area < start.length; area++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                end[area][sex] = CohortRatios.advance(start[area][sex], 0, ones, differentials[area][sex]);
            }
        }
        double[][][] adults = prorate(end, parentEnd);
        double[] births = new double[start.length];
        for (int area = 0; area < start.length; area++) {
            births[area] =
                    CohortRatios.births(start[area][0], adults[area][0], 1, fertilityPattern, fertilityIndex[area]);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                adults[area][sex][0] = births[area] * differentials[area][sex][0];
            }
        }
        return new AreaStep(prorate(adults, parentEnd), Sums.scaledTo(births, 1));
    }

    /**
     * A year within a step, with each group weighted by the parent's own path: w = (R(t) - R(t1)) / (R(t2) - R(t1)). Where
     * the parent turns or stands still, w would leave 0 to 1, and {@code elapsed}, the part of the step gone, is used.
     */
    public static double[][][] between(double[][][] start, double[][][] end, double[][] parent, double elapsed) {
        Require.between("quantity.the-part-of-the-step-gone", elapsed, 0, 1);
        Require.size("quantity.the-areas-at-the-end", end.length, start.length);
        double[][] from = total(start);
        double[][] to = total(end);
        double[][][] result = new double[start.length][Sex.COUNT][parent[0].length];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            Require.length("quantity.the-parent", parent[sex], from[sex].length);
            for (int x = 0; x < parent[sex].length; x++) {
                double path = (parent[sex][x] - from[sex][x]) / (to[sex][x] - from[sex][x]);
                double weight = path >= -1e-9 && path <= 1 + 1e-9 ? Summaries.clamp(path, 0, 1) : elapsed;
                for (int area = 0; area < start.length; area++) {
                    result[area][sex][x] = (1 - weight) * start[area][sex][x] + weight * end[area][sex][x];
                }
            }
        }
        return prorate(result, parent);
    }

    /** Scales each sex and age so that the areas sum to the parent. */
    public static double[][][] prorate(double[][][] areas, double[][] parent) {
        double[] sizes = Arrays.stream(areas)
                .mapToDouble(area -> Sums.of(area[0]) + Sums.of(area[1]))
                .toArray();
        double[][][] result = new double[areas.length][Sex.COUNT][parent[0].length];
        double[] cell = new double[areas.length];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            Require.length("quantity.the-parent", parent[sex], areas[0][sex].length);
            Require.nonNegative("quantity.the-parent", parent[sex]);
            for (int x = 0; x < parent[sex].length; x++) {
                for (int area = 0; area < areas.length; area++) {
                    cell[area] = areas[area][sex][x];
                }
                double[] scaled = Sums.scaledTo(Sums.of(cell) > 0 ? cell : sizes, parent[sex][x]);
                for (int area = 0; area < areas.length; area++) {
                    result[area][sex][x] = scaled[area];
                }
            }
        }
        return result;
    }

    private static double[][] total(double[][][] areas) {
        double[][] total = new double[Sex.COUNT][areas[0][0].length];
        for (double[][] area : areas) {
            Require.size("quantity.an-areas-sexes", area.length, Sex.COUNT);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                Require.length("quantity.an-areas-age-groups", area[sex], total[sex].length);
                for (int x = 0; x < total[sex].length; x++) {
                    total[sex][x] += area[sex][x];
                }
            }
        }
        return total;
    }
}
