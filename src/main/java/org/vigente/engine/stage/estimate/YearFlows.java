package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.result.Status;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedRates;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Regions;

/**
 * Every flow's estimate for one calendar year.
 *
 * @param expectedExposure the person-years that they were estimated on
 */
public record YearFlows(int year, List<FlowEstimate> flows, Grid expectedExposure) {
    /** A guess at one direction of migration errs about ten times as much as a count, and one at deaths three times. */
    private static final double DOUBT_OF_MIGRANTS = 100;

    private static final double DOUBT_OF_DEATHS = 10;

    /**
     * Estimates the flows from the evidence and, where it is silent, the model.
     *
     * @param past whether the year lies before the base, where the nearest rates stand in for the assumptions
     */
    static YearFlows estimate(Expectations model, Grid exposure, boolean past) {
        List<FlowEstimate> flows = new ArrayList<>();
        var nobody = Grid.nobody(exposure.regions(), exposure.ages());
        for (Flow flow : Flow.values()) {
            flows.add(estimate(flow, model, exposure, past, nobody));
        }
        balanceMoves(flows, exposure);
        return new YearFlows(model.year(), List.copyOf(flows), exposure);
    }

    static FlowEstimate estimate(Flow flow, Expectations model, Grid exposure, boolean past) {
        return estimate(flow, model, exposure, past, Grid.nobody(exposure.regions(), exposure.ages()));
    }

    /** The flows that do not occur share one grid of zeros. */
    private static FlowEstimate estimate(Flow flow, Expectations model, Grid exposure, boolean past, Grid nobody) {
        Evidence evidence = model.evidence();
        Regions regions = model.study().regions();
        boolean byRates = evidence.ratesGiveLevel(flow, model.year());
        boolean vital = flow == Flow.BIRTHS || flow == Flow.DEATHS;
        Supplier<Grid> expected = () -> byRates || (past && vital)
                ? model.pattern(flow, exposure)
                : past ? nobody : model.assumed(flow, exposure).orElse(nobody);
        boolean continues = evidence.continuesAfter(flow, model.year());
        Optional<ObservedYear> observed = evidence.year(flow, model.year());
        if (observed.isPresent() && observed.get().isCovered()) {
            return FlowEstimate.observed(
                    flow, observed.get(), regions, model.pattern(flow, exposure), expected, continues);
        }
        Status status = byRates ? Status.ESTIMATE : continues ? Status.IMPUTED : Status.PROJECTION;
        return FlowEstimate.modelled(
                flow,
                expected.get(),
                strays(observed, regions, exposure),
                evidence.seasonality(flow, model.year()),
                status);
    }

    /** The events registered in a year that no source covers, by region and month. */
    public static double[] strays(Optional<ObservedYear> observed, Regions regions, Grid population) {
        return observed.map(year -> new Allocation(regions, year))
                .map(allocation ->
                        allocation.byMonth(allocation.counts(population).regionSums()))
                .orElseGet(() -> new double[12 * regions.count()]);
    }

    FlowEstimate of(Flow flow) {
        return flows.get(flow.ordinal());
    }

    /** The variance of the year's change in population, as a multiple of that of a year in which all was counted. */
    double doubt(boolean regional) {
        double uncounted =
                2 - of(Flow.IMMIGRANTS).counted() - of(Flow.EMIGRANTS).counted();
        uncounted +=
                regional ? 2 - of(Flow.MOVES_IN).counted() - of(Flow.MOVES_OUT).counted() : 0;
        return 1
                + DOUBT_OF_MIGRANTS * uncounted
                + DOUBT_OF_DEATHS * (1 - of(Flow.DEATHS).counted());
    }

    /** Those of the flows that have any. */
    List<YearEvents> events() {
        return flows.stream()
                .map(FlowEstimate::events)
                .filter(events -> !events.counts().isZero())
                .toList();
    }

    /** Modelled events go with the person-years they were made from, so that they give back the model's rates. */
    Grid exposureOf(Flow flow, Grid lived) {
        return of(flow).counted() > 0 ? lived : expectedExposure;
    }

    Map<Component, Account> accounts() {
        Map<Component, Account> accounts = new EnumMap<>(Component.class);
        for (Component component : Component.values()) {
            List<Flow> parts = component.flows();
            Account inward = of(parts.get(0)).account();
            accounts.put(
                    component,
                    parts.size() == 1 ? inward : inward.less(of(parts.get(1)).account()));
        }
        return accounts;
    }

    /** The history with this year's observed flows added. */
    History extend(History history, Evidence evidence, Regions regions, Grid lived, StepNotes notes) {
        History longer = history;
        for (FlowEstimate estimate : flows) {
            Optional<Sample> sample = sample(estimate, evidence, regions, year, exposureOf(estimate.flow(), lived))
                    .filter(one -> Plausibility.informsTrends(estimate.flow(), one, history, notes));
            sample.filter(one -> estimate.flow() == Flow.DEATHS && one.byAge())
                    .ifPresent(deaths -> Plausibility.checkOldAges(deaths, notes));
            longer = sample.isPresent() ? longer.with(estimate.flow(), sample.get()) : longer;
        }
        return longer;
    }

    static Optional<Sample> sample(FlowEstimate estimate, Evidence evidence, Regions regions, int year, Grid exposure) {
        Flow flow = estimate.flow();
        if (estimate.counted() == 0 && !evidence.ratesGiveLevel(flow, year)) {
            return Optional.empty();
        }
        List<String> measures = ObservedRates.givingLevelOf(flow);
        boolean regionalRates = evidence.rates(year).rates().stream()
                .anyMatch(rate -> measures.contains(rate.measure()) && rate.place() != regions.total());
        return Optional.of(new Sample(
                year,
                estimate.events().counts(),
                exposure,
                estimate.counted() > 0 ? estimate.counted() : 1,
                hasAges(evidence, flow, year),
                regionalRates || states(evidence, flow, year, Breakdown.REGION),
                evidence.year(flow, year)
                        .map(observed -> observed.breakdowns()
                                .getOrDefault(Breakdown.REGION, observed.total())
                                .routes())
                        .orElse(List.of())));
    }

    public static boolean hasAges(Evidence evidence, Flow flow, int year) {
        return states(evidence, flow, year, Breakdown.AGE)
                || (flow == Flow.BIRTHS && evidence.rates(year).has(ObservedRates.ASFR))
                || (flow == Flow.DEATHS && evidence.rates(year).has(ObservedRates.MX));
    }

    private static boolean states(Evidence evidence, Flow flow, int year, Breakdown breakdown) {
        return evidence.year(flow, year)
                .filter(observed -> observed.states(breakdown))
                .isPresent();
    }

    /** Whoever leaves one region enters another: at each sex and age, both sides are brought to their mean. */
    private static void balanceMoves(List<FlowEstimate> flows, Grid exposure) {
        YearEvents in = flows.get(Flow.MOVES_IN.ordinal()).events();
        YearEvents out = flows.get(Flow.MOVES_OUT.ordinal()).events();
        if (in.counts().isZero() && out.counts().isZero()) {
            return;
        }
        int[] all = IntStream.range(0, exposure.regions()).toArray();
        List<Group> targets = new ArrayList<>();
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] arrivals = in.counts().national(sex);
            double[] departures = out.counts().national(sex);
            for (int age = 0; age < arrivals.length; age++) {
                double both = arrivals[age] + departures[age];
                targets.add(
                        new Group(all, sex, age, age + 1, arrivals[age] > 0 && departures[age] > 0 ? both / 2 : both));
            }
        }
        for (YearEvents side : List.of(in, out)) {
            Grid counts = Group.spread(targets, side.counts().copy().add(exposure, 1e-15));
            FlowEstimate old = flows.get(side.flow().ordinal());
            var events = new YearEvents(side.flow(), counts, in.monthShares(), side.triangles());
            flows.set(side.flow().ordinal(), new FlowEstimate(events, old.account(), old.counted()));
        }
    }
}
