package org.vigente.engine.demography.completeness;

import java.time.YearMonth;
import org.vigente.engine.demography.Require;

/**
 * Births counted only if registered by a fixed age (INEC's projections for Ecuador, section 1.4.1), which keeps out the
 * duplicates that late registration brings. Age at registration is the difference of the two calendar months.
 *
 * <p>By cohort, a year is not final until its last birth has reached the cut-off. By period, a year is final at its end,
 * but it is misled when births or delays are changing, or by a registration campaign.
 */
public final class RegistrationCutoff {
    /** A year's count, and whether every registration that could enter it falls within the triangle. */
    public record CutoffCount(double events, boolean complete) {}

    private RegistrationCutoff() {}

    /** The events of a year registered at most {@code months} later, and those without a date. */
    public static CutoffCount byCohort(ReportingTriangle triangle, int year, int months) {
        Require.atLeast("quantity.the-cut-off-in-months", months, 0);
        int january = triangle.index(YearMonth.of(year, 1));
        double events = 0;
        for (int month = Math.max(0, january); month < Math.min(january + 12, triangle.months()); month++) {
            events += triangle.reportedBy(month, months);
        }
        return new CutoffCount(events, january >= 0 && january + 11 + months < triangle.months());
    }

    /** The registrations made in a year at most {@code months} after the event, and that year's undated events. */
    public static CutoffCount byPeriod(ReportingTriangle triangle, int year, int months) {
        Require.atLeast("quantity.the-cut-off-in-months", months, 0);
        int january = triangle.index(YearMonth.of(year, 1));
        double events = 0;
        for (int month = Math.max(0, january); month < Math.min(january + 12, triangle.months()); month++) {
            events += triangle.undated(month);
            for (int delay = 0; delay <= Math.min(months, month); delay++) {
                events += triangle.count(month - delay, delay);
            }
        }
        return new CutoffCount(events, january >= months && january + 11 < triangle.months());
    }
}
