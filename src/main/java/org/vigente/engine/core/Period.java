package org.vigente.engine.core;

import java.time.LocalDate;
import java.time.YearMonth;

/**
 * A run of whole months. A month is numbered {@code 12 * year + (monthOfYear - 1)} everywhere.
 *
 * @param firstMonth the first month's number
 * @param months the length, at least 1
 */
public record Period(int firstMonth, int months) implements Comparable<Period>, Worded {
    public Period {
        if (firstMonth < 0 || months < 1) {
            throw new IllegalArgumentException("No period starts in month " + firstMonth + " and lasts " + months);
        }
    }

    public static int monthNumber(int year, int monthOfYear) {
        return 12 * year + monthOfYear - 1;
    }

    public static int monthNumber(LocalDate date) {
        return monthNumber(date.getYear(), date.getMonthValue());
    }

    public static YearMonth yearMonth(int monthNumber) {
        return YearMonth.of(monthNumber / 12, monthNumber % 12 + 1);
    }

    public static Period ofMonth(int year, int monthOfYear) {
        return new Period(monthNumber(year, monthOfYear), 1);
    }

    public static Period ofYear(int year) {
        return new Period(12 * year, 12);
    }

    /** The twelve months that end on 30 June of the year. */
    public static Period ofYearToJune(int year) {
        return new Period(12 * year - 6, 12);
    }

    /** The month after the last one. */
    public int endMonth() {
        return firstMonth + months;
    }

    public int firstYear() {
        return firstMonth / 12;
    }

    public int lastYear() {
        return (endMonth() - 1) / 12;
    }

    public boolean contains(int month) {
        return month >= firstMonth && month < endMonth();
    }

    /** The number of months in both periods. */
    public int overlap(Period other) {
        return Math.max(0, Math.min(endMonth(), other.endMonth()) - Math.max(firstMonth, other.firstMonth));
    }

    @Override
    public int compareTo(Period other) {
        int byStart = Integer.compare(firstMonth, other.firstMonth);
        return byStart != 0 ? byStart : Integer.compare(months, other.months);
    }

    /** As people write it: 2019, 2019-03, 2011 to 2019, or 2018-07 to 2019-06. */
    @Override
    public String toString() {
        if (firstMonth % 12 == 0 && months % 12 == 0) {
            return months == 12 ? Integer.toString(firstYear()) : firstYear() + " to " + lastYear();
        }
        return months == 1
                ? yearMonth(firstMonth).toString()
                : yearMonth(firstMonth) + " to " + yearMonth(endMonth() - 1);
    }

    @Override
    public Message message() {
        boolean years = firstMonth % 12 == 0 && months % 12 == 0;
        Object first = years ? firstYear() : yearMonth(firstMonth);
        Object last = years ? lastYear() : yearMonth(endMonth() - 1);
        return first.equals(last) ? Message.of("core.verbatim", first) : Message.of("core.span", first, last);
    }
}
