package org.vigente.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.StandInRates;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.stage.base.BasePopulation;
import org.vigente.engine.stage.base.HeapingReport;
import org.vigente.engine.stage.calibration.Calibration;
import org.vigente.engine.stage.estimate.Estimates;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.evidence.BoundaryChanges;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.projection.Consistency;
import org.vigente.engine.stage.projection.GrowthTable;
import org.vigente.engine.stage.projection.ImplausibleFigures;
import org.vigente.engine.stage.projection.Projection;
import org.vigente.engine.stage.projection.TargetChecks;
import org.vigente.engine.stage.tables.DerivedSeries;
import org.vigente.engine.stage.tables.Tables;
import org.vigente.engine.stage.uncertainty.CentralPath;
import org.vigente.engine.stage.uncertainty.Intervals;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;

/** Revises a study. Keep one engine for each study, on one thread at a time: it remembers the steps of its last run. */
public final class Engine {
    /** Raised by the first change after a release that may give another result. See docs/engines.md. */
    public static final String VERSION = "2";

    private Steps last = new Steps();

    /** Checks everything that can be checked without counts, and throws {@code BadInputException} for a mistake. */
    public static Study validate(StudyDefinition definition) {
        StudySettings.requireKnownKeys(definition.options());
        Study study = Study.of(definition);
        Scenario.allOf(study);
        BasePopulation.of(study, new StepNotes());
        new Calibration(study);
        DerivedSeries.allOf(study);
        Uncertainty.of(study);
        return study;
    }

    public Outcome revise(Study study, Snapshot snapshot) {
        Steps steps = last.next();
        last = new Steps();
        List<Scenario> stated = steps.run("study", study.definition().digest(), notes -> Scenario.allOf(study));
        Grid base = steps.run("base", study.frameDigest(), notes -> BasePopulation.of(study, notes));
        Calibration calibration =
                steps.run("corrections", study.definition().digest(), notes -> new Calibration(study));
        Evidence evidence = calibration.evidence(BoundaryChanges.of(study, snapshot, steps), steps);
        HeapingReport.run(study, steps);
        Optional<Message> missing = missing(study, stated, evidence);
        boolean stocksOnly = missing.isPresent()
                && evidence.observedYears().isEmpty()
                && study.benchmarks().isEmpty()
                && stated.stream().noneMatch(scenario -> scenario.subnational().needsRates());
        List<Scenario> scenarios = stocksOnly ? withStandIns(study, stated, steps.notes()) : stated;
        if (missing.isPresent() && !stocksOnly) {
            last = steps;
            return new Outcome.Waiting(missing.get());
        }
        var estimates = new Estimates(study, evidence, scenarios.get(0), steps, base);
        List<ResultBlock> blocks = new ArrayList<>();
        CentralPath central = null;
        for (Scenario scenario : scenarios) {
            List<YearOutput> years = new ArrayList<>(estimates.years());
            var projection = new Projection(study, evidence, scenario, steps, estimates.jumpOff(scenario));
            years.addAll(projection.years());
            if (stocksOnly) {
                years.replaceAll(YearOutput::stockAlone);
            }
            blocks.addAll(projection.origins(years));
            ImplausibleFigures.check(study, scenario.name(), years, steps.notes());
            TargetChecks.check(study, scenario, years, steps.notes());
            if (scenario.name().equals(Result.MAIN)) {
                Consistency.check(study, years, steps);
                blocks.addAll(stocksOnly ? List.of() : GrowthTable.of(projection));
                central = new CentralPath(
                        study,
                        evidence,
                        Scenario.withoutTargets(scenario, study),
                        projection.jumpOff().history(),
                        years,
                        estimates.lastCount());
            }
            blocks.addAll(Tables.of(study, evidence, scenario.name(), years, steps));
        }
        blocks.addAll(estimates.closureTable());
        blocks.addAll(steps.notes().calibration());
        blocks.sort(Comparator.comparing(ResultBlock::table));
        last = steps;
        List<Outcome.LineageStep> lineage = new ArrayList<>();
        steps.lineage().forEach((name, reused) -> lineage.add(new Outcome.LineageStep(name, reused)));
        return new Outcome.Computed(
                new Result(blocks, steps.notes().warnings()),
                lineage,
                new Basis(study, scenarios, evidence, estimates),
                Objects.requireNonNull(central));
    }

    /**
     * A revision's annex: its {@code intervals} and nothing else, with no blocks if the study asks for none. It is no
     * part of the result's digest, and may be computed on any thread while the engine goes on to the next revision.
     */
    public static Result intervals(Outcome.Computed revision) {
        return Intervals.of(revision.central());
    }

    private static List<Scenario> withStandIns(Study study, List<Scenario> scenarios, StepNotes notes) {
        notes.warn("stocks-only", Message.of("stage.stocks-only"));
        return scenarios.stream()
                .map(scenario -> StandInRates.of(scenario, study))
                .toList();
    }

    private static Optional<Message> missing(Study study, List<Scenario> scenarios, Evidence evidence) {
        List<Message> reasons = new ArrayList<>();
        if (evidence.observedYears(Flow.BIRTHS).isEmpty()
                && scenarios.stream().anyMatch(one -> one.fertility().needsHistory())) {
            reasons.add(reason(study, Kind.BIRTHS, "fertility"));
        }
        if (evidence.observedYears(Flow.DEATHS).isEmpty()
                && scenarios.stream().anyMatch(one -> one.mortality().needsHistory())) {
            reasons.add(reason(study, Kind.DEATHS, "mortality"));
        }
        return reasons.isEmpty() ? Optional.empty() : Optional.of(Message.joined(" ", reasons));
    }

    private static Message reason(Study study, Kind kind, String assumption) {
        List<String> sources =
                study.sources(kind).stream().map(SourceUse::source).toList();
        return sources.isEmpty()
                ? Message.of("stage.waiting-for-source", kind, assumption)
                : Message.of(
                        "stage.waiting-for-counts",
                        kind,
                        sources.stream()
                                .map(Message::verbatim)
                                .reduce((some, next) -> Message.or(List.of(some, next)))
                                .orElseThrow(),
                        assumption);
    }
}
