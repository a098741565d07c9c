package org.vigente.engine.demography.fertility;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeSmoothing;

/** The level and shape of fertility rates by age (INE Uruguay, Revision 2013, section 3.2). */
public final class FertilitySchedule {
    private FertilitySchedule() {}

    /** Single-age rates as shares that sum to 1. Rates that are all zero have no shape, and give the standard's. */
    public static double[] shares(double[] rates) {
        Require.nonNegative("quantity.fertility-rates", rates);
        return Sums.of(rates) > 0 ? Sums.scaledTo(rates, 1) : StandardFertility.shares(rates.length - 1);
    }

    /**
     * The paper's starting pattern: the mean of several years' single-age rates, smoothed by a moving mean of
     * {@code smoothingAges} ages (the paper's is 3) between the youngest and the oldest mother, as shares.
     */
    public static double[] basePattern(double[][] ratesByYear, int smoothingAges) {
        Require.atLeast("quantity.the-number-of-years", ratesByYear.length, 1);
        double[] sum = new double[ratesByYear[0].length];
        int first = sum.length - 1;
        int last = 0;
        for (double[] rates : ratesByYear) {
            Require.length("quantity.a-years-rates", rates, sum.length);
            for (int age = 0; age < sum.length; age++) {
                sum[age] += rates[age];
                first = rates[age] > 0 ? Math.min(first, age) : first;
                last = rates[age] > 0 ? Math.max(last, age) : last;
            }
        }
        return shares(first < last ? AgeSmoothing.movingMean(sum, smoothingAges, first, last) : sum);
    }

    /** The mean age of childbearing, sum of (x + 0.5) f(x) over sum of f(x); the index is the age. NaN if no births. */
    public static double meanAge(double[] rates) {
        return meanAge(rates, 0, 1);
    }

    /** The same for groups {@code width} years wide from {@code firstAge}, each taken at its middle. */
    public static double meanAge(double[] rates, int firstAge, int width) {
        Require.nonNegative("quantity.fertility-rates", rates);
        double weighted = 0;
        for (int group = 0; group < rates.length; group++) {
            weighted += (firstAge + width * (group + 0.5)) * rates[group];
        }
        return weighted / Sums.of(rates);
    }
}
