package org.vigente.engine.demography.completeness;

import java.util.Arrays;
import org.vigente.engine.demography.Summaries;

/**
 * The registrations that came from clearing a backlog: in a calendar month whose late registrations are more than twice the
 * most of the two years before, those beyond the usual number. The latest few months are no precedent,
 * since a clearance can last that long. A campaign that recurs is its own precedent from the
 * second time, and is learned as an ordinary delay.
 */
final class Backlogs {
    private static final int LATE_DELAY = 3;
    private static final int MONTHS_COMPARED = 24;
    private static final int LONGEST_CLEARANCE = 3;
    private static final int LEAST_PRECEDENTS = 6;

    /** From this share of the limit, a growing part is backlog, so that no single event throws a switch. */
    private static final double FIRST_SIGN = 0.75;

    private final ReportingTriangle triangle;

    /** By month of registration, the share of its late registrations that were backlog. */
    private final double[] backlogShare;

    Backlogs(ReportingTriangle triangle, int firstRegistration) {
        this.triangle = triangle;
        backlogShare = new double[triangle.months()];
        double[] late = new double[triangle.months()];
        for (int month = firstRegistration; month < late.length; month++) {
            for (int delay = LATE_DELAY; delay <= month; delay++) {
                late[month] += beforeCut(month - delay, delay) + triangle.carried(month - delay, delay + 1);
            }
            int from = Math.max(firstRegistration + LATE_DELAY, month - MONTHS_COMPARED);
            if (month - LONGEST_CLEARANCE - from >= LEAST_PRECEDENTS) {
                double[] before = Arrays.copyOfRange(late, from, month - LONGEST_CLEARANCE);
                double most = Summaries.quantile(before, 1);
                double limit = 2 * most + 3 * Math.sqrt(most + 1);
                double excess = Summaries.clamp((late[month] / limit - FIRST_SIGN) / (1 - FIRST_SIGN), 0, 1);
                backlogShare[month] = excess > 0 ? excess * (1 - Summaries.median(before) / late[month]) : 0;
            }
        }
    }

    /** A month's events that were registered as backlog, up to a delay. */
    double cleared(int month, int longestDelay) {
        double sum = 0;
        for (int delay = LATE_DELAY; delay <= longestDelay && month + delay < backlogShare.length; delay++) {
            sum += backlogShare[month + delay] * beforeCut(month, delay);
            sum += delay > LATE_DELAY ? backlogShare[month + delay - 1] * triangle.carried(month, delay) : 0;
        }
        return sum;
    }

    private double beforeCut(int month, int delay) {
        return triangle.count(month, delay) - triangle.carried(month, delay);
    }
}
