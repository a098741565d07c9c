package org.vigente.service.versions;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.versions.VersionRow;

/** What the reviser of one study reads and writes. */
interface RevisionStore {
    /**
     * What tells a reviser that it has been overtaken.
     *
     * @param checks how often any reviser has checked the study
     * @param latest the number of its latest version, or 0
     */
    record CheckMark(long checks, int latest, Instant databaseStart) {}

    record CutEdition(int number, String digest, StudyDefinition definition) {}

    /** Everything that one check goes by, read at one instant. */
    record RevisionCut(
            StudyInputs inputs,
            CheckMark mark,
            Optional<VersionRow> parent,
            CutEdition edition,
            Snapshot snapshot,
            List<Long> imports,
            List<Long> offsets,
            long backlog) {}

    /**
     * What came of a check.
     *
     * @param passing whether it met something that may pass, such as a full disk, so that any reviser tries again */
    record CheckOutcome(String state, @Nullable Message cause, boolean passing) {
        static final CheckOutcome CURRENT = new CheckOutcome(StatusRow.CURRENT, null, false);
        static final CheckOutcome IN_BACKLOG = new CheckOutcome(StatusRow.CURRENT, null, true);
    }

    Optional<StatusRow> status();

    Optional<VersionRow> latest();

    StudyInputs inputs();

    RevisionCut cut();

    /** Under the study's lock, and only if its mark passes the test, runs the writes and records the outcome. */
    void commit(Predicate<CheckMark> stillHolds, StudyInputs seen, CheckOutcome outcome, Runnable writes);

    /** One of the writes of a commit. */
    void addVersion(RevisionCut cut, Outcome.Computed computed, Duration taken);

    /** Another. It is in the transaction of the check, so that whoever waits for the one has the other too. */
    void decideOnRelease(Supplier<Study> study, Snapshot snapshot);

    /** In its place, for a new version that was cut while so many messages were still to be counted. */
    void holdForBacklog(long waiting);
}
