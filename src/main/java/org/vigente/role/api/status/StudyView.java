package org.vigente.role.api.status;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Warning;
import org.vigente.publication.Release;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/**
 * A study and how it stands.
 *
 * @param state {@code current}; {@code behind} its inputs; {@code waiting} for data; or {@code failed}
 * @param cause why it waits or failed
 * @param version its latest version's number, if it has one
 * @param warnings those of its latest version
 * @param released its released version's number, if it has one
 * @param release how its latest version stands
 * @param alerts what is amiss in its sources today; null in the answer to a wait, which does not look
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
        @Nullable List<Monitor.Alert> alerts) {
    private static final String BEHIND = "behind";

    /** A source that the study reads. */
    public record Source(String source, String kind) {}

    public static List<StudyView> all(boolean monitored) {
        return StudyInputs.all().stream().map(inputs -> of(inputs, monitored)).toList();
    }

    public static StudyView of(StudyInputs inputs, boolean monitored) {
        String name = inputs.study();
        Optional<StatusRow> status = StatusRow.of(name);
        Optional<StatusRow> standing = status.filter(
                row -> row.sawFiles(inputs) && (row.sawEvents(inputs) || !row.state.equals(StatusRow.CURRENT)));
        Optional<VersionRow> latest = VersionRow.latest(name);
        return new StudyView(
                name,
                inputs.edition(),
                standing.map(row -> row.state).orElse(BEHIND),
                standing.map(StatusRow::reason).orElse(null),
                latest.map(row -> row.number).orElse(null),
                status.map(row -> row.checked).orElse(null),
                StudyRow.sourcesOf(name).stream()
                        .map(key -> new Source(key.source(), key.kind().label()))
                        .toList(),
                latest.map(VersionRow::warningList).orElse(List.of()),
                Releases.history(name).current().map(Release::version).orElse(null),
                latest.map(row -> ReleaseState.of(name, row.number)).orElse(null),
                monitored ? latest.map(Alerts::of).orElse(List.of()) : null);
    }

    /** What a sender sees. Causes, warnings and holds may quote unreleased figures. */
    StudyView withoutFigures() {
        return new StudyView(name, edition, state, null, version, checked, sources, List.of(), released, null, null);
    }
}
