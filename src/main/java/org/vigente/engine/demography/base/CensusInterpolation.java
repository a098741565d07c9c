package org.vigente.engine.demography.base;

import java.util.Arrays;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.vigente.engine.demography.Require;

/**
 * Populations by age at dates other than the censuses' (INEC's projections for Ecuador, section 1.3). Dates are decimal
 * years.
 *
 * <p>Both methods follow ages, not cohorts, so a large cohort fades from one age and grows at another instead of growing
 * older. Where deaths are known, a reconstruction by cohort is better.
 */
public final class CensusInterpolation {
    private CensusInterpolation() {}

    /** Moves a census to a date at each age's exponential growth against another census; an age empty in either stays. */
    public static double[] move(double[] census, double censusDate, double[] other, double otherDate, double date) {
        Require.length("quantity.the-other-census", other, census.length);
        Require.nonNegative("quantity.a-census", census);
        Require.nonNegative("quantity.the-other-census", other);
        Require.positive("quantity.the-years-between-the-censuses", Math.abs(otherDate - censusDate));
        Require.finite("quantity.the-date", date);
        double part = (date - censusDate) / (otherDate - censusDate);
        double[] moved = new double[census.length];
        Arrays.setAll(
                moved,
                x -> census[x] > 0 && other[x] > 0
                        ? census[x] * StrictMath.pow(other[x] / census[x], part)
                        : census[x]);
        return moved;
    }

    /** Each age on a natural cubic spline through the censuses (a line through two), never below zero. */
    public static double[] between(double[] dates, double[][] censuses, double date) {
        Require.atLeast("quantity.the-number-of-censuses", dates.length, 2);
        Require.size("quantity.censuses", censuses.length, dates.length);
        Require.increasing("quantity.census-dates", dates);
        Require.between("quantity.the-date", date, dates[0], dates[dates.length - 1]);
        double[] result = new double[censuses[0].length];
        for (int c = 0; c < dates.length; c++) {
            Require.length("quantity.a-census", censuses[c], result.length);
            Require.nonNegative("quantity.a-census", censuses[c]);
            // A spline is linear in its values, so one weight for each census serves every age.
            double[] unit = new double[dates.length];
            unit[c] = 1;
            double weight = dates.length == 2
                    ? (date - dates[1 - c]) / (dates[c] - dates[1 - c])
                    : new SplineInterpolator().interpolate(dates, unit).value(date);
            for (int x = 0; x < result.length; x++) {
                result[x] += weight * censuses[c][x];
            }
        }
        Arrays.setAll(result, x -> Math.max(0, result[x]));
        return result;
    }
}
