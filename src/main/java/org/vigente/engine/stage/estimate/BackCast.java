package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.base.CohortsFromBirths;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * What observations from before the first census say of trends and patterns. Their person-years come from carrying the
 * census back in time with the observed deaths and migrants; that population is approximate, and is not published.
 */
record BackCast(Study study, Evidence evidence, Scenario main, Steps steps) {
    private static final int LONGEST_HISTORY = 30;
    private static final List<Flow> CARRIED_BACK = List.of(Flow.DEATHS, Flow.IMMIGRANTS, Flow.EMIGRANTS);

    record EarlierHistory(History history, Digest key, List<YearOutput> years) {}

    /** The population carried back to a moment, and at the middle of each year on the way. */
    record Backcast(Cohorts cohorts, NavigableMap<Integer, Grid> midYear, Digest key) {}

    /** First rates, from the observed years nearest the base: an age pattern, and then a level. */
    EarlierHistory seed(Grid base) {
        return seed(study.timeline().baseYear(), year -> base, study.frameDigest());
    }

    private EarlierHistory seed(int around, IntFunction<Grid> population, Digest populationKey) {
        Map<Flow, Sample> seeds = new EnumMap<>(Flow.class);
        List<StudySource> transitions = evidence.sources(Kind.TRANSITIONS);
        Digest key = Steps.key(
                populationKey,
                main.digest(),
                transitions.stream().map(StudySource::digest).toList());
        Digest frame = key;
        for (Flow flow : List.of(Flow.BIRTHS, Flow.DEATHS)) {
            NavigableSet<Integer> observed = evidence.observedYears(flow);
            Optional<Integer> withAges =
                    nearest(flow, around, observed.stream().filter(year -> YearFlows.hasAges(evidence, flow, year)));
            List<Integer> years = Stream.concat(withAges.stream(), nearest(flow, around, observed.stream()).stream())
                    .toList();
            boolean needsHistory = flow == Flow.BIRTHS
                    ? main.fertility().needsHistory()
                    : main.mortality().needsHistory();
            if (withAges.isEmpty() && needsHistory) {
                steps.notes().warn("standard-pattern", standardWarning(flow));
            }
            Digest own = Steps.key(
                    frame,
                    years.stream().map(year -> digest(year, List.of(flow))).toList());
            String name = "first rates of " + (flow == Flow.BIRTHS ? "fertility " : "mortality ") + around;
            steps.run(name, own, notes -> seed(flow, years, population, notes))
                    .ifPresent(seed -> seeds.put(flow, seed));
            key = Steps.key(key, own);
        }
        return new EarlierHistory(History.seeded(seeds, transitions), key, List.of());
    }

    /** The base by cohort. Only a study that asks for it has the births of earlier years read for that. */
    CohortsFromBirths.Start cohorts(Grid base, EarlierHistory seeded) {
        var method = CohortsFromBirths.of(study);
        int baseYear = study.timeline().baseYear();
        List<Digest> read = new ArrayList<>();
        for (int year = baseYear - method.yearsRead(); method.yearsRead() > 0 && year <= baseYear; year++) {
            read.add(Steps.key(seeded.key(), digest(year, List.of(Flow.BIRTHS, Flow.DEATHS))));
        }
        return steps.run(
                "base cohorts",
                Steps.key(study.frameDigest(), read),
                notes -> method.apply(base, new EarlierYears(this, seeded.history(), base), notes));
    }

    /** The history of the years before the one in which the estimates start. */
    EarlierHistory before(Anchor start, Cohorts cohorts, Digest cohortsKey, EarlierHistory seeded) {
        NavigableSet<Integer> years =
                evidence.observedYears().subSet(start.year() - LONGEST_HISTORY, true, start.year(), false);
        Grid atStart = cohorts.byAge(study.timeline().elapsed(start.position()));
        if (years.isEmpty()) {
            return start.year() == study.timeline().baseYear()
                    ? seeded
                    : seed(start.year(), year -> atStart, cohortsKey);
        }
        Backcast backcast = carryBack(start, cohorts, cohortsKey, new Anchor(years.first(), 0), seeded);
        // Early years without ages take the pattern of the first year with them, not that of decades later.
        EarlierHistory earliest =
                seed(years.first(), year -> backcast.midYear().getOrDefault(year, atStart), backcast.key());
        History history = earliest.history();
        Digest key = earliest.key();
        List<YearOutput> outputs = new ArrayList<>();
        for (int year : years) {
            var soFar = history;
            Digest own = Steps.key(key, evidence.digest(year));
            Grid exposure = backcast.midYear().ceilingEntry(year).getValue();
            EarlierHistory known =
                    steps.run("history " + year, own, notes -> pastYear(year, soFar, exposure, own, notes));
            history = known.history();
            outputs.addAll(known.years());
            key = own;
        }
        return new EarlierHistory(history, key, outputs);
    }

    Backcast carryBack(Anchor from, Cohorts cohorts, Digest cohortsKey, Anchor until, EarlierHistory seeded) {
        List<Digest> read = new ArrayList<>();
        for (int year = until.year(); year <= from.year(); year++) {
            read.add(digest(year, CARRIED_BACK));
        }
        Digest key = Steps.key(cohortsKey, seeded.key(), until, read);
        return steps.run("base carried back to " + until.year(), key, notes -> {
            Timeline timeline = study.timeline();
            double reference = timeline.reference();
            NavigableMap<Integer, Grid> midYear = new TreeMap<>();
            Cohorts now = cohorts.copy();
            for (int year = from.year(); year >= until.year(); year--) {
                double end = year == from.year() ? from.position() : 1;
                double start = year == until.year() ? until.position() : 0;
                Grid later = now.byAge(timeline.elapsed(end));
                var model = new Expectations(study, evidence, main, seeded.history(), year, notes);
                List<YearEvents> events = CARRIED_BACK.stream()
                        .map(flow ->
                                YearFlows.estimate(flow, model, later, true).events())
                        .toList();
                now.carryBack(events, Math.max(start, reference), end, reference);
                if (start <= reference && reference < end) {
                    now = Cohorts.of(now.onLastReferenceDate(), 1);
                }
                now.carryBack(events, start, Math.min(end, reference), reference);
                Grid earlier = now.byAge(timeline.elapsed(start));
                midYear.put(year, earlier.copy().add(later, 1).scale(0.5));
                now = reference == 1 && year > until.year() ? Cohorts.of(now.onLastReferenceDate(), 1) : now;
            }
            return new Backcast(now, midYear, key);
        });
    }

    private EarlierHistory pastYear(int year, History history, Grid exposure, Digest key, StepNotes notes) {
        var model = new Expectations(study, evidence, main, history, year, notes);
        YearFlows flows = YearFlows.estimate(model, exposure, true);
        History longer = history;
        for (FlowEstimate estimate : flows.flows()) {
            Flow flow = estimate.flow();
            // Rates had real denominators, which the population carried back is not, so here they give the level.
            double events = estimate.events().counts().sum();
            double byRates = evidence.ratesGiveLevel(flow, year)
                    ? model.pattern(flow, exposure).sum()
                    : 0;
            Grid lived = byRates > 0 && events > 0 ? exposure.copy().scale(events / byRates) : exposure;
            Optional<Sample> sample = YearFlows.sample(estimate, evidence, study.regions(), year, lived)
                    .filter(one -> Plausibility.informsTrends(flow, one, history, notes));
            longer = sample.isPresent() ? longer.with(flow, sample.get()) : longer;
        }
        Map<Component, Account> accounts = flows.accounts();
        accounts.keySet()
                .removeIf(component -> flows.of(component.flows().get(0)).counted() == 0);
        return new EarlierHistory(longer, key, List.of(new YearOutput(year, key, null, accounts, null, null)));
    }

    private Optional<Sample> seed(Flow flow, List<Integer> years, IntFunction<Grid> population, StepNotes notes) {
        Optional<Sample> seed = Optional.empty();
        for (int year : years) {
            Grid people = population.apply(year);
            History history =
                    History.seeded(seed.map(sample -> Map.of(flow, sample)).orElse(Map.of()), List.of());
            FlowEstimate estimate = YearFlows.estimate(
                    flow, new Expectations(study, evidence, main, history, year, notes), people, true);
            seed = YearFlows.sample(estimate, evidence, study.regions(), year, people);
        }
        return seed;
    }

    /** Whole years are preferred, then the nearest to a year, then the earlier. */
    private Optional<Integer> nearest(Flow flow, int around, Stream<Integer> years) {
        Comparator<Integer> partial = Comparator.comparing(year -> evidence.year(flow, year)
                .filter(observed -> observed.isCovered() && !observed.total().coversAll())
                .isPresent());
        return years.min(partial.thenComparing(year -> Math.abs(year - around)).thenComparing(year -> year));
    }

    private Digest digest(int year, List<Flow> flows) {
        return Steps.key(
                year,
                evidence.rates(year).digest(),
                flows.stream()
                        .map(flow -> evidence.year(flow, year).map(ObservedYear::digest))
                        .toList(),
                flows.stream()
                        .map(flow -> Steps.key((Object) evidence.seasonality(flow, year)))
                        .toList());
    }

    private static Message standardWarning(Flow flow) {
        return Message.of(flow == Flow.BIRTHS ? "stage.standard-fertility" : "stage.standard-mortality");
    }
}
