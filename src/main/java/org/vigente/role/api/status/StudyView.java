package org.vigente.role.api.status;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Warning;
import org.vigente.publication.Release;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.service.releases.ReleaseDelay;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/**
 * A study and how it stands.
 *
 * @param state {@code current}; {@code behind} its inputs; {@code waiting} for data; {@code failed}; or
 *     {@code retired}
 * @param cause why it waits or failed
 * @param version its latest version's number, if it has one
 * @param warnings those of its latest version
 * @param released its released version's number, if it has one
 * @param release how its latest version stands
 * @param alerts what is amiss in its sources today; null in the answer to a wait, which does not look
 * @param heldSince since when its versions have been held, if it releases by itself and the latest is
 * @param overdueSince when it should have released a version that is still not out
 */
public record StudyView(
        String name,
        int edition,
        String state,
        @Nullable Message cause,
        @Nullable Integer version,
        @Nullable Instant checked,
        List<Source> sources,
        List<Warning> warnings,
        @Nullable Integer released,
        @Nullable ReleaseState release,
        @Nullable List<Monitor.Alert> alerts,
        @Nullable Instant heldSince,
        @Nullable Instant overdueSince) {
    private static final String BEHIND = "behind";

    /** A source that the study reads. */
    public record Source(String source, String kind) {}

    public static List<StudyView> all(boolean monitored, Instant now) {
        return StudyInputs.all().stream()
                .map(inputs -> of(inputs, monitored, now))
                .toList();
    }

    public static StudyView of(StudyInputs inputs, boolean monitored, Instant now) {
        String name = inputs.study();
        Optional<StatusRow> status = StatusRow.of(name);
        Optional<StatusRow> standing = status.filter(
                row -> row.sawFiles(inputs) && (row.sawEvents(inputs) || !row.state.equals(StatusRow.CURRENT)));
        Optional<VersionRow> latest = VersionRow.latest(name);
        boolean retired = StudyRow.isRetired(name);
        ReleaseDelay delay = retired ? ReleaseDelay.NONE : ReleaseDelay.of(name, now);
        return new StudyView(
                name,
                inputs.edition(),
                retired ? "retired" : standing.map(row -> row.state).orElse(BEHIND),
                standing.map(StatusRow::reason).orElse(null),
                latest.map(row -> row.number).orElse(null),
                status.map(row -> row.checked).orElse(null),
                StudyRow.sourcesOf(name).stream()
                        .map(key -> new Source(key.source(), key.kind().label()))
                        .toList(),
                latest.map(VersionRow::warningList).orElse(List.of()),
                Releases.history(name).current().map(Release::version).orElse(null),
                latest.map(row -> ReleaseState.of(name, row.number)).orElse(null),
                monitored ? latest.map(Alerts::of).orElse(List.of()) : null,
                delay.heldSince(),
                delay.overdueSince());
    }

    /** What a sender sees: no other source, and no cause, warning or hold, which may quote unreleased figures. */
    StudyView forSender(Predicate<String> sends) {
        List<Source> own =
                sources.stream().filter(use -> sends.test(use.source())).toList();
        return new StudyView(
                name, edition, state, null, version, checked, own, List.of(), released, null, null, null, null);
    }
}
