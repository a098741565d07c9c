package org.vigente.engine.demography.completeness;

import java.time.YearMonth;
import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;

/**
 * How a year's events fall among its months, beyond the months' lengths.
 *
 * <p>Each month's daily rate is compared with the centred twelve-month mean (the ratio-to-moving-average method), over
 * the last ten years. A calendar month's factor is the mean of its ratios, after outliers such as an epidemic's peak are
 * pulled in, shrunk towards 1 by the share of the pattern that noise explains (James and Stein 1961). With under about
 * two and a half years there is nothing to tell pattern from noise, and months differ only by their days. The pattern
 * is taken to be fixed: moving holidays are not followed.
 */
public final class Seasonality {
    private static final int MONTHS_USED = 132;
    private static final int LEAST_SPARE_RATIOS = 6;

    /** In upper quartiles of the distance from a month's median: about three and a half standard deviations. */
    private static final double OUTLIER_DISTANCES = 3;

    private final double[] factors;

    private Seasonality(double[] factors) {
        this.factors = factors;
    }

    /** Learns from the counts of consecutive months; NaN marks a month that was not observed. */
    public static Seasonality estimate(YearMonth firstMonth, double[] counts) {
        double[] daily = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            if (!Double.isNaN(counts[i])) {
                Require.nonNegative("quantity.a-months-count", counts[i]);
            }
            daily[i] = counts[i] / firstMonth.plusMonths(i).lengthOfMonth();
        }
        return ofRates(firstMonth, daily, daily.length);
    }

    /** Learns from the first {@code end} of a series that no longer depends on the months' lengths. */
    static Seasonality ofRates(YearMonth firstMonth, double[] rates, int end) {
        double[][] ratios = new double[12][MONTHS_USED / 12];
        int[] counts = new int[12];
        for (int i = Math.max(0, end - MONTHS_USED) + 6; i < end - 6; i++) {
            double ratio = rates[i] / centredMean(rates, i);
            if (Double.isFinite(ratio)) {
                int month = (firstMonth.getMonthValue() - 1 + i) % 12;
                ratios[month][counts[month]++] = ratio - 1;
            }
        }
        Arrays.setAll(ratios, month -> Arrays.copyOf(ratios[month], counts[month]));
        double[] factors = shrunkMeans(ratios);
        Arrays.setAll(factors, month -> Math.max(0.01, 1 + factors[month]));
        return new Seasonality(Sums.scaledTo(factors, 12));
    }

    /** The mean of the twelve months centred on month i, the two at the ends counting half. */
    public static double centredMean(double[] series, int i) {
        return (Sums.of(series, i - 5, i + 6) + (series[i - 6] + series[i + 6]) / 2) / 12;
    }

    /** Each calendar month's robust mean deviation, shrunk towards zero. */
    private static double[] shrunkMeans(double[][] deviations) {
        double[] medians = new double[12];
        double[] all = new double
                [Arrays.stream(deviations).mapToInt(month -> month.length).sum()];
        int seen = 0;
        for (int month = 0, next = 0; month < 12; month++) {
            if (deviations[month].length > 0) {
                seen++;
                medians[month] = Summaries.median(deviations[month]);
                for (double value : deviations[month]) {
                    all[next++] = Math.abs(value - medians[month]);
                }
            }
        }
        double[] means = new double[12];
        if (all.length - seen < LEAST_SPARE_RATIOS) {
            return means;
        }
        double limit = OUTLIER_DISTANCES * Summaries.quantile(all, 0.75);
        double noise = 0;
        for (int month = 0; month < 12; month++) {
            if (deviations[month].length > 0) {
                double[] kept = new double[deviations[month].length];
                for (int i = 0; i < kept.length; i++) {
                    kept[i] = Summaries.clamp(deviations[month][i], medians[month] - limit, medians[month] + limit);
                }
                means[month] = Sums.of(kept) / kept.length;
                for (double value : kept) {
                    noise += (value - means[month]) * (value - means[month]) / (all.length - seen);
                }
            }
        }
        double signal = 0;
        for (int month = 0; month < 12; month++) {
            signal += deviations[month].length == 0
                    ? 0
                    : (means[month] * means[month] - noise / deviations[month].length) / seen;
        }
        for (int month = 0; month < 12; month++) {
            means[month] *= signal > 0 ? signal / (signal + noise / deviations[month].length) : 0;
        }
        return means;
    }

    /** The month's daily rate over the year's; {@code month} is 1 for January. */
    public double factor(int month) {
        return factors[month - 1];
    }

    /** The twelve months' shares of a year's events. */
    public double[] shares(int year) {
        double[] weights = new double[12];
        Arrays.setAll(weights, i -> factors[i] * YearMonth.of(year, i + 1).lengthOfMonth());
        return Sums.scaledTo(weights, 1);
    }
}
