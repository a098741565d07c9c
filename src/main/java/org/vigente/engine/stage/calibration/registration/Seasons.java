package org.vigente.engine.stage.calibration.registration;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.vigente.engine.demography.completeness.Seasonality;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.stage.evidence.ObservedYear;

/** Gives each year the seasonality of the monthly counts up to its end, so that later counts never change it. */
public final class Seasons {
    private static final int YEARS_USED = 11;
    private static final int FEWEST_MONTHS = 30;

    private Seasons() {}

    public static NavigableMap<Integer, ObservedYear> learn(NavigableMap<Integer, ObservedYear> years) {
        NavigableMap<Integer, double[]> monthly = new TreeMap<>();
        NavigableMap<Integer, ObservedYear> learned = new TreeMap<>(years);
        years.forEach((year, observed) -> {
            if (observed.states(Breakdown.MONTH)) {
                monthly.put(year, months(observed));
            }
            int first = year - YEARS_USED + 1;
            var series = new double[12 * YEARS_USED];
            Arrays.fill(series, Double.NaN);
            monthly.tailMap(first).forEach((at, months) -> System.arraycopy(months, 0, series, 12 * (at - first), 12));
            if (Arrays.stream(series).filter(count -> !Double.isNaN(count)).count() >= FEWEST_MONTHS) {
                double[] shares =
                        Seasonality.estimate(YearMonth.of(first, 1), series).shares(year);
                learned.put(year, observed.with(observed.correction().withSeasonality(shares)));
            }
        });
        return learned;
    }

    /** Each month's events, late ones included; NaN where some are unseen. */
    private static double[] months(ObservedYear observed) {
        SourceYear source = Objects.requireNonNull(observed.breakdowns().get(Breakdown.MONTH));
        boolean own = source.source().equals(observed.total().source());
        double[] months = own ? observed.correction().late().clone() : new double[12];
        source.timings().stream()
                .filter(timing -> timing.toMonth() - timing.fromMonth() == 1)
                .forEach(timing -> months[timing.fromMonth()] += timing.persons());
        for (int month = 0; month < 12; month++) {
            boolean seen = source.months()[month]
                    && !(own
                            && (observed.correction().isSilent(month)
                                    || observed.correction().toCome()[month] > 0));
            months[month] = seen ? Math.max(0, months[month]) : Double.NaN;
        }
        return months;
    }
}
