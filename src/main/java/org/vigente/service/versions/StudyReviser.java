package org.vigente.service.versions;

import java.time.Duration;
import java.time.Instant;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.Study;
import org.vigente.service.runs.RunSize;
import org.vigente.service.versions.RevisionStore.CheckMark;
import org.vigente.service.versions.RevisionStore.CheckOutcome;
import org.vigente.service.versions.RevisionStore.RevisionCut;
import org.vigente.service.workers.Causes;
import org.vigente.store.counts.Uncounted;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;

/** Keeps one study current: cuts a snapshot, runs the study's own engine on it, and commits what comes of it. */
public final class StudyReviser {
    static final Duration RETRY = Duration.ofSeconds(10);

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(30);
    private static final Logger LOG = Logger.getLogger(StudyReviser.class);

    private final RevisionStore store;
    private final Instant databaseStart;
    private Engine engine = new Engine();
    private @Nullable Study study;
    private int edition;
    private boolean tried;

    /** How many checks in a row have broken down, which costs far more than finding a mistake in the inputs. */
    private int breakdowns;

    StudyReviser(RevisionStore store, Instant databaseStart) {
        this.store = store;
        this.databaseStart = databaseStart;
    }

    /** When the study should next be checked, as its inputs stand. */
    public Instant due(StudyInputs inputs) {
        StatusRow status = store.status().orElse(null);
        if (status == null || !status.sawFiles(inputs) || status.checksAnswered < inputs.checksAsked()) {
            return Instant.EPOCH;
        }
        // A restart may have brought more memory or a repair, so a study that failed gets one more try.
        if (!tried && status.state.equals(StatusRow.FAILED)) {
            return Instant.EPOCH;
        }
        if (status.sawEvents(inputs)) {
            return status.passing ? status.checked.plus(pause()) : Instant.MAX;
        }
        if (breakdowns > 0 && status.state.equals(StatusRow.FAILED)) {
            return status.checked.plus(pause());
        }
        return store.latest()
                .map(latest -> latest.created.plus(inputs.reviseEvery()))
                .orElse(Instant.EPOCH);
    }

    /** It doubles with each breakdown, so that a study which keeps failing leaves the threads and the heap to the others. */
    private Duration pause() {
        Duration pause = RETRY.multipliedBy(1L << Math.min(16, Math.max(0, breakdowns - 1)));
        return pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE;
    }

    /** Throws only if the database cannot even be told of a failure. */
    public void check() {
        long start = System.nanoTime();
        long checks = store.status().map(status -> status.checks).orElse(0L);
        StudyInputs inputs = store.inputs();
        tried = true;
        try {
            breakdowns = revise(store.cut(), start) ? 0 : breakdowns + 1;
        } catch (RuntimeException | VirtualMachineError failure) {
            breakdowns++;
            engine = new Engine();
            LOG.errorf(failure, "The revision of %s could not be read or stored", inputs.study());
            var passing =
                    new CheckOutcome(StatusRow.FAILED, Message.of("reviser.will-retry", Causes.root(failure)), true);
            // A reviser that wakes to a closed session must not undo another's success.
            store.commit(now -> now.checks() == checks, inputs, passing, () -> {});
        }
    }

    /** False if the engine broke down. */
    private boolean revise(RevisionCut cut, long start) {
        if (edition != cut.edition().number()) {
            edition = cut.edition().number();
            study = null;
        }
        boolean inBacklog = cut.backlog() > Uncounted.FEW;
        CheckOutcome current = inBacklog ? CheckOutcome.IN_BACKLOG : CheckOutcome.CURRENT;
        if (isCurrent(cut)) {
            commit(cut, current, inBacklog ? () -> {} : () -> decideOnRelease(cut));
            return true;
        }
        Outcome outcome;
        try {
            if (study == null) {
                study = Engine.validate(cut.edition().definition());
            }
            RunSize.requireHeap(study, Runtime.getRuntime().maxMemory(), databaseStart);
            outcome = engine.revise(study, cut.snapshot());
        } catch (RuntimeException | VirtualMachineError failure) {
            engine = new Engine();
            commit(cut, new CheckOutcome(StatusRow.FAILED, cause(cut, failure), false), () -> {});
            return failure instanceof BadInputException;
        }
        if (outcome instanceof Outcome.Computed computed) {
            commit(cut, current, () -> {
                store.addVersion(cut, computed, Duration.ofNanos(System.nanoTime() - start));
                if (inBacklog) {
                    store.holdForBacklog(cut.backlog());
                } else {
                    decideOnRelease(cut);
                }
            });
        } else if (outcome instanceof Outcome.Waiting waiting) {
            commit(cut, new CheckOutcome(StatusRow.WAITING, waiting.reason(), false), () -> {});
        }
        return true;
    }

    private static boolean isCurrent(RevisionCut cut) {
        return cut.parent()
                .filter(parent -> parent.editionDigest.equals(cut.edition().digest())
                        && parent.snapshotDigest.equals(cut.snapshot().digest().hex())
                        && parent.engineVersion.equals(Engine.VERSION))
                .isPresent();
    }

    /**
     * Does nothing if another reviser has checked the study since the cut, or if the database has restarted and so may
     * have lost what was cut. The next look starts afresh.
     */
    private void commit(RevisionCut cut, CheckOutcome outcome, Runnable writes) {
        var expected = new CheckMark(cut.mark().checks(), cut.mark().latest(), databaseStart);
        store.commit(expected::equals, cut.inputs(), outcome, writes);
    }

    private void decideOnRelease(RevisionCut cut) {
        store.decideOnRelease(
                () -> study != null ? study : Study.of(cut.edition().definition()), cut.snapshot());
    }

    private static Message cause(RevisionCut cut, Throwable failure) {
        if (failure instanceof BadInputException mistake) {
            return mistake.message();
        }
        LOG.errorf(failure, "The study %s could not be computed", cut.inputs().study());
        return failure instanceof OutOfMemoryError
                ? Message.of("reviser.out-of-memory")
                : Message.of("reviser.defect", failure.toString());
    }
}
