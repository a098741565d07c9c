package org.vigente.engine.demography.base;

import org.vigente.engine.demography.Require;

/**
 * Moves one sex of a census to 1 January by way of its birth cohorts (INE Uruguay, Revision 2013, section 2.1 a, b).
 *
 * <p>When a share f of year Y has passed, people aged x were born in year Y - x or the year before, in the proportion
 * f B(Y - x) to (1 - f) B(Y - x - 1), with B the births of each year. Each cohort is then carried over the rest of the
 * year, or back over its start, by the death rates of the two ages it straddles. Births and deaths are taken to have
 * no season, and migration in between is left out.
 */
public final class CensusToJanuary {
    private CensusToJanuary() {}

    /**
     * Single ages to cohorts: entry c holds those born c years before the census year; the last is open.
     *
     * @param elapsed the share of the calendar year that has passed on census day
     * @param births entry c is the births c years before the census year. Where an entry is missing, zero or NaN, the
     *     two cohorts of an age are taken to be equal
     */
    public static double[] cohorts(double[] byAge, double elapsed, double[] births) {
        Require.nonNegative("quantity.census-counts", byAge);
        Require.atLeast("quantity.the-number-of-ages", byAge.length, 2);
        Require.between("quantity.the-share-of-the-year-that-has-passed", elapsed, 0, 1);
        int open = byAge.length - 1;
        double[] cohorts = new double[byAge.length];
        for (int age = 0; age < open; age++) {
            double later = elapsed;
            if (age + 1 < births.length && births[age] > 0 && births[age + 1] > 0) {
                later = elapsed * births[age] / (elapsed * births[age] + (1 - elapsed) * births[age + 1]);
            }
            cohorts[age] += byAge[age] * later;
            cohorts[age + 1] += byAge[age] * (1 - later);
        }
        cohorts[open] += byAge[open];
        return cohorts;
    }

    /** Single ages on the next 1 January, from {@link #cohorts}, death rates and the births since census day. */
    public static double[] forward(double[] cohorts, double elapsed, double[] mx, double birthsSince) {
        check(cohorts, elapsed, mx);
        Require.between("quantity.births-since-the-census", birthsSince, 0, Double.MAX_VALUE);
        double[] byAge = new double[cohorts.length];
        for (int cohort = 0; cohort < cohorts.length; cohort++) {
            byAge[cohort] = cohorts[cohort] * survival(mx, cohort, elapsed, 1);
        }
        byAge[0] += birthsSince * StrictMath.exp(-mx[0] * (1 - elapsed) / 2);
        return byAge;
    }

    /** Single ages on 1 January of the census year. The open cohort is parted as a stationary population is. */
    public static double[] backward(double[] cohorts, double elapsed, double[] mx) {
        check(cohorts, elapsed, mx);
        int open = cohorts.length - 1;
        double[] byAge = new double[cohorts.length];
        for (int cohort = 1; cohort <= open; cohort++) {
            byAge[cohort - 1] = cohorts[cohort] / survival(mx, cohort, 0, elapsed);
        }
        byAge[open] = byAge[open - 1] * StrictMath.exp(-mx[open]);
        byAge[open - 1] -= byAge[open];
        return byAge;
    }

    /** At time t of the year, a share t of cohort c has had its birthday and is aged c. */
    private static double survival(double[] mx, int cohort, double from, double to) {
        double older = (from + to) / 2;
        double rate = older * mx[cohort] + (1 - older) * mx[Math.max(0, cohort - 1)];
        return StrictMath.exp(-Math.min(2, rate) * (to - from));
    }

    private static void check(double[] cohorts, double elapsed, double[] mx) {
        Require.atLeast("quantity.the-number-of-cohorts", cohorts.length, 2);
        Require.nonNegative("quantity.cohorts", cohorts);
        Require.between("quantity.the-share-of-the-year-that-has-passed", elapsed, 0, 1);
        Require.length("quantity.death-rates", mx, cohorts.length);
        Require.nonNegative("quantity.death-rates", mx);
    }
}
