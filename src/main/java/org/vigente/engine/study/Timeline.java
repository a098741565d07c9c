package org.vigente.engine.study;

import java.time.LocalDate;
import java.time.MonthDay;

/**
 * A study's dates. A position is a share of the calendar year in which every month weighs a twelfth: the first day of
 * a month stands for its start and any other day for its end, so 30 June and 1 July are both mid-year.
 *
 * @param reference the position of the day that stocks are published for
 * @param step the length of a projection step in years, which is also the width of its age groups
 * @param observedUntil the first month whose observations are ignored
 */
public record Timeline(LocalDate baseDate, double reference, int step, int horizon, int observedUntil) {
    public static double position(MonthDay day) {
        int length = day.getMonth().minLength();
        int days = day.getDayOfMonth() == 1 ? 0 : Math.min(day.getDayOfMonth(), length);
        return (day.getMonthValue() - 1 + (double) days / length) / 12;
    }

    public static double position(LocalDate date) {
        return position(MonthDay.from(date));
    }

    public int baseYear() {
        return baseDate.getYear();
    }

    /** Whether a step starts in the year. The horizon has no say, as it is no part of any step's key. */
    public boolean publishes(int year) {
        return Math.floorMod(year - baseYear(), step) == 0;
    }

    /** Years since the reference date of year 0, so that every reference date is a whole number. */
    public double time(int year, double position) {
        return year + (position - reference);
    }

    public double time(LocalDate date) {
        return time(date.getYear(), position(date));
    }

    /** The time since the last reference date, at a position in the year; 1 on the reference date itself. */
    public double elapsed(double position) {
        return position > reference ? position - reference : position - reference + 1;
    }
}
