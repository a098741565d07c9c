package org.vigente.service.versions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Language;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.service.versions.RevisionStore.CheckMark;
import org.vigente.service.versions.RevisionStore.CheckOutcome;
import org.vigente.service.versions.RevisionStore.RevisionCut;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.versions.VersionRow;
import org.vigente.testing.ServedStudy;

class StudyReviserTest {
    private static final Instant STARTED = Instant.parse("2030-01-01T00:00:00Z");
    private static final Instant NOW = STARTED.plusSeconds(60);
    private static final Duration EVERY = Duration.ofMinutes(1);

    private final InMemory store = new InMemory();
    private final StudyReviser reviser = new StudyReviser(store, STARTED);
    private LoadedStudy study;

    @BeforeEach
    void readStudy(@TempDir Path folder) throws IOException {
        study = StudyFiles.read(ServedStudy.writeSynthetic(folder, "s", "1m"), progress -> {});
    }

    @Test
    void theSameInputsMakeOneVersionButEachCheckDecidesOnItsRelease() {
        assertThat(reviser.due(store.inputs())).isEqualTo(Instant.EPOCH);
        reviser.check();
        reviser.check();

        assertThat(store.versions).hasSize(1);
        assertThat(store.decisions).isEqualTo(2);
        assertThat(reviser.due(store.inputs())).isEqualTo(Instant.MAX);
    }

    @Test
    void eventsWaitForTheStudysRhythmAndImportsAndRequestsDoNot() {
        reviser.check();

        assertThat(reviser.due(new StudyInputs("s", 1, 0, 1, 0, EVERY))).isEqualTo(NOW.plus(EVERY));
        assertThat(reviser.due(new StudyInputs("s", 1, 1, 0, 0, EVERY))).isEqualTo(Instant.EPOCH);
        assertThat(reviser.due(new StudyInputs("s", 1, 0, 0, 1, EVERY))).isEqualTo(Instant.EPOCH);
    }

    @Test
    void aNewEngineMakesAVersionOfTheSameInputs() {
        reviser.check();
        store.versions.get(0).engineVersion = "1";
        store.status.engineVersion = "1";

        assertThat(reviser.due(store.inputs())).isEqualTo(Instant.EPOCH);
        reviser.check();
        assertThat(store.versions).extracting(version -> version.engineVersion).containsExactly("1", Engine.VERSION);
    }

    @Test
    void aReviserThatWasOvertakenCommitsNothing() {
        store.afterCut = () -> new StudyReviser(store, STARTED).check();
        reviser.check();

        assertThat(store.versions).hasSize(1);
        assertThat(store.status.checks).isEqualTo(1);
    }

    @Test
    void oneThatWakesToAClosedSessionDoesNotRecordItsFailureOverAnothersSuccess() {
        store.afterCut = () -> {
            new StudyReviser(store, STARTED).check();
            throw new IllegalStateException("the session was closed");
        };
        reviser.check();

        assertThat(store.status.state).isEqualTo(StatusRow.CURRENT);
    }

    @Test
    void nothingThatWasCutBeforeTheDatabaseRestartedIsCommitted() {
        store.afterCut = () -> store.databaseStart = NOW;
        reviser.check();

        assertThat(store.versions).isEmpty();
        assertThat(store.status()).isEmpty();
    }

    @Test
    void aFailureThatMayPassIsTriedAgainSoonOrAtOnceByANewReviser() {
        store.afterCut = () -> {
            throw new IllegalStateException("the disk is full");
        };
        reviser.check();

        assertThat(store.status.cause).contains("will be tried again: the disk is full");
        assertThat(reviser.due(store.inputs())).isEqualTo(NOW.plus(StudyReviser.RETRY));
        assertThat(new StudyReviser(store, STARTED).due(store.inputs())).isEqualTo(Instant.EPOCH);
        reviser.check();
        assertThat(store.versions).hasSize(1);
        assertThat(reviser.due(store.inputs())).isEqualTo(Instant.MAX);
    }

    @Test
    void aVersionCutDuringABacklogIsMarkedAndNotDecidedOnUntilItProvesComplete() {
        store.backlog = 5000;
        reviser.check();
        reviser.check();
        assertThat(store.marked).containsExactly(1);
        assertThat(store.decisions).isZero();
        assertThat(reviser.due(store.inputs())).isEqualTo(NOW.plus(StudyReviser.RETRY));

        store.backlog = 0;
        reviser.check();
        assertThat(store.decisions).isEqualTo(1);
        assertThat(reviser.due(store.inputs())).isEqualTo(Instant.MAX);
    }

    @Test
    void eachBreakdownInARowDoublesThePauseThoughEventsArriveAndASuccessEndsIt() {
        var withEvents = new StudyInputs("s", 1, 0, 1, 0, Duration.ZERO);
        List<Long> pauses = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            store.afterCut = () -> {
                throw new OutOfMemoryError();
            };
            reviser.check();
            pauses.add(Duration.between(NOW, reviser.due(withEvents)).toSeconds());
        }

        assertThat(pauses).containsExactly(10L, 20L, 40L, 80L, 160L, 320L, 640L, 1280L, 1800L, 1800L);
        assertThat(reviser.due(new StudyInputs("s", 2, 0, 1, 0, EVERY)))
                .as("a new edition")
                .isEqualTo(Instant.EPOCH);
        reviser.check();
        assertThat(reviser.due(withEvents)).isEqualTo(NOW);
    }

    private final class InMemory implements RevisionStore {
        final List<VersionRow> versions = new ArrayList<>();
        final StatusRow status = new StatusRow();
        Instant databaseStart = STARTED;
        int decisions;
        long backlog;
        final List<Integer> marked = new ArrayList<>();

        /** Runs once, between the next cut and its commit. */
        Runnable afterCut = () -> {};

        @Override
        public Optional<StatusRow> status() {
            return Optional.of(status).filter(row -> row.checks > 0);
        }

        @Override
        public Optional<VersionRow> latest() {
            return versions.stream().reduce((earlier, later) -> later);
        }

        @Override
        public StudyInputs inputs() {
            return new StudyInputs("s", 1, 0, 0, 0, EVERY);
        }

        @Override
        public RevisionCut cut() {
            var edition = new CutEdition(1, "edition", study.definition());
            var cut = new RevisionCut(
                    inputs(), mark(), latest(), edition, study.snapshot(), List.of(), List.of(), backlog);
            Runnable meanwhile = afterCut;
            afterCut = () -> {};
            meanwhile.run();
            return cut;
        }

        @Override
        public void commit(Predicate<CheckMark> stillHolds, StudyInputs seen, CheckOutcome outcome, Runnable writes) {
            if (stillHolds.test(mark())) {
                writes.run();
                status.checks++;
                status.checked = NOW;
                status.state = outcome.state();
                status.cause = outcome.cause() == null ? null : Language.ENGLISH.word(outcome.cause());
                status.passing = outcome.passing();
                status.edition = seen.edition();
                status.engineVersion = Engine.VERSION;
            }
        }

        @Override
        public void addVersion(RevisionCut cut, Outcome.Computed computed, Duration taken) {
            var version = new VersionRow();
            version.created = NOW;
            version.editionDigest = cut.edition().digest();
            version.snapshotDigest = cut.snapshot().digest().hex();
            version.engineVersion = Engine.VERSION;
            versions.add(version);
        }

        @Override
        public void decideOnRelease(Supplier<Study> itsStudy, Snapshot snapshot) {
            decisions++;
        }

        @Override
        public void holdForBacklog(long waiting) {
            marked.add(versions.size());
        }

        private CheckMark mark() {
            return new CheckMark(status.checks, versions.size(), databaseStart);
        }
    }
}
