package org.vigente.service.releases;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.study.ReleaseCalendar;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.publication.Release;
import org.vigente.store.releases.Decisions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.Policies;
import org.vigente.store.versions.VersionRow;

/**
 * Whether a study that releases by itself has stopped doing so.
 *
 * @param heldSince when the first of the held versions since its last release was made; null unless the latest is held
 * @param overdueSince when its policy should have released a version that is still not out; null if none is late
 */
public record ReleaseDelay(
        @Nullable Instant heldSince, @Nullable Instant overdueSince) {
    public static final ReleaseDelay NONE = new ReleaseDelay(null, null);

    /** Reads it in the current transaction. */
    public static ReleaseDelay of(String study, Instant now) {
        int decided =
                Releases.of(study).stream().mapToInt(Release::version).max().orElse(0);
        Optional<Instant> first = Decisions.firstMadeAfter(study, decided, false);
        Optional<ReleasePolicy> policy =
                first.flatMap(waiting -> policyOf(study)).filter(ReleasePolicy::automatic);
        if (policy.isEmpty()) {
            return NONE;
        }
        int latest = VersionRow.latest(study).orElseThrow().number;
        boolean held = Decisions.between(study, latest, latest).stream()
                .anyMatch(decision -> !decision.holds().isEmpty());
        ReleaseCalendar calendar = policy.get().calendar();
        return new ReleaseDelay(
                held ? Decisions.firstMadeAfter(study, decided, true).orElse(null) : null,
                (calendar == null ? first : first.flatMap(calendar::next))
                        .filter(now::isAfter)
                        .orElse(null));
    }

    private static Optional<ReleasePolicy> policyOf(String study) {
        try {
            return Policies.of(study);
        } catch (BadInputException unreadable) {
            // The study has failed, and says so itself. The others must still be reported.
            return Optional.empty();
        }
    }
}
