package org.vigente.service.trials;

import jakarta.inject.Singleton;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vigente.analysis.explain.SettingChange;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.messaging.VersionMessage;
import org.vigente.service.access.Actor;
import org.vigente.service.imports.Importer;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.ReviserHeap;
import org.vigente.service.runs.Runner;
import org.vigente.service.runs.Runs;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.versions.Headline;
import org.vigente.service.versions.TrialCounts;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.VersionRow;

/** Runs a study as the reviser would once it was stored. A trial writes nothing to the database. */
@Singleton
public class Trials {
    /** The studies whose last trial is remembered, for as long as memory allows. */
    private static final int MOST_WARM = 4;

    private final Runs runs;
    private final ReviserHeap heap;
    private final VersionTables tables;
    private final Importer importer;
    private final Map<String, SoftReference<WarmEngine>> warm = new LinkedHashMap<>();

    /** What makes the next trial of a study incremental. One trial has it at a time. */
    private record WarmEngine(Engine engine, TrialCounts counts) {}

    private record TrialInputs(
            List<Importer.Receipt> receipts, Supplier<Snapshot> snapshot, Optional<VersionRow> latest) {}

    /** A trial's report, and the blocks of the tables that were asked for. */
    public record Tried(TrialReport report, List<ResultBlock> blocks) {}

    Trials(Runs runs, VersionTables tables, Importer importer, ReviserHeap heap) {
        this.heap = heap;
        this.runs = runs;
        this.tables = tables;
        this.importer = importer;
    }

    /** Call it outside any transaction. It refuses the files that storing the study would refuse. */
    public Tried run(Actor actor, LoadedStudy loaded, List<ResultTable> wanted, boolean withIndicators) {
        Study study = loaded.study();
        heap.requireRoomFor(study);
        importer.prepareFor(loaded.imports());
        try (Runner runner = runs.open(study.name(), Requester.named(actor.name()))) {
            runner.awaitTurnFor(study);
            long start = System.nanoTime();
            WarmEngine bench = take(study.name());
            TrialInputs inputs = Transactions.read(() -> read(actor, loaded, bench.counts()));
            Snapshot snapshot = inputs.snapshot().get();
            Outcome outcome = bench.engine().revise(study, snapshot);
            keep(study.name(), bench);
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);

            Optional<LatestFigures> latest = inputs.latest()
                    .map(version -> tables.glance(runner, version, source -> LatestFigures.of(version, source)));
            Outcome.Computed computed = outcome instanceof Outcome.Computed done ? done : null;
            Result result = computed == null ? new Result(List.of(), List.of()) : computed.result();
            List<Outcome.LineageStep> steps = computed == null ? List.of() : computed.steps();
            List<VersionMessage.HeadlineFigure> indicators =
                    LatestFigures.national(result.blocks(ResultTable.INDICATORS));
            boolean strangers = inputs.receipts().stream()
                    .anyMatch(table -> !table.effect().unknownRegions().isEmpty());
            var report = new TrialReport(
                    study.name(),
                    latest.map(one -> one.version().number).orElse(null),
                    computed == null ? null : result.digest().hex(),
                    outcome instanceof Outcome.Waiting waiting ? waiting.reason() : summary(result, indicators, latest),
                    latest.map(one -> SettingChange.between(one.definition(), study.definition()))
                            .orElse(List.of()),
                    latest.filter(one -> !one.version()
                                    .snapshotDigest
                                    .equals(snapshot.digest().hex()))
                            .isPresent(),
                    Headline.of(result).stream()
                            .map(figure -> new TrialReport.TriedFigure(
                                    figure.indicator(),
                                    figure.year(),
                                    figure.value(),
                                    latest.flatMap(one -> one.beside(figure)).orElse(null)))
                            .toList(),
                    result.warnings(),
                    loaded.checks(),
                    inputs.receipts(),
                    strangers ? study.regions().names() : List.of(),
                    withIndicators ? indicators : List.of(),
                    steps.size(),
                    steps.stream().filter(Outcome.LineageStep::reused).count(),
                    millis);
            return new Tried(report, computed == null ? List.of() : blocks(computed, wanted));
        }
    }

    private TrialInputs read(Actor actor, LoadedStudy loaded, TrialCounts counts) {
        Study study = loaded.study();
        List<Importer.Receipt> receipts = importer.storeNew(actor, study, loaded.imports(), true);
        List<SourceImport> fresh = IntStream.range(0, receipts.size())
                .filter(i -> receipts.get(i).skipped() == null)
                .mapToObj(loaded.imports()::get)
                .toList();
        return new TrialInputs(receipts, counts.read(study, fresh), VersionRow.latest(study.name()));
    }

    private static List<ResultBlock> blocks(Outcome.Computed computed, List<ResultTable> wanted) {
        List<ResultBlock> blocks = new ArrayList<>(computed.result().blocks());
        if (wanted.stream().anyMatch(ResultTable::isInAnnex)) {
            blocks.addAll(Engine.intervals(computed).blocks());
        }
        return blocks.stream().filter(block -> wanted.contains(block.table())).toList();
    }

    private static Message summary(
            Result result, List<VersionMessage.HeadlineFigure> indicators, Optional<LatestFigures> latest) {
        if (latest.isPresent()
                && latest.get().version().resultDigest.equals(result.digest().hex())) {
            return Message.of("trials.same-tables", latest.get().version().number);
        }
        return latest.flatMap(one -> one.compare(indicators)).orElseGet(() -> {
            VersionMessage.HeadlineFigure last = indicators.stream()
                    .filter(figure -> figure.indicator().equals("population"))
                    .max(Comparator.comparingInt(VersionMessage.HeadlineFigure::year))
                    .orElseThrow();
            return Message.of("trials.alone", Integer.toString(last.year()), last.value());
        });
    }

    private synchronized WarmEngine take(String study) {
        return Optional.ofNullable(warm.remove(study))
                .map(SoftReference::get)
                .orElseGet(() -> new WarmEngine(new Engine(), new TrialCounts()));
    }

    private synchronized void keep(String study, WarmEngine bench) {
        warm.put(study, new SoftReference<>(bench));
        if (warm.size() > MOST_WARM) {
            warm.remove(warm.keySet().iterator().next());
        }
    }
}
