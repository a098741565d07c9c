package org.vigente.role.api.access;

/** What one client may ask: a token bucket for its rate, and a limit on its requests in progress. */
final class Allowance {
    /** Fewer than the threads that answer requests, so that one client cannot take them all. */
    static final int MOST_AT_ONCE = 128;

    private static final int BURST_SECONDS = 5;

    private final double perSecond;
    private double left;
    private long filledAt;
    private int inProgress;

    Allowance(double perSecond, long nanos) {
        this.perSecond = perSecond;
        this.left = perSecond * BURST_SECONDS;
        this.filledAt = nanos;
    }

    /** If true, {@link #end} must follow. */
    synchronized boolean begin(long nanos) {
        left = Math.min(perSecond * BURST_SECONDS, left + Math.max(0, nanos - filledAt) / 1e9 * perSecond);
        filledAt = Math.max(filledAt, nanos);
        if (left < 1 || inProgress == MOST_AT_ONCE) {
            return false;
        }
        left--;
        inProgress++;
        return true;
    }

    synchronized void end() {
        inProgress--;
    }
}
