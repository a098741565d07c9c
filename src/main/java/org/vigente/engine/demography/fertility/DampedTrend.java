package org.vigente.engine.demography.fertility;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;

/**
 * Total fertility that follows its recent trend for a few years, then settles towards a long-run level, from above or
 * below. There is no floor.
 *
 * <p>With y = ln TFR, L = ln(long run) and b the slope, y(last + h) = L + (y - L + b (d + ... + d^h)) exp(-(h / T)^2),
 * a damped trend (Gardner and McKenzie 1985) whose distance from the long run closes slowly at first. T is 15 years, or
 * as long as the distance from 1.6 takes at 2.5% a year. Level and slope come from a Kalman filter, so gaps are allowed, one year
 * gives a slope of zero, and a small population's chance swings are discounted.
 *
 * <p>The constants did best 1 to 10 years ahead, from origins since 1990, on Norway and the UN's series for Brazil,
 * Chile, Ecuador, Mexico and Sweden. It cannot foresee a turn, and beyond twenty years it is little more than the
 * long-run level, which is an assumption.
 *
 * @param level the TFR of the last year, filtered
 * @param slope the yearly change of ln TFR
 */
public record DampedTrend(int lastYear, double level, double slope, double longRun) {
    public static final double DEFAULT_LONG_RUN = 1.6;

    static final double DAMPING = 0.8;
    private static final double SETTLING_YEARS = 15;
    private static final double FASTEST_SETTLING = 0.025;
    private static final double SLOPE_VARIANCE = 0.015 * 0.015;
    private static final double LEVEL_VARIANCE = 0.36 * SLOPE_VARIANCE;

    /** A steeper yearly change is a break in the data, not a trend. */
    private static final double STEEPEST_SLOPE = 0.1;

    public DampedTrend {
        Require.positive("quantity.the-long-run-tfr", longRun);
        Require.positive("quantity.the-tfr", level);
    }

    /** For rates free of chance variation. Years increase, and may have gaps. */
    public static DampedTrend fit(int[] years, double[] tfr, double longRun) {
        return filter(years, tfr, new double[tfr.length], longRun);
    }

    /** For rates computed from so many births a year, whose logarithms have variance 1 / births. */
    public static DampedTrend fit(int[] years, double[] tfr, double[] births, double longRun) {
        Require.length("quantity.births", births, tfr.length);
        Require.positive("quantity.births", births);
        return filter(years, tfr, Arrays.stream(births).map(count -> 1 / count).toArray(), longRun);
    }

    private static DampedTrend filter(int[] years, double[] tfr, double[] noise, double longRun) {
        Require.years(years, tfr.length);
        Require.positive("quantity.the-tfr", tfr);
        double level = StrictMath.log(tfr[0]);
        double slope = 0;
        double levelVariance = noise[0];
        double covariance = 0;
        double slopeVariance = SLOPE_VARIANCE / (1 - DAMPING * DAMPING);
        for (int i = 1; i < years.length; i++) {
            for (int year = years[i - 1]; year < years[i]; year++) {
                slope *= DAMPING;
                level += slope;
                slopeVariance = DAMPING * DAMPING * slopeVariance + SLOPE_VARIANCE;
                levelVariance += 2 * DAMPING * covariance + slopeVariance + LEVEL_VARIANCE;
                covariance = DAMPING * covariance + slopeVariance;
            }
            double total = levelVariance + noise[i];
            double error = StrictMath.log(tfr[i]) - level;
            level += levelVariance / total * error;
            slope = Summaries.clamp(slope + covariance / total * error, -STEEPEST_SLOPE, STEEPEST_SLOPE);
            slopeVariance -= covariance * covariance / total;
            covariance *= noise[i] / total;
            levelVariance *= noise[i] / total;
        }
        return new DampedTrend(years[years.length - 1], StrictMath.exp(level), slope, longRun);
    }

    public double at(int year) {
        Require.atLeast("quantity.the-year", year, lastYear);
        double ahead = year - lastYear;
        double distance = StrictMath.log(level / longRun);
        double trend = slope * DAMPING * (1 - StrictMath.pow(DAMPING, ahead)) / (1 - DAMPING);
        return longRun * StrictMath.exp((distance + trend) * (1 - settled(year)));
    }

    /** The share of the way to the long run that is covered by a year. It is the same for any long run, so paths cannot cross. */
    public double settled(int year) {
        double distance = Math.abs(StrictMath.log(level / DEFAULT_LONG_RUN));
        double progress = (year - lastYear) / Math.max(SETTLING_YEARS, distance / FASTEST_SETTLING);
        return -StrictMath.expm1(-progress * progress);
    }
}
