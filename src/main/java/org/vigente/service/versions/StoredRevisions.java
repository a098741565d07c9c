package org.vigente.service.versions;

import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.Study;
import org.vigente.service.announcements.Announcements;
import org.vigente.service.imports.SourceReader;
import org.vigente.service.releases.BacklogHold;
import org.vigente.service.releases.Releaser;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.versions.RevisionStore.CheckMark;
import org.vigente.service.versions.RevisionStore.CheckOutcome;
import org.vigente.service.versions.RevisionStore.RevisionCut;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.counts.Uncounted;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Sql;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Outbox;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionRow;

/** One study's revisions in the database. Each study reads its sources at its own instants, so none shares a cache. */
final class StoredRevisions implements RevisionStore {
    private final String name;
    private final Announcements announcements;
    private final IntervalQueue intervals;
    private final VersionTables tables;
    private final Clock clock;
    private final StatusRepository statuses;
    private final Map<SourceKey, SourceCache> caches = new HashMap<>();
    private @Nullable CutEdition edition;

    StoredRevisions(
            String name,
            Announcements announcements,
            IntervalQueue intervals,
            VersionTables tables,
            Clock clock,
            StatusRepository statuses) {
        this.statuses = statuses;
        this.name = name;
        this.announcements = announcements;
        this.intervals = intervals;
        this.tables = tables;
        this.clock = clock;
    }

    @Override
    public Optional<StatusRow> status() {
        return Transactions.call(() -> statuses.of(name));
    }

    @Override
    public Optional<VersionRow> latest() {
        return Transactions.call(() -> VersionRow.latest(name));
    }

    @Override
    public StudyInputs inputs() {
        return Transactions.call(() -> StudyInputs.of(name));
    }

    @Override
    public RevisionCut cut() {
        return Transactions.read(this::read).get();
    }

    /** Composing the counts needs no transaction, so it is left until this one has ended. */
    private Supplier<RevisionCut> read() {
        StudyInputs inputs = StudyInputs.of(name);
        CutEdition current = edition != null && edition.number() == inputs.edition()
                ? edition
                : new CutEdition(
                        inputs.edition(),
                        EditionRow.digestOf(name, inputs.edition()),
                        EditionRow.definitionOf(name, inputs.edition()));
        edition = current;
        List<SourceCache> sources = StudyRow.sourcesOf(name).stream()
                .map(key -> caches.computeIfAbsent(key, SourceCache::new))
                .toList();
        RegionMeanings meanings = SourceReader.meaningsOf(name);
        sources.forEach(source -> source.read(meanings));
        long backlog = Uncounted.messages();
        CheckMark mark = mark();
        Optional<VersionRow> parent = VersionRow.latest(name);
        List<Long> offsets = Arrays.stream(LedgerOffsets.all()).boxed().toList();
        return () -> new RevisionCut(
                inputs,
                mark,
                parent,
                current,
                new Snapshot(sources.stream().map(SourceCache::counts).toList()),
                sources.stream()
                        .flatMap(source -> source.importIds().stream())
                        .sorted()
                        .toList(),
                offsets,
                backlog);
    }

    @Override
    public void commit(Predicate<CheckMark> stillHolds, StudyInputs seen, CheckOutcome outcome, Runnable writes) {

        tables.restoring(
                Requester.REVISER,
                () -> Transactions.runBrief(() -> {
                    StudyRow.lock(name);
                    if (stillHolds.test(mark()) && !StudyRow.isRetired(name)) {
                        writes.run();
                        StatusRow status = statuses.of(name).orElseGet(StatusRow::new);
                        status.passing = outcome.passing();
                        status.record(seen, outcome.state(), outcome.cause(), clock.instant());
                        statuses.persist(status);
                    }
                }));
    }

    @Override
    public void addVersion(RevisionCut cut, Outcome.Computed computed, Duration taken) {
        long start = System.nanoTime();
        Result result = computed.result();
        Snapshots.store(cut.snapshot());
        Results.store(result);
        var version = new VersionRow();
        version.study = name;
        version.number = Math.max(cut.mark().latest(), LostVersion.last(name)) + 1;
        version.parent = cut.parent().map(parent -> parent.number).orElse(null);
        version.created = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        version.edition = cut.edition().number();
        version.editionDigest = cut.edition().digest();
        version.snapshotDigest = cut.snapshot().digest().hex();
        version.offsets = Sql.toArray(cut.offsets());
        version.imports = Sql.toArray(cut.imports());
        version.engineVersion = Engine.VERSION;
        version.resultDigest = result.digest().hex();
        version.describe(result.warnings(), Headline.of(result));
        version.millis = taken.plusNanos(System.nanoTime() - start).toMillis();
        version.store(computed.steps());
        Study study = computed.central().study();
        if (Uncertainty.of(study).isPresent()) {
            StoredIntervals.promise(version);
            intervals.offer(version, computed);
        }
        Outbox.add(announcements.of(version, result, study.regions()));
    }

    @Override
    public void decideOnRelease(Supplier<Study> study, Snapshot snapshot) {
        BacklogHold.lift(name);
        new Releaser(name).decideLatest(study, snapshot);
    }

    @Override
    public void holdForBacklog(long waiting) {
        BacklogHold.mark(name, waiting);
    }

    private CheckMark mark() {
        return new CheckMark(
                statuses.of(name).map(status -> status.checks).orElse(0L),
                VersionRow.latest(name).map(version -> version.number).orElse(0),
                InstallationIdentity.serverStart());
    }
}
