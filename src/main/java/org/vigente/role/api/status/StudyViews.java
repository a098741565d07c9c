package org.vigente.role.api.status;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.vigente.publication.Release;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.service.releases.ReleaseDelay;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/** Reads how studies stand, in the current transaction. */
@Singleton
public final class StudyViews {
    private static final String BEHIND = "behind";

    private final Clock clock;
    private final SecurityIdentity identity;
    private final StatusRepository statuses;

    StudyViews(Clock clock, SecurityIdentity identity, StatusRepository statuses) {
        this.statuses = statuses;
        this.identity = identity;
        this.clock = clock;
    }

    public List<StudyView> all(boolean monitored) {
        return StudyInputs.all().stream().map(inputs -> of(inputs, monitored)).toList();
    }

    public StudyView of(StudyInputs inputs, boolean monitored) {
        String name = inputs.study();
        Optional<StatusRow> status = statuses.of(name);
        Optional<StatusRow> standing = status.filter(
                row -> row.sawFiles(inputs) && (row.sawEvents(inputs) || !row.state.equals(StatusRow.CURRENT)));
        Optional<VersionRow> latest = VersionRow.latest(name);
        boolean retired = StudyRow.isRetired(name);
        ReleaseDelay delay = retired ? ReleaseDelay.NONE : ReleaseDelay.of(name, clock.instant());
        return new StudyView(
                name,
                inputs.edition(),
                retired ? "retired" : standing.map(row -> row.state).orElse(BEHIND),
                standing.map(StatusRow::reason).orElse(null),
                latest.map(row -> row.number).orElse(null),
                status.map(row -> row.checked).orElse(null),
                StudyRow.sourcesOf(name).stream()
                        .map(key -> new StudyView.ListedSource(
                                key.source(), key.kind().label()))
                        .toList(),
                latest.map(VersionRow::warningList).orElse(List.of()),
                Releases.history(name).current().map(Release::version).orElse(null),
                latest.map(row -> ReleaseState.of(name, row.number, Caller.of(identity)))
                        .orElse(null),
                monitored ? latest.map(Alerts::of).orElse(List.of()) : null,
                delay.heldSince(),
                delay.overdueSince());
    }
}
