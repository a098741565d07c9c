package org.vigente.demography.base;

import org.vigente.demography.Require;
import org.vigente.demography.Sums;
import org.vigente.demography.Transition;

/**
 * Spreads the error of closure, a census less the survivors expected from the one before, back along cohorts (INE
 * Uruguay, Revision 2013, sections 2.1 d and 2.2 g).
 *
 * <p>A cohort alive at the first census, t0, has (t - t0) / (T - t0) of its error at time t. One born in year g has
 * (t - g - 0.5) / (T - g - 0.5), which is the paper's (2n - 1) / (53 - 2n). The method cannot tell unrecorded migration
 * from a fault in either census, and spreads both evenly over time.
 */
public final class ClosureError {
    private ClosureError() {}

    /** The share of its error that a cohort has at {@code time}; {@code born} is the middle of its year of birth. */
    public static double share(double born, double time, double firstCensus, double secondCensus) {
        return Transition.progress(time, Math.max(born, firstCensus), secondCensus);
    }

    /**
     * What to add to one sex's survivors so that they end at the census.
     *
     * @param survivors [year][single age], a year apart from the first census to the second; the last age is open
     * @param matchOpenGroup whether the cohorts that end in the open group share its error by their size; in the paper
     *     they get none
     * @return [year][single age], never so negative that fewer than nobody remain
     */
    public static double[][] spread(double[][] survivors, double[] census, boolean matchOpenGroup) {
        Require.atLeast("The number of years", survivors.length, 2);
        Require.nonNegative("The census", census);
        for (double[] year : survivors) {
            Require.length("A year's survivors", year, census.length);
            Require.finite("Survivors", year);
        }
        int end = survivors.length - 1;
        int open = census.length - 1;
        double[][] added = new double[survivors.length][census.length];
        for (int year = 1; year <= end; year++) {
            int firstToEndOpen = Math.max(0, open - (end - year));
            double endingOpen = Sums.of(survivors[year], firstToEndOpen, census.length);
            for (int age = 0; age <= (matchOpenGroup ? open : firstToEndOpen - 1); age++) {
                int finalAge = Math.min(open, age + end - year);
                double error = census[finalAge] - survivors[end][finalAge];
                if (finalAge == open) {
                    error *= endingOpen > 0 ? survivors[year][age] / endingOpen : age == firstToEndOpen ? 1 : 0;
                }
                added[year][age] = Math.max(-survivors[year][age], error * share(year - age - 0.5, year, 0, end));
            }
        }
        return added;
    }
}
