package org.vigente.engine.demography.completeness;

import java.time.YearMonth;
import java.util.OptionalInt;
import org.vigente.engine.demography.Require;

/**
 * Births counted only if registered by a fixed age (INEC's projections for Ecuador, section 1.4.1), which keeps out the
 * duplicates that late registration brings. Age at registration is the difference of the two calendar months.
 *
 * <p>By cohort, a year is not final until its last birth has reached the cut-off. By period, a year is final at its end,
 * but it is misled when births or delays are changing, or by a registration campaign.
 */
public record RegistrationCutoff(boolean byPeriod, int months) {
    /** A year's count, and whether every registration that could enter it falls within the triangle. */
    public record CutoffCount(double events, boolean complete) {}

    public RegistrationCutoff {
        Require.atLeast("quantity.the-cut-off-in-months", months, 0);
    }

    /** The month that an event counts in, or none if it was registered too late. */
    public OptionalInt countedIn(int occurred, int registered) {
        return registered - occurred > months ? OptionalInt.empty() : OptionalInt.of(byPeriod ? registered : occurred);
    }

    /** Whether a register whose events start in {@code firstMonth} has the earliest that a month can count. */
    public boolean startsInTime(int month, int firstMonth) {
        return month - (byPeriod ? months : 0) >= firstMonth;
    }

    /** Whether registration up to {@code lastRegistered} has the last events that a month can count. */
    public boolean isReached(int month, int lastRegistered) {
        return month + (byPeriod ? 0 : months) <= lastRegistered;
    }

    /** The events that count in a year, with its undated ones. */
    public CutoffCount count(ReportingTriangle triangle, int year) {
        int january = triangle.index(YearMonth.of(year, 1));
        double events = 0;
        for (int month = 0; month < Math.min(january + 12, triangle.months()); month++) {
            events += month >= january ? triangle.undated(month) : 0;
            for (int delay = 0; month + delay < triangle.months(); delay++) {
                boolean counts =
                        countedIn(month, month + delay).stream().anyMatch(in -> in >= january && in < january + 12);
                events += counts ? triangle.count(month, delay) : 0;
            }
        }
        return new CutoffCount(events, startsInTime(january, 0) && isReached(january + 11, triangle.months() - 1));
    }
}
