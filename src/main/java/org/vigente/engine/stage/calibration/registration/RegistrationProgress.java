package org.vigente.engine.stage.calibration.registration;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.MonthlyExpectation;
import org.vigente.engine.observation.Cell;

/**
 * How far registration has got, judged from the counts alone.
 *
 * @param last the last month of registration that is not a stray date
 * @param closed the last one that is over: the month before, while the last still has fewer registrations than usual
 * @param open the day that the last month has reached; null if it is over, or has no days
 * @param declaredEnd the month after the last that the source has declared fully sent, or 0
 * @param daysBefore the busy days just before the one reached, if there are days and they are not declared
 */
public record RegistrationProgress(
        int last, int closed, @Nullable MonthInProgress open, int declaredEnd, List<MonthInProgress> daysBefore) {
    /** A day counts as reached with this share of a month's events on or after it, and with three at least in a larger register. */
    private static final double REACHED_SHARE = 1 / 300.0;

    private static final double ROUNDING = 1e-6;
    private static final double SOLID_SHARE = 0.1;
    private static final double FEWEST_SOLID = 3;

    /** A gap in which no more registrations than this were expected is chance. */
    private static final double CHANCE_EVENTS = 10;

    private static final double SHORT_DEVIATIONS = 3;
    private static final double LEAST_SHORTFALL = 0.05;

    /** Months above this multiple of the median are backlogs, and say nothing of how low a whole month can be. */
    private static final double BACKLOG = 2;

    static final int MONTHS_COMPARED = 72;

    /**
     * Empty if no more than a few stray events have a registration date.
     *
     * @param typical the events of an ordinary month
     * @param declaredEnd the month after the last that the source has declared fully sent, or 0
     */
    static Optional<RegistrationProgress> of(RegisteredEvents register, double typical, int declaredEnd) {
        NavigableMap<Integer, Double> months = register.registrations();
        if (months.isEmpty() || months.values().stream().reduce(0.0, Double::sum) < SOLID_SHARE * typical) {
            return Optional.empty();
        }
        int last = months.firstKey();
        for (Map.Entry<Integer, Double> month : months.entrySet()) {
            boolean solid = month.getValue() >= Math.max(FEWEST_SOLID, SOLID_SHARE * typical);
            if (solid || (month.getKey() - last - 1) * typical <= CHANCE_EVENTS) {
                last = month.getKey();
            }
        }
        // Days are kept as shares, which do not give whole numbers back exactly.
        double enough = Math.max(Math.min(FEWEST_SOLID, typical / 30), REACHED_SHARE * typical) - ROUNDING;
        Optional<LocalDate> reached = last < declaredEnd ? Optional.empty() : lastDay(register, last, enough);
        if (reached.isPresent()) {
            int month = Period.monthNumber(reached.get());
            MonthInProgress open = MonthInProgress.of(register, reached.get());
            List<MonthInProgress> before = month < declaredEnd ? List.of() : open.daysBefore(register, enough);
            return Optional.of(
                    month < declaredEnd || open.elapsed() >= 1
                            ? new RegistrationProgress(month, month, null, declaredEnd, before)
                            : new RegistrationProgress(month, month - 1, open, declaredEnd, before));
        }
        int closed = Math.max(declaredEnd - 1, endsShort(series(months, last), last) ? last - 1 : last);
        return Optional.of(new RegistrationProgress(Math.max(last, closed), closed, null, declaredEnd, List.of()));
    }

    /** The last month that delays are read from: one in progress serves only if its day is known. */
    public int lastRead() {
        return open == null ? closed : last;
    }

    /** The same, had the source declared everything sent. */
    RegistrationProgress allSent() {
        return new RegistrationProgress(last, closed, open, last + 1, daysBefore);
    }

    /** The share of that month that has passed. */
    public double elapsed() {
        return open == null ? 1 : open.elapsed();
    }

    /** Whether it stands clearly behind another: by a month that is over, or by half a month of days. */
    boolean isBehind(RegistrationProgress other) {
        return lastRead() + elapsed() + 0.5 < other.lastRead() + other.elapsed();
    }

    /** Empty if the latest registrations mostly have no day. One or two mistyped dates do not move it. */
    private static Optional<LocalDate> lastDay(RegisteredEvents register, int last, double enough) {
        double later = 0;
        for (int month = last; month >= last - 1; month--) {
            double[] days = register.byDay(month);
            if (2 * days[Cell.NO_DAY] > Sums.of(days)) {
                break;
            }
            for (int day = Period.yearMonth(month).lengthOfMonth(); day > 0; day--) {
                later += days[day];
                if (days[day] > 0 && later >= enough) {
                    return Optional.of(Period.yearMonth(month).atDay(day));
                }
            }
        }
        return Optional.empty();
    }

    /** The registrations of the latest months, up to one. */
    public static double[] series(NavigableMap<Integer, Double> months, int last) {
        return IntStream.rangeClosed(Math.max(months.firstKey(), last - MONTHS_COMPARED), last)
                .mapToDouble(month -> months.getOrDefault(month, 0.0))
                .toArray();
    }

    /** What the figures before the last, which is that of month {@code last}, led one to expect of it. */
    public static MonthlyExpectation expect(double[] series, int last) {
        double most = BACKLOG * Summaries.median(series) + CHANCE_EVENTS;
        double[] before = Arrays.stream(series, 0, series.length - 1)
                .map(count -> Math.min(most, count))
                .toArray();
        return MonthlyExpectation.next(Period.yearMonth(last - before.length), before);
    }

    /** Whether the last figure is clearly below what was expected. */
    static boolean endsShort(double[] series, int last) {
        if (series.length < 2) {
            return false;
        }
        MonthlyExpectation expected = expect(series, last);
        double margin = Math.max(SHORT_DEVIATIONS * expected.error(), LEAST_SHORTFALL * expected.mean());
        return series[series.length - 1] < Math.max(SOLID_SHARE * expected.mean(), expected.mean() - margin);
    }
}
