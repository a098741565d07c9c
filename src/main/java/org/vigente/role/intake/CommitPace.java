package org.vigente.role.intake;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Says when one thread of intake should commit. Streams works for a fixed time between commits, however long they take,
 * so on a busy machine or a slow disk it would do little else, and fall behind for good. Here a thread that still has
 * messages works for twice as long as its last commit took. It also works for a quarter of the time that they have
 * already waited, so that a backlog is not slowed by prompt commits. Times are those of {@link System#nanoTime}.
 */
final class CommitPace {
    /** Streams commits this often by itself, whatever is asked of it. */
    static final Duration LONGEST = Duration.ofSeconds(3);

    private static final long SHORTEST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int WORK_PER_COMMIT = 2;
    private static final int WAIT_PER_WORK = 4;
    /** Bounds the delay that this adds, also when a broker's clock is behind. */
    private static final long LONGEST_WAIT_MILLIS = 2000;
    /** The first may come before the thread has polled again. */
    private static final int QUIET_TICKS = 2;

    private long resumed;
    private long lastCommitNanos;
    private long waitedNanos;
    private boolean committing;
    private boolean uncommitted;
    private int ticksSinceMessage;

    CommitPace(long now) {
        resumed = now - SHORTEST_NANOS;
    }

    void noteMessage(long waitedMillis) {
        waitedNanos = TimeUnit.MILLISECONDS.toNanos(Math.min(waitedMillis, LONGEST_WAIT_MILLIS));
        uncommitted = true;
        ticksSinceMessage = -1;
    }

    /** Call it between batches, until it is {@link #isAtRest}. True if a commit should follow at once. */
    boolean tick(long now) {
        if (committing) {
            committing = false;
            lastCommitNanos = now - resumed;
            resumed = now;
        }
        long worked = now - resumed;
        boolean caughtUp = ++ticksSinceMessage >= QUIET_TICKS;
        long enough = Math.max(WORK_PER_COMMIT * lastCommitNanos, waitedNanos / WAIT_PER_WORK);
        if (uncommitted && worked >= SHORTEST_NANOS && (caughtUp || worked >= enough)) {
            uncommitted = false;
            committing = true;
            resumed = now;
        }
        return committing;
    }

    boolean isAtRest() {
        return !uncommitted && !committing;
    }
}
