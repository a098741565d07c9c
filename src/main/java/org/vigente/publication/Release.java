package org.vigente.publication;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry in a study's list of releases, which only grows.
 *
 * @param number counts the study's entries from 1
 * @param action {@code release} or {@code withdrawal}
 * @param status {@code provisional} or {@code final}
 * @param revision {@code routine}, {@code major} or {@code unscheduled}
 * @param actor who decided
 * @param effective when it was decided, or the end of its embargo
 * @param previous the version that was the released one when it was decided
 */
public record Release(
        String study,
        int number,
        String action,
        int version,
        String resultDigest,
        String status,
        String revision,
        String reason,
        String actor,
        Instant decided,
        Instant effective,
        @Nullable Integer previous) {
    public static final String RELEASE = "release";
    public static final String WITHDRAWAL = "withdrawal";
    public static final List<String> REVISIONS = List.of("routine", "major", "unscheduled");

    /** The actor of the releases that a study makes by itself. */
    public static final String POLICY = "policy";

    public boolean withdraws() {
        return action.equals(WITHDRAWAL);
    }
}
