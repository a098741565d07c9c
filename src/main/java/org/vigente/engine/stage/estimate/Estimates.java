package org.vigente.engine.stage.estimate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Closure;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.InferredMigration;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.Status;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.base.CohortsFromBirths;
import org.vigente.engine.stage.estimate.YearCarry.Carried;
import org.vigente.engine.stage.estimate.YearCarry.CarriedState;
import org.vigente.engine.stage.estimate.YearCarry.Matched;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * The population from the first census to the last observed year, one calendar year to a step. Between two censuses the
 * years are carried twice: once to find the closure error, and again, with the same events, to spread it.
 */
public final class Estimates {
    private final Study study;
    private final Timeline timeline;
    private final Evidence evidence;
    private final Scenario main;
    private final Steps steps;
    private final List<YearOutput> years = new ArrayList<>();
    private final List<ResultBlock> closures = new ArrayList<>();
    private final List<Matched> matched = new ArrayList<>();
    private final Map<Integer, Carried> trials = new HashMap<>();
    private final List<PopulationCount> counts;
    private CarriedState state;

    /**
     * Where a scenario's projection starts.
     *
     * @param years those after the last observed one that come before it
     * @param accounts the components of its year as modelled so far, if the year has begun
     */
    public record JumpOff(
            int year,
            Stock stock,
            History history,
            Digest key,
            List<YearOutput> years,
            Map<Component, Account> accounts) {}

    /** Runs the estimates, from a base population that has had its corrections. */
    public Estimates(Study study, Evidence evidence, Scenario main, Steps steps, Grid base) {
        this.study = study;
        this.timeline = study.timeline();
        this.evidence = evidence;
        this.main = main;
        this.steps = steps;
        var past = new BackCast(study, evidence, main, steps);
        BackCast.EarlierHistory seeded = past.seed(base);
        Anchor start = Anchor.at(timeline.baseDate());
        CohortsFromBirths.Start census = past.cohorts(base, seeded);
        Cohorts cohorts = census.cohorts();
        Digest baseKey = Steps.key(study.frameDigest(), cohorts.slots().values());
        Digest key = baseKey;
        List<StudySource> stocks = evidence.sources(Kind.POPULATION);
        Digest countsKey = Steps.key(
                baseKey,
                study.benchmarks().stream().map(Benchmark::digest).toList(),
                stocks.stream().map(StudySource::digest).toList());
        counts = study.benchmarks().isEmpty() && stocks.isEmpty()
                ? List.of()
                : steps.run(
                        "counts of the population",
                        countsKey,
                        notes -> PopulationCount.allOf(study, evidence, census.population(), notes));
        List<Benchmark> censuses = new ArrayList<>(study.benchmarks());
        for (PopulationCount count : counts) {
            if (!count.source().isEmpty()
                    && count.time(timeline) > start.time(timeline)
                    && count.at().year() <= timeline.horizon()) {
                censuses.add(count.asCensus(study, Steps.key(countsKey, count.at())));
            }
        }
        censuses.sort(Comparator.comparing(Benchmark::date));
        if (!censuses.isEmpty() && censuses.get(0).date().isBefore(timeline.baseDate())) {
            Benchmark first = censuses.remove(0);
            BackCast.Backcast back = past.carryBack(start, cohorts, key, Anchor.at(first.date()), seeded);
            start = Anchor.at(first.date());
            key = Steps.key(back.key(), first.digest());
            double elapsed = timeline.elapsed(start.position());
            cohorts = steps.run("census " + first.date(), key, notes -> Censuses.fit(first, back.cohorts(), elapsed));
            LocalDate baseDate = timeline.baseDate();
            censuses.add(
                    (int) censuses.stream()
                            .filter(other -> other.date().isBefore(baseDate))
                            .count(),
                    Censuses.of(study, census.population(), baseKey));
        }
        BackCast.EarlierHistory known = past.before(start, cohorts, key, seeded);
        years.addAll(known.years());
        state = new CarriedState(
                start, cohorts, new Balance(base.regions()), null, false, known.history(), Steps.key(key, known.key()));
        carry(censuses, census.population(), countsKey);
    }

    /** In order, from the earliest year with observations. */
    public List<YearOutput> years() {
        return List.copyOf(years);
    }

    /** The base, the other censuses and the stocks, in order. There are none if the base is alone. */
    public List<PopulationCount> counts() {
        return counts;
    }

    /** The time of the latest census or stock that the estimates meet, which is the base's if none follows it. */
    public double lastCount() {
        return matched.stream()
                .mapToDouble(census -> census.at().time(timeline))
                .reduce(timeline.time(timeline.baseDate()), Math::max);
    }

    public List<ResultBlock> closureTable() {
        return List.copyOf(closures);
    }

    /** Goes on by the scenario's assumptions to the first published reference date after the observed years. */
    public JumpOff jumpOff(Scenario scenario) {
        return jumpOff(scenario, state);
    }

    /** The same, with the assumptions fitted to another run's history: this run's people under that run's rates. */
    public JumpOff jumpOffWithRatesOf(Estimates other, Scenario scenario) {
        Digest key = Steps.key(state.key(), other.state.key());
        return jumpOff(
                scenario,
                new CarriedState(
                        state.at(),
                        state.cohorts(),
                        state.running(),
                        state.status(),
                        state.opened(),
                        other.state.history(),
                        key));
    }

    private JumpOff jumpOff(Scenario scenario, CarriedState last) {
        Anchor at = last.at();
        if (!last.opened() && at.position() == timeline.reference() && timeline.publishes(at.year())) {
            Grid base = steps.run(
                    "base grouped", last.key(), notes -> last.cohorts().byAge(1).grouped(timeline.step()));
            return new JumpOff(
                    at.year(), new Stock(base, Status.ESTIMATE, null), last.history(), last.key(), List.of(), Map.of());
        }
        List<YearOutput> between = new ArrayList<>();
        for (CarriedState now = last; ; ) {
            Carried carried = year("bridge " + scenario.name(), now, scenario, null);
            YearOutput output = carried.output();
            Stock stock = output.stock();
            if (stock != null) {
                return new JumpOff(output.year(), stock, last.history(), output.key(), between, output.accounts());
            }
            between.add(output);
            now = carried.next();
        }
    }

    private void carry(List<Benchmark> censuses, Grid base, Digest countsKey) {
        Anchor start = state.at();
        double since = start.time(timeline);
        NavigableSet<Integer> observed = evidence.observedYears();
        int last = Math.max(
                observed.isEmpty() ? Integer.MIN_VALUE : observed.last(),
                start.position() > timeline.reference() ? start.year() : Integer.MIN_VALUE);
        for (Benchmark census : censuses) {
            Anchor at = Anchor.ending(census.date());
            matched.add(match(census, at, since));
            advanceTo(at.year());
            since = at.time(timeline);
            last = Math.max(last, at.year());
        }
        inferMigration(base, countsKey);
        while (state.at().year() <= last) {
            advanceTo(state.at().year() + 1);
        }
    }

    /** It moves people only after the last census. What came before stays that census's adjustment. */
    private void inferMigration(Grid base, Digest countsKey) {
        if (counts.size() < 2) {
            return;
        }
        Digest key = Steps.key(
                state.key(),
                countsKey,
                main.digest(),
                Residuals.yearsRead(counts).mapToObj(evidence::digest).toList());
        History known = state.history();
        Optional<InferredMigration> inferred = steps.run(
                "inferred migration", key, notes -> new Residuals(study, evidence, main, known).infer(counts, base));
        state = new CarriedState(
                state.at(),
                state.cohorts(),
                state.running(),
                state.status(),
                state.opened(),
                inferred.map(known::withInferred).orElse(known),
                key);
    }

    private void advanceTo(int year) {
        while (state.at().year() < year) {
            Carried carried = year("estimate", state, main, null);
            years.add(carried.output());
            state = carried.next();
        }
    }

    private Matched match(Benchmark census, Anchor at, double since) {
        Carried trial = year("survivors", state, main, at);
        trials.putIfAbsent(trial.output().year(), trial);
        while (trial.output().year() < at.year()) {
            trial = year("survivors", trial.next(), main, at);
            trials.putIfAbsent(trial.output().year(), trial);
        }
        Cohorts survivors = Objects.requireNonNull(trial.probed());
        Digest key = Steps.key(trial.next().key(), census.digest());
        double elapsed = timeline.elapsed(at.position() == 1 && timeline.reference() == 0 ? 0 : at.position());
        Closure closure = steps.run(
                "closure " + census.date(),
                key,
                notes -> Closure.of(
                                survivors,
                                since,
                                at.time(timeline),
                                census.corrected(survivors.byAge(elapsed)),
                                census.matchOpenGroup())
                        .weighted(doubts(since, at, false), doubts(since, at, true)));
        closures.addAll(steps.run(
                "closure table " + census.date(),
                key,
                notes -> Censuses.table(study, census, survivors.byAge(elapsed), closure, elapsed, notes)));
        return new Matched(at, closure, key);
    }

    /** How much of a closure error each year may hold: little where its migrants and deaths were counted. */
    private Closure.Doubts doubts(double since, Anchor until, boolean regional) {
        int first = (int) Math.floor(since + timeline.reference());
        var times = new double[until.year() - first + 2];
        var cumulated = new double[times.length];
        Arrays.setAll(times, i -> timeline.time(first + i, 0));
        for (int i = 1; i < times.length; i++) {
            Carried trial = trials.get(first + i - 1);
            YearFlows flows = trial == null ? null : trial.flows();
            cumulated[i] = cumulated[i - 1] + (flows == null ? 1 : flows.doubt(regional));
        }
        return new Closure.Doubts(times, cumulated);
    }

    /** A year that a trial has been through keeps that trial's events, so that the census is met exactly. */
    private Carried year(String phase, CarriedState from, Scenario scenario, @Nullable Anchor census) {
        int year = from.at().year();
        Carried trial = trials.get(year);
        Anchor probe = census != null && census.year() == year ? census : null;
        List<Matched> active =
                matched.stream().filter(other -> other.at().year() >= year).toList();
        Digest key = Steps.key(
                from.key(),
                evidence.digest(year),
                scenario.digest(),
                String.valueOf(probe),
                trial == null ? "" : trial.next().key(),
                active.stream().map(Matched::key).toList());
        return steps.run(phase + " " + year, key, (StepNotes notes) -> {
            var model = new Expectations(study, evidence, scenario, from.history(), year, notes);
            double position = from.at().position();
            YearFlows flows = trial != null
                    ? Objects.requireNonNull(trial.flows())
                    : YearFlows.estimate(
                            model, model.exposure(from.cohorts().byAge(timeline.elapsed(position)), position), false);
            Carried carried = new YearCarry(study, from, flows, active).run(model, probe, key);
            return census == null ? carried.withoutFlows() : carried;
        });
    }
}
