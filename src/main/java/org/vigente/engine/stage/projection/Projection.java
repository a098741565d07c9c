package org.vigente.engine.stage.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.method.subnational.SubnationalMethod;
import org.vigente.engine.method.subnational.SubnationalMethod.Stepper;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.estimate.Account;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.Estimates.JumpOff;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearFlows;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/**
 * One scenario from its jump-off to the horizon, in steps from one reference date to the next. A calendar year takes
 * its flows from the two steps that share it, so one step is run beyond the horizon.
 */
public record Projection(Study study, Evidence evidence, Scenario scenario, Steps steps, JumpOff jumpOff) {
    /** Monthly figures go on for this many years after the last observed one. */
    private static final int MONTHLY_YEARS = 2;

    private record Fitted(Paths paths, Stepper stepper) {}

    private record Projected(YearOutput output, Stock closing) {}

    public List<YearOutput> years() {
        Digest key = Steps.key(jumpOff.key(), scenario.digest());
        Fitted fitted = fitted();
        List<YearOutput> years = new ArrayList<>(jumpOff.years());
        Stock stock = jumpOff.stock();
        for (int year = jumpOff.year();
                year <= study.timeline().horizon();
                year += study.timeline().step()) {
            var step = new ProjectionPeriod(
                    year, study.timeline().step(), study.timeline().reference());
            Stock opening = stock;
            Digest own = Steps.key(key, evidence.digest(year));
            Projected projected = steps.run(
                    "project " + scenario.name() + " " + year,
                    own,
                    notes -> project(fitted, step, opening, own, notes));
            years.add(projected.output());
            stock = projected.closing();
            key = own;
        }
        return years;
    }

    /** The rows of {@code origins} for this scenario's {@link #years}, if its internal migration traces them. */
    public List<ResultBlock> origins(List<YearOutput> years) {
        List<YearOutput> traced = years.stream()
                .filter(year -> year.year() >= jumpOff.year()
                        && year.year() <= study.tables().regionalHorizon())
                .toList();
        if (traced.isEmpty() || !scenario.internalMigration().tracesOrigins()) {
            return List.of();
        }
        Paths paths = fitted().paths();
        return steps.run(
                "origins " + scenario.name(),
                traced.get(traced.size() - 1).key(),
                notes -> OriginTable.of(study, scenario.name(), paths, traced));
    }

    private Fitted fitted() {
        return steps.run("assumptions " + scenario.name(), Steps.key(jumpOff.key(), scenario.digest()), notes -> {
            Paths paths = scenario.fit(jumpOff.history(), notes);
            var first = new ProjectionPeriod(
                    jumpOff.year(), study.timeline().step(), study.timeline().reference());
            var start = new SubnationalMethod.FirstStep(first, jumpOff.stock().population());
            return new Fitted(paths, scenario.subnational().fit(paths, jumpOff.history(), start, notes));
        });
    }

    private Projected project(Fitted fitted, ProjectionPeriod step, Stock opening, Digest key, StepNotes notes) {
        int year = step.year();
        var balance = new Balance(study.regions().count());
        Grid closing = fitted.stepper().advance(opening.population(), step, balance);
        if (balance.borrowed() >= 0.5) {
            notes.warn(
                    "exits-exceed-cohort",
                    Message.of("stage.assumed-exits-exceed-cohort", scenario.name(), StepNotes.YEARS),
                    year);
        }
        Grid population = opening.population().ungrouped(step.width());
        boolean monthly = step.width() == 1 && year < jumpOff.year() + MONTHLY_YEARS;
        Map<Component, Account> accounts = new EnumMap<>(Component.class);
        Paths paths = fitted.paths().on(population);
        for (Component component : Component.values()) {
            Optional<Grid> assumed = component == Component.NET_INTERNATIONAL
                    ? paths.migrantsOfYear(year, population)
                    : Optional.empty();
            double[] estimates =
                    assumed.map(Grid::regionSums).orElseGet(() -> ofSteps(component, step, opening, balance));
            accounts.put(component, account(component, step, estimates, monthly, population));
        }
        var rates = RateSummary.ofRates(study, paths.fertility(year), paths.mortality(year), population);
        double[] firstOfMonth = monthly ? firstOfMonth(opening, balance, step.reference()) : null;
        return new Projected(
                new YearOutput(year, key, opening, accounts, rates, firstOfMonth),
                new Stock(closing, Status.PROJECTION, balance));
    }

    /**
     * A calendar year's part of the two steps that share it. The year that leads up to the jump-off was modelled whole, and
     * blending its births or deaths with the next step's would move them by a part of the next year's change.
     */
    private double[] ofSteps(Component component, ProjectionPeriod step, Stock opening, Balance next) {
        Balance before = opening.arrivedBy();
        Account begun = step.year() == jumpOff.year() ? jumpOff.accounts().get(component) : null;
        var estimates = new double[next.regions()];
        if (begun != null && step.reference() > 0 && (component == Component.BIRTHS || component == Component.DEATHS)) {
            Arrays.setAll(estimates, begun::estimate);
            return estimates;
        }
        for (int region = 0; region < estimates.length; region++) {
            double after = next.get(component.term(), region) / step.width();
            double earlier = begun != null
                    ? begun.estimate(region)
                    : before != null ? before.get(component.term(), region) / step.width() : after;
            estimates[region] = step.reference() * earlier + (1 - step.reference()) * after;
        }
        return estimates;
    }

    private Account account(
            Component component, ProjectionPeriod step, double[] estimates, boolean monthly, Grid population) {
        List<Flow> flows = component.flows();
        if (!monthly
                && flows.stream()
                        .allMatch(flow -> evidence.year(flow, step.year()).isEmpty())) {
            return Account.modelled(estimates, new double[estimates.length], new double[] {1}, Status.PROJECTION);
        }
        var strays = new double[12 * estimates.length];
        for (Flow flow : flows) {
            double[] own = YearFlows.strays(evidence.year(flow, step.year()), study.regions(), population);
            for (int i = 0; i < own.length; i++) {
                strays[i] += flow.signInTerm() * own[i];
            }
        }
        return Account.modelled(estimates, strays, evidence.seasonality(flows.get(0), step.year()), Status.PROJECTION);
    }

    /** On a straight line from each reference date to the next. */
    private static double[] firstOfMonth(Stock stock, Balance next, double reference) {
        double[] totals = stock.population().regionSums();
        // No step leads up to a base, so the months before it follow the one after, as that year's events do.
        Balance before = Objects.requireNonNullElse(stock.arrivedBy(), next);
        var population = new double[12 * totals.length];
        for (int i = 0; i < population.length; i++) {
            double offset = (i % 12) / 12.0 - reference;
            population[i] = Math.max(0, totals[i / 12] + offset * (offset < 0 ? before : next).growth(i / 12));
        }
        return population;
    }
}
