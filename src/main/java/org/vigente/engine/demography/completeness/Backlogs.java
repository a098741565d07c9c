package org.vigente.engine.demography.completeness;

import java.util.Arrays;
import org.vigente.engine.demography.Summaries;

/**
 * The registrations that came from clearing a backlog: in a month whose late registrations are more than twice the most
 * of the two years before, those beyond the usual number. The latest few months are no precedent, since a clearance can
 * last that long. A campaign that recurs is its own precedent from the second time, and is learned as an ordinary delay.
 */
final class Backlogs {
    private static final int LATE_DELAY = 3;
    private static final int MONTHS_COMPARED = 24;
    private static final int LONGEST_CLEARANCE = 3;
    private static final int LEAST_PRECEDENTS = 6;

    private final ReportingTriangle triangle;

    /** By month of registration, the share of its late registrations that were backlog. */
    private final double[] backlogShare;

    Backlogs(ReportingTriangle triangle, int firstRegistration) {
        this.triangle = triangle;
        backlogShare = new double[triangle.months()];
        double[] late = new double[triangle.months()];
        for (int month = firstRegistration; month < late.length; month++) {
            for (int delay = LATE_DELAY; delay <= month; delay++) {
                late[month] += triangle.count(month - delay, delay);
            }
            int from = Math.max(firstRegistration + LATE_DELAY, month - MONTHS_COMPARED);
            if (month - LONGEST_CLEARANCE - from >= LEAST_PRECEDENTS) {
                double[] before = Arrays.copyOfRange(late, from, month - LONGEST_CLEARANCE);
                double most = Summaries.quantile(before, 1);
                if (late[month] > 2 * most + 3 * Math.sqrt(most + 1)) {
                    backlogShare[month] = 1 - Summaries.median(before) / late[month];
                }
            }
        }
    }

    /** A month's events that were registered as backlog, up to a delay. */
    double cleared(int month, int longestDelay) {
        double sum = 0;
        for (int delay = LATE_DELAY; delay <= longestDelay && month + delay < backlogShare.length; delay++) {
            sum += backlogShare[month + delay] * triangle.count(month, delay);
        }
        return sum;
    }
}
