package org.vigente.role.api.lookup;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Standings;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.Times;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.Policies;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionRow;

/** Finds the version that a path names for the caller, in the current transaction, or answers with why there is none. */
@Singleton
public final class VersionLookup {
    public static final String LATEST = "latest";
    public static final String RELEASED = "released";

    private final Clock clock;
    private final SecurityIdentity identity;
    private final StatusRepository statuses;
    private final CurrentVertxRequest request;

    VersionLookup(Clock clock, SecurityIdentity identity, StatusRepository statuses, CurrentVertxRequest request) {
        this.request = request;
        this.statuses = statuses;
        this.identity = identity;
        this.clock = clock;
    }

    /** Whoever may not see everything finds only what is released, in a public study. */
    public VersionRow find(String study, String version) {
        if (!version.equals(LATEST) && !version.equals(RELEASED) && !version.matches("\\d{1,9}")) {
            throw BadInputException.of("api.not-a-version", version);
        }
        if (!Caller.of(identity).seesAll()) {
            return published(study, version);
        }
        Lookup.study(study);
        if (version.equals(RELEASED)) {
            return released(study, Releases.history(study), null);
        }
        if (!version.equals(LATEST) && LostVersion.exists(study, Integer.parseInt(version))) {
            throw Problem.exception(410, Message.of("api.version-lost", version, study));
        }
        VersionRow latest = VersionRow.latest(study)
                .orElseThrow(() -> Problem.exception(
                        404,
                        Message.of(
                                "api.no-version-yet",
                                study,
                                statuses.of(study)
                                        .map(StatusRow::reason)
                                        .orElse(Message.of("api.first-revision-running")))));
        return version.equals(LATEST)
                ? latest
                : VersionRow.numbered(study, Integer.parseInt(version))
                        .orElseThrow(() -> Problem.exception(
                                404, Message.of("api.no-such-version", study, version, latest.number)));
    }

    /** What {@code latest} or {@code released} named at a time, if one is given. */
    public VersionRow find(String study, String version, @Nullable String asOf) {
        if (asOf == null) {
            return find(study, version);
        }
        if (!version.equals(LATEST) && !version.equals(RELEASED)) {
            throw BadInputException.of("api.as-of-with-number");
        }
        Instant time = Times.asOf("as-of", asOf, clock.instant());
        Lookup.study(study);
        if (version.equals(RELEASED) || !Caller.of(identity).seesAll()) {
            VersionRow then = released(study, new ReleaseHistory(Releases.of(study), time), time);
            return find(study, Integer.toString(then.number));
        }
        return VersionRow.latestAt(study, time)
                .orElseThrow(() -> Problem.exception(404, Message.of("api.no-version-by", study, time)));
    }

    /** The same, outside any transaction. It needs none when the public asks for the current release. */
    public VersionRow resolve(String study, String version, @Nullable String asOf) {
        return Standings.of(request.getCurrent(), study)
                .map(Standings.PublicStanding::released)
                .filter(row -> asOf == null
                        && List.of(LATEST, RELEASED, Integer.toString(row.number))
                                .contains(version))
                .orElseGet(() -> Transactions.call(() -> find(study, version, asOf)));
    }

    /** A study's releases, outside any transaction. */
    public ReleaseHistory releases(String study) {
        return Standings.of(request.getCurrent(), study)
                .map(Standings.PublicStanding::history)
                .orElseGet(() -> Transactions.call(() -> Releases.history(Lookup.study(study).name)));
    }

    private VersionRow published(String study, String version) {
        if (!Policies.isPublic(study)) {
            throw Caller.of(identity).notPublic();
        }
        ReleaseHistory history = Releases.history(study);
        if (version.equals(LATEST) || version.equals(RELEASED)) {
            return released(study, history, null);
        }
        Release entry = history.lastPublished(Integer.parseInt(version)).orElseThrow(Caller.of(identity)::notPublic);
        if (entry.withdraws()) {
            throw Problem.exception(
                    410,
                    Message.of("api.version-withdrawn", entry.version(), study, entry.effective(), entry.reason()));
        }
        return VersionRow.numbered(study, entry.version()).orElseThrow();
    }

    private static VersionRow released(String study, ReleaseHistory history, @Nullable Instant by) {
        return history.current()
                .flatMap(entry -> VersionRow.numbered(study, entry.version()))
                .orElseThrow(() -> Problem.exception(
                        404,
                        by == null
                                ? Message.of("api.none-released", study)
                                : Message.of("api.none-released-by", study, by)));
    }
}
