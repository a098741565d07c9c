package org.vigente.engine.demography.migration;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.Seasonality;

/**
 * Seasonal adjustment of monthly entries less exits, so that a summer's travellers are not taken for migrants.
 *
 * <p>A calendar month's effect is the median, over the last ten years, of its distance from the centred twelve-month
 * mean; the effects are made to sum to zero, so a whole year's balance is unchanged. Until every calendar month has such
 * a distance, it is the distance from the mean of the calendar months' medians. With any calendar month never observed,
 * season and migration cannot be told apart and {@link #seasonKnown()} is false. The effects are additive and fixed: they
 * overcorrect when travel itself collapses, and do not follow Easter.
 */
public final class NetCrossings {
    private static final int MONTHS_USED = 132;

    private final YearMonth first;

    private final double[] effects;
    private final boolean seasonKnown;

    /** Takes consecutive months; NaN marks one that was not observed. */
    public NetCrossings(YearMonth firstMonth, double[] net) {
        first = firstMonth;
        Require.finite(
                "quantity.net-crossings",
                Arrays.stream(net).filter(value -> !Double.isNaN(value)).toArray());
        double[] distances = new double[net.length];
        Arrays.setAll(
                distances, i -> i < 6 || i >= net.length - 6 ? Double.NaN : net[i] - Seasonality.centredMean(net, i));
        double[] detrended = medians(distances);
        double[] medians = Double.isNaN(Sums.of(detrended)) ? medians(net) : detrended;
        double mean = Sums.of(medians) / 12;
        seasonKnown = !Double.isNaN(mean);
        effects = Arrays.stream(medians)
                .map(value -> Double.isNaN(mean) ? 0 : value - mean)
                .toArray();
    }

    public boolean seasonKnown() {
        return seasonKnown;
    }

    /** The usual excess of a calendar month; 1 is January. */
    public double effect(int month) {
        return effects[month - 1];
    }

    private int calendarMonth(int index) {
        return (first.getMonthValue() - 1 + index) % 12;
    }

    private double[] medians(double[] series) {
        double[] medians = new double[12];
        Arrays.setAll(medians, month -> {
            double[] seen = IntStream.range(Math.max(0, series.length - MONTHS_USED), series.length)
                    .filter(i -> calendarMonth(i) == month && !Double.isNaN(series[i]))
                    .mapToDouble(i -> series[i])
                    .toArray();
            return seen.length == 0 ? Double.NaN : Summaries.median(seen);
        });
        return medians;
    }
}
