package org.vigente.role.intake;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Asks Streams to commit at a {@link CommitPace}. A thread commits all its tasks together, so it needs one timer, which
 * any of them may hold. The timer stops when all is committed, since each tick gives Streams something to commit.
 */
final class CommitTimer {
    private static final Duration TICK = Duration.ofMillis(20);
    private static final ThreadLocal<CommitTimer> OF_THREAD = ThreadLocal.withInitial(CommitTimer::new);

    private final CommitPace pace = new CommitPace(System.nanoTime());
    private @Nullable Cancellable ticks;

    private CommitTimer() {}

    static CommitTimer ofThisThread() {
        return OF_THREAD.get();
    }

    void noteMessage(ProcessingContext task, long timestamp) {
        pace.noteMessage(task.currentSystemTimeMs() - timestamp);
        if (ticks == null) {
            ticks = task.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, unused -> tick(task));
            tick(task);
        }
    }

    /** For when a task closes, since it may hold the timer. The next message starts another. */
    void stop() {
        if (ticks != null) {
            ticks.cancel();
            ticks = null;
        }
    }

    private void tick(ProcessingContext task) {
        if (pace.tick(System.nanoTime())) {
            task.commit();
        } else if (pace.isAtRest()) {
            stop();
        }
    }
}
