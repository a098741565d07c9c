package org.vigente.revision.calibration;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vigente.demography.Summaries;

/**
 * How far registration has got, judged from the counts alone.
 *
 * @param last the last month of registration that is not a stray date
 * @param closed the last one that is over: the month before, while the last still has fewer registrations than usual
 */
record Reach(int last, int closed) {
    private static final double SOLID_SHARE = 0.1;
    private static final double FEWEST_SOLID = 3;

    /** A gap in which no more registrations than this were expected is chance. */
    private static final double CHANCE_EVENTS = 10;

    private static final double OPEN_DEVIATIONS = 2;

    /**
     * Empty if nothing has a registration date.
     *
     * @param typical the events of an ordinary month
     * @param declaredEnd the month after the last that the source has declared fully sent, or 0
     */
    static Optional<Reach> of(Register register, double typical, int declaredEnd) {
        NavigableMap<Integer, Double> months = register.registrations();
        if (months.isEmpty()) {
            return Optional.empty();
        }
        int last = months.firstKey();
        for (Map.Entry<Integer, Double> month : months.entrySet()) {
            boolean solid = month.getValue() >= Math.max(FEWEST_SOLID, SOLID_SHARE * typical);
            if (solid || (month.getKey() - last - 1) * typical <= CHANCE_EVENTS) {
                last = month.getKey();
            }
        }
        double[] series = IntStream.rangeClosed(Math.max(months.firstKey(), last - 12), last)
                .mapToDouble(month -> months.getOrDefault(month, 0.0))
                .toArray();
        int closed = Math.max(declaredEnd - 1, endsShort(series, OPEN_DEVIATIONS) ? last - 1 : last);
        return Optional.of(new Reach(Math.max(last, closed), closed));
    }

    /** Whether the last figure is clearly below both the usual one and the one before it. */
    static boolean endsShort(double[] series, double deviations) {
        if (series.length < 2) {
            return false;
        }
        double[] before = Arrays.copyOf(series, series.length - 1);
        double usual = Summaries.median(before);
        double deviation = Math.max(Summaries.robustDeviation(before), Math.sqrt(usual));
        double latest = series[before.length];
        return latest < SOLID_SHARE * usual
                || latest < Math.min(usual, before[before.length - 1]) - deviations * deviation;
    }
}
