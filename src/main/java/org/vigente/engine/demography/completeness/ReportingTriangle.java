package org.vigente.engine.demography.completeness;

import java.time.YearMonth;
import java.util.Arrays;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * Events counted by month of occurrence and month of registration, as known at the end of one month. Months are numbered
 * from 0, the first month of occurrence, to the month of that view.
 *
 * <p>A registration dated before its event counts as made in the event's month. Events with no registration date count
 * as known from the start. Fill it with {@link #add} and {@link #addUndated}, then hand it to {@link Nowcast}.
 */
public final class ReportingTriangle {
    private static final int MOST_MONTHS = 2400;

    private final YearMonth first;
    private final double[][] byDelay;
    private final double[] undated;

    /** The part of each count that belongs to the calendar month before: see {@link #addAfterCut}. */
    private final double[][] carried;

    public ReportingTriangle(YearMonth firstMonth, YearMonth lastRegistrationMonth) {
        first = firstMonth;
        int months = index(lastRegistrationMonth) + 1;
        Require.between("quantity.the-number-of-months", months, 1, MOST_MONTHS);
        byDelay = new double[months][];
        Arrays.setAll(byDelay, month -> new double[months - month]);
        undated = new double[months];
        carried = new double[months][];
        Arrays.setAll(carried, month -> new double[months - month]);
    }

    /** Adds events. Those that occurred or were registered after the last month are not yet known, and are left out. */
    public void add(YearMonth occurred, YearMonth registered, double count) {
        int month = checked(occurred, count);
        int delay = Math.max(0, index(registered) - month);
        if (month + delay < months()) {
            byDelay[month][delay] += count;
        }
    }

    /**
     * In a view from within a month, every month of registration is cut at the same point. This adds events that were
     * registered after the cut, and so count with the next month.
     */
    public void addAfterCut(YearMonth occurred, YearMonth registered, double count) {
        add(occurred, registered.plusMonths(1), count);
        int delay = index(registered) + 1 - index(occurred);
        if (delay > 0 && index(registered) + 1 < months()) {
            carried[index(occurred)][delay] += count;
        }
    }

    public void addUndated(YearMonth occurred, double count) {
        int month = checked(occurred, count);
        if (month < months()) {
            undated[month] += count;
        }
    }

    public YearMonth firstMonth() {
        return first;
    }

    public int months() {
        return undated.length;
    }

    public int index(YearMonth month) {
        return 12 * (month.getYear() - first.getYear()) + month.getMonthValue() - first.getMonthValue();
    }

    /** The events of a month that were registered exactly so many months later; zero if that is still to come. */
    public double count(int month, int delay) {
        return delay < byDelay[month].length ? byDelay[month][delay] : 0;
    }

    /** The part of {@link #count} that was registered after the cut of the month before. */
    double carried(int month, int delay) {
        return delay < carried[month].length ? carried[month][delay] : 0;
    }

    /** The events of any month that were registered in this one. */
    double registeredIn(int month) {
        double events = 0;
        for (int delay = 0; delay <= month; delay++) {
            events += count(month - delay, delay);
        }
        return events;
    }

    public double undated(int month) {
        return undated[month];
    }

    public double reported(int month) {
        return reportedBy(month, months());
    }

    public double reportedBy(int month, int delay) {
        return undated[month] + Sums.of(byDelay[month], 0, Math.min(delay + 1, byDelay[month].length));
    }

    /** The first month in which anything was registered, or {@link #months()} if nothing has a date. */
    public int firstRegistration() {
        int earliest = months();
        for (int month = 0; month < earliest; month++) {
            for (int delay = 0; month + delay < earliest; delay++) {
                if (byDelay[month][delay] > 0) {
                    earliest = month + delay;
                }
            }
        }
        return earliest;
    }

    private int checked(YearMonth occurred, double count) {
        Require.nonNegative("quantity.a-count", count);
        if (occurred.isBefore(first)) {
            throw new UnsuitableValueException(Message.of("demography.event-too-early", first, occurred));
        }
        return index(occurred);
    }
}
