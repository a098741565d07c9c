package org.vigente.role.reviser;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.RunSize;
import org.vigente.store.versions.StoredIntervals;

/**
 * Chooses whose intervals one worker draws next. A draw cannot be paused, so long ones have a worker to themselves and
 * never hold up the short. Within a lane, studies take turns.
 */
final class IntervalLane {
    private final boolean forLong;
    private final Map<String, Long> lastTurns = new HashMap<>();
    private long turns;

    IntervalLane(boolean forLong) {
        this.forLong = forLong;
    }

    /** A short draw is small too, so it need not wait for the heap that a long one holds. */
    Requester requester() {
        return forLong ? Requester.BACKGROUND : Requester.BRIEF;
    }

    /** Of those that have waited equally, as after a restart, the shortest goes first. */
    Optional<StoredIntervals.Due> next(List<StoredIntervals.Due> due, Function<StoredIntervals.Due, RunSize> sizes) {
        Optional<StoredIntervals.Due> next = due.stream()
                .filter(one -> sizes.apply(one).drawsLong() == forLong)
                .min(Comparator.<StoredIntervals.Due>comparingLong(one -> lastTurns.getOrDefault(one.study(), 0L))
                        .thenComparing(one -> one.asked() == 0)
                        .thenComparingLong(one -> sizes.apply(one).steps()));
        next.ifPresent(one -> lastTurns.put(one.study(), ++turns));
        return next;
    }
}
