package org.vigente.role.reviser;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.service.releases.Releaser;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.versions.Announcements;
import org.vigente.service.versions.Headline;
import org.vigente.service.workers.Causes;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Outbox;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionRow;

/** Keeps one study current: cuts a snapshot, runs the study's own engine on it, and commits what comes of it. */
final class StudyReviser {
    private static final Logger LOG = Logger.getLogger(StudyReviser.class);
    private static final Duration RETRY = Duration.ofSeconds(10);
    /** Starts the cause of a failure that may pass, such as a full disk. It is stored, so any reviser tries again. */
    private static final String PASSING = "The revision could not be read or stored, and will be tried again: ";

    private final String name;
    private final Function<SourceKey, SourceCache> caches;
    private final Announcements announcements;
    private final IntervalQueue annexes;
    private final VersionTables tables;
    private final Instant databaseStart;
    private Engine engine = new Engine();
    private @Nullable Edition edition;
    private @Nullable Study study;
    private boolean tried;

    private record Edition(int number, String digest, StudyDefinition definition) {}

    private record Start(StudyInputs inputs, long checks) {}

    /** Everything that one check goes by, read at one instant. */
    private record Cut(
            StudyInputs inputs,
            long checks,
            Optional<VersionRow> parent,
            Edition edition,
            List<SourceCache> sources,
            long[] offsets) {}

    StudyReviser(
            String name,
            Function<SourceKey, SourceCache> caches,
            Announcements announcements,
            IntervalQueue annexes,
            VersionTables tables,
            Instant databaseStart) {
        this.tables = tables;
        this.databaseStart = databaseStart;
        this.annexes = annexes;
        this.name = name;
        this.caches = caches;
        this.announcements = announcements;
    }

    /** When the study should next be checked, as its inputs stand. */
    Instant due(StudyInputs inputs) {
        StatusRow status = StatusRow.of(name).orElse(null);
        if (status == null || !status.sawFiles(inputs) || status.checksAnswered < inputs.checksAsked()) {
            return Instant.EPOCH;
        }
        // A restart may have brought more memory or a repair, so a study that failed gets one more try.
        if (!tried && status.state.equals(StatusRow.FAILED)) {
            return Instant.EPOCH;
        }
        if (status.sawEvents(inputs)) {
            return status.cause != null && status.cause.startsWith(PASSING) ? status.checked.plus(RETRY) : Instant.MAX;
        }
        return VersionRow.latest(name)
                .map(latest -> latest.created.plus(inputs.reviseEvery()))
                .orElse(Instant.EPOCH);
    }

    /** Throws only if the database cannot even be told of a failure. */
    void check() {
        long start = System.nanoTime();
        Start before = Transactions.call(() -> new Start(StudyInputs.of(name), checks()));
        tried = true;
        try {
            revise(Transactions.read(this::cut), start);
        } catch (RuntimeException | VirtualMachineError failure) {
            engine = new Engine();
            LOG.errorf(failure, "The revision of %s could not be read or stored", name);
            String cause = PASSING + Causes.root(failure);
            Transactions.runBrief(() -> {
                StatusRow status = lockStatus();
                // A reviser that wakes to a closed session must not undo another's success.
                if (status.checks == before.checks()) {
                    status.record(before.inputs(), StatusRow.FAILED, cause, Instant.now());
                }
            });
        }
    }

    private long checks() {
        return StatusRow.of(name).map(status -> status.checks).orElse(0L);
    }

    private Cut cut() {
        StudyInputs inputs = StudyInputs.of(name);
        if (edition == null || edition.number() != inputs.edition()) {
            study = null;
            edition = new Edition(
                    inputs.edition(),
                    EditionRow.digestOf(name, inputs.edition()),
                    EditionRow.definitionOf(name, inputs.edition()));
        }
        List<SourceCache> sources =
                StudyRow.sourcesOf(name).stream().map(caches).toList();
        sources.forEach(SourceCache::read);
        return new Cut(inputs, checks(), VersionRow.latest(name), edition, sources, LedgerOffsets.all());
    }

    private void revise(Cut cut, long start) {
        var snapshot =
                new Snapshot(cut.sources().stream().map(SourceCache::counts).toList());
        String snapshotDigest = snapshot.digest().hex();
        if (cut.parent()
                .filter(parent -> parent.editionDigest.equals(cut.edition().digest())
                        && parent.snapshotDigest.equals(snapshotDigest)
                        && parent.engineVersion.equals(Engine.VERSION))
                .isPresent()) {
            commit(cut, StatusRow.CURRENT, null, () -> decideOnRelease(cut, snapshot));
            return;
        }
        Outcome outcome;
        try {
            if (study == null) {
                study = Engine.validate(cut.edition().definition());
            }
            outcome = engine.revise(study, snapshot);
        } catch (RuntimeException | VirtualMachineError failure) {
            engine = new Engine();
            commit(cut, StatusRow.FAILED, cause(failure), () -> {});
            return;
        }
        if (outcome instanceof Outcome.Computed computed) {
            commit(cut, StatusRow.CURRENT, null, () -> {
                store(cut, snapshot, computed, start);
                decideOnRelease(cut, snapshot);
            });
        } else if (outcome instanceof Outcome.Waiting waiting) {
            commit(cut, StatusRow.WAITING, Language.ENGLISH.word(waiting.reason()), () -> {});
        }
    }

    /**
     * Does nothing if another reviser has checked the study since the cut, or if the database has restarted and so may
     * have lost what was cut. The next look starts afresh.
     */
    private void commit(Cut cut, String state, @Nullable String cause, Runnable writes) {
        tables.restoring(
                Requester.REVISER,
                () -> Transactions.runBrief(() -> {
                    StatusRow status = lockStatus();
                    if (status.checks == cut.checks()
                            && numberOf(VersionRow.latest(name)) == numberOf(cut.parent())
                            && InstallationIdentity.serverStart().equals(databaseStart)) {
                        writes.run();
                        status.record(cut.inputs(), state, cause, Instant.now());
                    }
                }));
    }

    /** In the transaction of the check, so that whoever waits for the one has the other too. */
    private void decideOnRelease(Cut cut, Snapshot snapshot) {
        new Releaser(name)
                .decideLatest(
                        () -> study != null ? study : Study.of(cut.edition().definition()), snapshot);
    }

    private StatusRow lockStatus() {
        StudyRow.lock(name);
        return StatusRow.of(name).orElseGet(StatusRow::new);
    }

    private void store(Cut cut, Snapshot snapshot, Outcome.Computed computed, long start) {
        Result result = computed.result();
        Snapshots.store(snapshot);
        Results.store(result);
        var version = new VersionRow();
        version.study = name;
        version.number = Math.max(numberOf(cut.parent()), LostVersion.last(name)) + 1;
        version.parent = cut.parent().map(parent -> parent.number).orElse(null);
        version.created = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        version.edition = cut.edition().number();
        version.editionDigest = cut.edition().digest();
        version.snapshotDigest = snapshot.digest().hex();
        version.offsets = cut.offsets();
        version.imports = cut.sources().stream()
                .flatMap(source -> source.importIds().stream())
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        version.engineVersion = Engine.VERSION;
        version.resultDigest = result.digest().hex();
        version.describe(result.warnings(), Headline.of(result));
        version.millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        version.store(computed.steps());
        if (Uncertainty.of(computed.central().study()).isPresent()) {
            StoredIntervals.promise(version);
            annexes.offer(version, computed);
        }
        Outbox.add(
                announcements.of(version, result, Objects.requireNonNull(study).regions()));
    }

    private String cause(Throwable failure) {
        if (failure instanceof BadInputException mistake) {
            return mistake.getMessage();
        }
        LOG.errorf(failure, "The study %s could not be computed", name);
        return failure instanceof OutOfMemoryError
                ? "The reviser ran out of memory. Give it more, as in VIGENTE_JAVA_OPTS=-Xmx4g."
                : "A defect in Vigente stopped the revision: " + failure + ". The reviser's log has the details.";
    }

    private static int numberOf(Optional<VersionRow> version) {
        return version.map(row -> row.number).orElse(0);
    }
}
