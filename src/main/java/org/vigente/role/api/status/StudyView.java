package org.vigente.role.api.status;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Warning;
import org.vigente.role.api.releases.ReleaseState;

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
        List<ListedSource> sources,
        List<Warning> warnings,
        @Nullable Integer released,
        @Nullable ReleaseState release,
        @Nullable List<Monitor.Alert> alerts,
        @Nullable Instant heldSince,
        @Nullable Instant overdueSince) {

    /** A source that the study reads. */
    public record ListedSource(String source, String kind) {}

    /** What a sender sees: no other source, and no cause, warning or hold, which may quote unreleased figures. */
    StudyView forSender(Predicate<String> sends) {
        List<ListedSource> own =
                sources.stream().filter(use -> sends.test(use.source())).toList();
        return new StudyView(
                name, edition, state, null, version, checked, own, List.of(), released, null, null, null, null);
    }
}
