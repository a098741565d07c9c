package org.vigente.role.api.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.Policies;
import org.vigente.store.versions.VersionRow;

/**
 * What of each study is public. It is read once for a request, and always after the request has come, so a withdrawal
 * counts at once. Requests that come together share a reading, so a crowd costs the database no more than a few readers.
 */
public final class Standings {
    private static final Duration PAUSE_FOR_EACH = Duration.ofMillis(15);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(200);
    private static final int MOST_STUDIES = 256;

    private final Cache<String, SharedReading<Optional<PublicStanding>>> readings =
            Caffeine.newBuilder().maximumSize(MOST_STUDIES).build();

    /**
     * A public study, as a request found it.
     *
     * @param smallCounts counts above zero and below this are withheld
     * @param released the version that {@code released} names, if there is one
     */
    public record PublicStanding(
            String study,
            int smallCounts,
            ReleaseHistory history,
            @Nullable VersionRow released) {}

    Standings() {}

    /** Empty if the caller sees everything, or the request's path names another study. */
    public static Optional<PublicStanding> of(RoutingContext call, String study) {
        return Optional.<PublicStanding>ofNullable(call.get(PublicStanding.class.getName()))
                .filter(standing -> standing.study().equals(study));
    }

    /** False unless the study is public. Call it outside any transaction. */
    boolean attachTo(RoutingContext call, String study) {
        Optional<PublicStanding> standing = readings.get(
                        study, unused -> new SharedReading<>(PAUSE_FOR_EACH, LONGEST_PAUSE))
                .get(() -> Transactions.call(() -> read(study)));
        standing.ifPresent(found -> call.put(PublicStanding.class.getName(), found));
        return standing.isPresent();
    }

    private static Optional<PublicStanding> read(String study) {
        return Policies.ifPublic(study).map(policy -> {
            ReleaseHistory history = Releases.history(study);
            VersionRow released = history.current()
                    .flatMap(entry -> VersionRow.numbered(study, entry.version()))
                    .orElse(null);
            return new PublicStanding(study, policy.smallCounts(), history, released);
        });
    }
}
