package org.vigente.service.releases;

import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.publication.Gates.Hold;
import org.vigente.service.RefusalReason;
import org.vigente.store.releases.Decisions;
import org.vigente.store.versions.VersionRow;

/** The mark of a version that was cut while a backlog was being counted. Written under the study's lock. */
public final class BacklogHold {
    private static final String GATE = "backlog";

    private BacklogHold() {}

    /** Marks the latest version. An earlier one that waits for its calendar goes on waiting. */
    public static void mark(String study, long waiting) {
        int version = VersionRow.latest(study).orElseThrow().number;
        Decisions.store(
                study,
                new Decisions.Decision(version, List.of(new Hold(GATE, Message.of("imports.backlog", waiting))), null));
    }

    /** For a latest version that has turned out to lack nothing: what waited was not for this study. */
    public static void lift(String study) {
        VersionRow.latest(study)
                .filter(BacklogHold::marks)
                .ifPresent(version -> Decisions.remove(study, version.number));
    }

    static VersionRow requireNone(VersionRow version) {
        if (marks(version)) {
            throw RefusalReason.CONFLICT.because(
                    Message.of("imports.backlog-never-released", version.number, version.study));
        }
        return version;
    }

    private static boolean marks(VersionRow version) {
        return Decisions.between(version.study, version.number, version.number).stream()
                .flatMap(decision -> decision.holds().stream())
                .anyMatch(hold -> hold.gate().equals(GATE));
    }
}
