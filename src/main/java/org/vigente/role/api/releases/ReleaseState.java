package org.vigente.role.api.releases;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vigente.publication.Gates.Hold;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.role.api.access.Caller;
import org.vigente.store.releases.Decisions;
import org.vigente.store.releases.Decisions.Decision;
import org.vigente.store.releases.Releases;

/**
 * How a version stands with its release.
 *
 * @param state {@code unreleased}, {@code held}, {@code scheduled}, {@code embargoed}, {@code released} or {@code
 *     withdrawn}
 * @param current whether it is what {@code released} names
 * @param time when it was or will be released, or was withdrawn
 * @param entry the number of the entry that decides its state
 * @param holds why its policy did not release it
 */
public record ReleaseState(
        String state,
        boolean current,
        @Nullable String status,
        @Nullable Instant time,
        @Nullable Integer entry,
        List<Hold> holds) {

    /** The state of each version in a range, read in the current transaction. */
    public static IntFunction<ReleaseState> between(String study, int first, int last, Caller caller) {
        ReleaseHistory history = Releases.history(study);
        int current = history.current().map(Release::version).orElse(0);
        Map<Integer, Decision> decisions = new HashMap<>();
        if (caller.seesAll()) {
            Decisions.between(study, first, last).forEach(decision -> decisions.put(decision.version(), decision));
        }
        return version -> of(
                history,
                version,
                version == current,
                decisions.getOrDefault(version, new Decision(0, List.of(), null)));
    }

    public static ReleaseState of(String study, int version, Caller caller) {
        return between(study, version, version, caller).apply(version);
    }

    private static ReleaseState of(ReleaseHistory history, int version, boolean current, Decision decision) {
        boolean out = history.isReleased(version);
        Optional<Release> deciding = out ? history.lastPublished(version) : history.last(version);
        if (deciding.isPresent()) {
            Release entry = deciding.get();
            String state = out ? "released" : entry.withdraws() ? "withdrawn" : "embargoed";
            return new ReleaseState(
                    state, current, entry.status(), entry.effective(), entry.number(), decision.holds());
        }
        if (!decision.holds().isEmpty()) {
            return new ReleaseState("held", false, null, null, null, decision.holds());
        }
        return new ReleaseState(
                decision.due() == null ? "unreleased" : "scheduled", false, null, decision.due(), null, List.of());
    }
}
