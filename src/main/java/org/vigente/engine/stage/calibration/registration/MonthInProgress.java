package org.vigente.engine.stage.calibration.registration;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;

/**
 * The day that registration has reached, on the register's own calendar: each day of the week weighs by its share of the
 * last year's registrations, so a month that has only a closed weekend left is over.
 *
 * @param weekdays the weights, Monday's first; empty for a register that is dated in a few batches a month
 */
public record MonthInProgress(LocalDate today, double[] weekdays) {
    /** The busy days before the one reached whose estimates still count. */
    static final int DAYS_BEFORE = 6;

    private static final int MONTHS_OF_WEEKDAYS = 12;

    /** Fewer days of registration than this in a year are monthly or fortnightly batches. */
    private static final int FEWEST_DAYS = 40;

    /** A day of the week with under this share of the registrations is a day of rest. */
    private static final double RESTING_SHARE = 0.02;

    static MonthInProgress of(RegisteredEvents register, LocalDate today) {
        int last = Period.monthNumber(today);
        var weekdays = new double[7];
        Set<Integer> days = new HashSet<>();
        for (RegisteredEvents.RegisteredCount count : register.counts()) {
            int month = count.registered();
            if (month >= 0 && month < last && month >= last - MONTHS_OF_WEEKDAYS) {
                double[] shares = count.days().shares();
                int first = firstWeekday(month);
                for (int day = 1; day < shares.length; day++) {
                    if (shares[day] > 0) {
                        weekdays[(first + day - 1) % 7] += shares[day] * count.events();
                        days.add(32 * month + day);
                    }
                }
            }
        }
        if (days.size() < FEWEST_DAYS) {
            return new MonthInProgress(today, new double[0]);
        }
        double[] shares = Sums.scaledTo(weekdays, 1);
        Arrays.setAll(shares, day -> shares[day] < RESTING_SHARE ? 0 : shares[day]);
        return new MonthInProgress(today, shares);
    }

    /**
     * The days just before this one that had {@code enough} registrations, latest first; none for a register of batches. Quiet days
     * become known only together, once a later day is reached, so they must not each count as a day's news.
     */
    List<MonthInProgress> daysBefore(RegisteredEvents register, double enough) {
        if (weekdays.length == 0) {
            return List.of();
        }
        Map<Integer, double[]> months = new HashMap<>();
        return IntStream.rangeClosed(1, 3 * DAYS_BEFORE)
                .mapToObj(today::minusDays)
                .filter(day -> months.computeIfAbsent(Period.monthNumber(day), register::byDay)[day.getDayOfMonth()]
                        > Math.max(0, enough))
                .limit(DAYS_BEFORE)
                .map(day -> new MonthInProgress(day, weekdays))
                .toList();
    }

    /** The share of the month that has passed. */
    double elapsed() {
        int month = Period.monthNumber(today);
        return weightOf(month, today.getDayOfMonth()) / weightOf(month, today.lengthOfMonth());
    }

    /** How many days of another month, with their fraction, bring it as far on as this one is. */
    double sameAgeIn(int month) {
        YearMonth other = Period.yearMonth(month);
        if (weekdays.length == 0) {
            // A register that is dated on the 15th of each month must be cut after the 15th, in February too.
            return Math.max(today.getDayOfMonth(), Math.round(elapsed() * other.lengthOfMonth()));
        }
        double left = elapsed() * weightOf(month, other.lengthOfMonth());
        int first = firstWeekday(month);
        for (int day = 0; day < other.lengthOfMonth(); day++) {
            double weight = weekdays[(first + day) % 7];
            if (weight > left) {
                return day + left / weight;
            }
            left -= weight;
        }
        return other.lengthOfMonth();
    }

    private double weightOf(int month, int days) {
        int first = firstWeekday(month);
        double sum = 0;
        for (int day = 0; day < days; day++) {
            sum += weekdays.length == 0 ? 1 : weekdays[(first + day) % 7];
        }
        return sum;
    }

    private static int firstWeekday(int month) {
        return Period.yearMonth(month).atDay(1).getDayOfWeek().ordinal();
    }
}
