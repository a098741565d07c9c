package org.vigente.host.health;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Follows how long an open transaction has held up each partition's committed readers. */
final class OpenTransactions {
    private final Map<String, HeldOffset> held = new HashMap<>();

    private record HeldOffset(long stableOffset, Instant since) {}

    /** A busy partition nearly always has a gap. It is held up only while its last stable offset stands still. */
    Duration observe(String partition, long stableOffset, long end, Instant now) {
        if (stableOffset >= end) {
            held.remove(partition);
            return Duration.ZERO;
        }
        HeldOffset standing = held.merge(
                partition,
                new HeldOffset(stableOffset, now),
                (before, seen) -> before.stableOffset() == stableOffset ? before : seen);
        return Duration.between(standing.since(), now);
    }
}
