package org.vigente.engine.stage.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.core.Cores;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.fertility.StandardFertility;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.InternalMoves;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;

/** The events that the model expects in one calendar year, by region, sex and age, from the history before it. */
record Expectations(Study study, Evidence evidence, Scenario scenario, History history, int year, StepNotes notes) {
    private static final double STANDARD_FERTILITY = 2.1;
    private static final double STANDARD_EXPECTANCY = 72;
    private static final double FEMALE_ADVANTAGE = 5;
    private static final int PATTERN_YEARS = 5;

    /** By the latest rates, bent to any rates observed in the year. Breakdowns that no source states follow it. */
    Grid pattern(Flow flow, Grid exposure) {
        var fitting = new RateFitting(study.regions(), evidence.rates(year), exposure);
        if (flow == Flow.BIRTHS) {
            Grid rates = RateSummary.fertilityGrid(latestFertility());
            fitting.fitFertility(rates);
            return births(rates, exposure);
        }
        if (flow == Flow.DEATHS) {
            Grid rates = latestMortality(exposure);
            fitting.fitMortality(rates);
            return rates.multiply(exposure);
        }
        return migrantPattern(flow, exposure);
    }

    /** By the scenario's assumption, or nothing if it has no such flow. */
    Optional<Grid> assumed(Flow flow, Grid exposure) {
        // Targets are for the future, and must not rewrite a gap among the observed years.
        Scenario assumptions =
                evidence.continuesAfter(flow, year) ? Scenario.withoutTargets(scenario, study) : scenario;
        return switch (flow) {
            case BIRTHS -> {
                double[][] rates =
                        assumptions.fertility().fit(history, notes).on(exposure).rates(year);
                yield Optional.of(births(RateSummary.fertilityGrid(rates), exposure));
            }
            case DEATHS ->
                Optional.of(assumptions
                        .mortality()
                        .fit(history, notes)
                        .on(exposure)
                        .rates(year)
                        .times(exposure));
            case IMMIGRANTS, EMIGRANTS ->
                migration(assumptions.migration())
                        .fit(history, notes)
                        .net(year, exposure)
                        .map(net -> net.part(flow.sign()));
            case MOVES_IN, MOVES_OUT -> netMoves(exposure).map(net -> net.part(flow.sign()));
        };
    }

    /** The mid-year population, from one at a position in the year, before the year's events are known. */
    Grid exposure(Grid population, double position) {
        double lead = Math.max(0, 0.5 - position);
        if (lead == 0) {
            return population;
        }
        Grid rates = latestMortality(population);
        var exposure = new Grid(population.regions(), population.ages());
        int open = population.ages() - 1;
        double[] now = population.values();
        double[] mx = rates.values();
        Cores.forEach(population.regions(), region -> {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                int row = population.offset(region, sex);
                exposure.values()[row] = now[row];
                for (int age = 1, i = row + 1; age <= open; age++, i++) {
                    double hazard = Math.min(2, age == 1 ? mx[i] : (mx[i - 1] + mx[i]) / 2);
                    double aged = (now[i - 1] + (age == open ? now[i] : 0)) * (2 - hazard) / (2 + hazard);
                    exposure.values()[i] = (1 - lead) * now[i] + lead * aged;
                }
            }
        });
        return exposure;
    }

    private MigrationMethod migration(MigrationMethod method) {
        boolean amongEstimates = Stream.of(Flow.BIRTHS, Flow.DEATHS)
                .anyMatch(flow -> evidence.continuesAfter(flow, year)
                        || evidence.ratesGiveLevel(flow, year)
                        || evidence.year(flow, year)
                                .filter(ObservedYear::isCovered)
                                .isPresent());
        return amongEstimates ? method.amongEstimates() : method;
    }

    private Optional<Grid> netMoves(Grid exposure) {
        InternalMoves moves = scenario.internalMigration().fit(history, notes).moves(new ProjectionPeriod(year, 1, 0));
        if (moves.equals(InternalMoves.NONE)) {
            return Optional.empty();
        }
        var net = new Grid(exposure.regions(), exposure.ages());
        moves.addNet(exposure, 0, exposure.ages(), net);
        return Optional.of(net);
    }

    private double[][] latestFertility() {
        List<Sample> samples = history.samples(Flow.BIRTHS);
        if (!samples.isEmpty()) {
            return HeldRates.fertility(samples);
        }
        if (!scenario.fertility().needsHistory()) {
            return scenario.fertility().fit(history, notes).rates(year);
        }
        var rates = new double[study.regions().count()][];
        Arrays.fill(rates, Sums.scaledTo(StandardFertility.shares(study.openAge()), STANDARD_FERTILITY));
        return rates;
    }

    /** A new grid, which the caller may change. */
    private Grid latestMortality(Grid exposure) {
        if (!history.samples(Flow.DEATHS).isEmpty()) {
            return HeldRates.mortality(history);
        }
        if (!scenario.mortality().needsHistory()) {
            return scenario.mortality().fit(history, notes).rates(year).copy();
        }
        double[][] population = {exposure.national(0), exposure.national(1)};
        Grid nation = Grid.repeat(1, population);
        double expectancy = evidence.year(Flow.DEATHS, year)
                .filter(ObservedYear::isCovered)
                .map(deaths -> MonotoneRoot.solve(
                        e0 -> -Grid.repeat(1, standard(e0)).dot(nation),
                        -deaths.total().total() * 12 / deaths.total().monthsCovered(),
                        40,
                        92))
                .orElse(STANDARD_EXPECTANCY);
        return Grid.repeat(exposure.regions(), standard(expectancy));
    }

    private double[][] standard(double expectancy) {
        return new double[][] {
            StandardMortality.rates(Sex.FEMALE, expectancy + FEMALE_ADVANTAGE / 2, study.openAge()),
            StandardMortality.rates(Sex.MALE, expectancy - FEMALE_ADVANTAGE / 2, study.openAge())
        };
    }

    /** Turns a grid of rates into one of births. */
    private Grid births(Grid rates, Grid exposure) {
        double girls = 1 / (1 + scenario.sexRatioAtBirth().applyAsDouble(year));
        int female = Sex.FEMALE.ordinal();
        Cores.forEach(rates.regions(), region -> {
            for (int age = 0; age < rates.ages(); age++) {
                double all = rates.get(region, female, age) * exposure.get(region, female, age);
                rates.set(region, female, age, girls * all);
                rates.set(region, Sex.MALE.ordinal(), age, (1 - girls) * all);
            }
        });
        return rates;
    }

    /** Recent years' migrants, with a little of the standard propensity to move applied to the population. */
    private Grid migrantPattern(Flow flow, Grid exposure) {
        Grid pattern = StandardMigration.among(exposure, StandardMigration.PRIOR_MIGRANTS);
        HeldRates.last(history.samples(flow), PATTERN_YEARS).forEach(sample -> pattern.add(sample.counts(), 1));
        return pattern;
    }
}
