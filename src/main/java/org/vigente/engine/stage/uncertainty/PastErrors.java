package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.mortality.PooledGainsMortality;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.step.StepNotes;

/**
 * How the study's own methods would have missed its own history, as multiples of the priors in {@link ErrorProcess}.
 * Each is refitted from every recent origin, and compared with what was observed up to ten years later.
 */
record PastErrors(Scales fertility, Scales mortality, double migration) {
    private static final int ORIGINS = 25;
    private static final int LONGEST = 10;
    private static final double HALF_LIFE = 15;

    /** A count's chance variance is one over its size; a forecast's own start adds to that. */
    static final double CHANCE = 1.3;

    record Scales(double national, double regional) {}

    /** The logarithm of observed over expected, with the variance that chance gives it. */
    private record PastMiss(double error, double chance) {}

    /** A year's net migrants as far as they are known, by counts or as what a census did not explain. */
    private record Net(double persons, Grid population) {}

    static PastErrors of(CentralPath central) {
        return new PastErrors(
                rates(central, Flow.BIRTHS, ErrorProcess.FERTILITY),
                rates(central, Flow.DEATHS, ErrorProcess.MORTALITY),
                migration(central));
    }

    private static Scales rates(CentralPath central, Flow flow, ErrorProcess prior) {
        List<Sample> samples = central.history().samples(flow);
        var national = new Spread();
        var regional = new Spread();
        for (int from = Math.max(0, samples.size() - 1 - ORIGINS); from < samples.size() - 1; from++) {
            int origin = samples.get(from).year();
            IntFunction<Grid> forecast =
                    forecast(central.scenario(), flow, central.history().until(origin));
            for (Sample later : samples.subList(from + 1, samples.size())) {
                int ahead = later.year() - origin;
                if (ahead > LONGEST) {
                    break;
                }
                Grid events = forecast.apply(later.year()).times(later.exposure());
                double[] expected = events.regionSums();
                double[] observed = later.counts().regionSums();
                double weight =
                        later.covered() * weight(samples.get(samples.size() - 1).year() - later.year());
                double error = logRatio(Sums.of(observed), Sums.of(expected));
                PastMiss miss = flow == Flow.DEATHS
                        ? yearsOfLifeLost(later, events)
                        : new PastMiss(error, 1 / (Sums.of(expected) + 1));
                national.add(miss.error(), prior.deviation(ahead, ahead), CHANCE * miss.chance(), weight);
                if (later.byRegion() && samples.get(from).byRegion() && expected.length > 1) {
                    double deviation = ErrorProcess.REGIONAL_RATES.deviation(ahead, ahead);
                    for (int region = 0; region < expected.length; region++) {
                        regional.add(
                                logRatio(observed[region], expected[region]) - error,
                                deviation,
                                CHANCE / (expected[region] + 1),
                                weight / Math.sqrt(expected.length));
                    }
                }
            }
        }
        return new Scales(national.scale(), regional.scale());
    }

    /** Deaths weigh by the years of life that they take, as they do in life expectancy. */
    private static PastMiss yearsOfLifeLost(Sample sample, Grid forecast) {
        double observed = 0;
        double expected = 0;
        double variance = 0;
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] deaths = sample.nationalCounts(sex);
            double[] modelled = forecast.national(sex);
            double[] exposure = sample.nationalExposure(sex);
            var mx = new double[deaths.length];
            Arrays.setAll(mx, age -> exposure[age] > 0 ? modelled[age] / exposure[age] : 1);
            LifeTable table = LifeTable.complete(Sex.at(sex), mx);
            for (int age = 0; age < deaths.length; age++) {
                observed += table.ex(age) * deaths[age];
                expected += table.ex(age) * modelled[age];
                variance += table.ex(age) * table.ex(age) * modelled[age];
            }
        }
        return new PastMiss(logRatio(observed, expected), (variance + 1) / ((expected + 1) * (expected + 1)));
    }

    /** Rates by region, sex and age. Tables that were given forecast nothing, so the default method stands in. */
    private static IntFunction<Grid> forecast(Scenario scenario, Flow flow, History history) {
        if (flow == Flow.DEATHS) {
            MortalityMethod method =
                    scenario.mortality().needsHistory() ? scenario.mortality() : new PooledGainsMortality();
            return method.fit(history, new StepNotes())::rates;
        }
        FertilityMethod method =
                scenario.fertility().needsHistory() ? scenario.fertility() : FertilityMethod.standard();
        FertilityMethod.FertilityPath path = method.fit(history, new StepNotes());
        return year -> RateSummary.fertilityGrid(path.rates(year));
    }

    /** Errors are summed over the years since the origin, as that is what moves the population. */
    private static double migration(CentralPath central) {
        NavigableMap<Integer, Net> known = knownMigration(central);
        var spread = new Spread();
        int last = known.isEmpty() ? 0 : known.lastKey();
        for (int origin = last - ORIGINS; origin < last && !known.isEmpty(); origin++) {
            History history = central.history().until(origin);
            int gap = FlowPrecision.gap(history.samples(Flow.IMMIGRANTS), origin + 1);
            MigrationMethod.MigrationPath path = central.scenario().migration().fit(history, new StepNotes());
            double error = 0;
            for (int ahead = 1; ahead <= LONGEST && known.containsKey(origin + ahead); ahead++) {
                Net net = Objects.requireNonNull(known.get(origin + ahead));
                double assumed = path.net(origin + ahead, net.population())
                        .map(Grid::sum)
                        .orElse(0.0);
                error += (net.persons() - assumed) / (net.population().sum() + 1);
                spread.add(
                        error,
                        ErrorProcess.MIGRATION.deviation(gap + 1, gap + ahead),
                        0,
                        weight(last - origin - ahead));
            }
        }
        return spread.scale();
    }

    private static NavigableMap<Integer, Net> knownMigration(CentralPath central) {
        NavigableMap<Integer, Net> known = new TreeMap<>();
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            for (Sample sample : central.history().samples(flow)) {
                known.merge(
                        sample.year(),
                        new Net(flow.sign() * sample.total(), sample.exposure()),
                        (one, other) -> new Net(one.persons() + other.persons(), one.population()));
            }
        }
        int step = central.study().timeline().step();
        double lastCensus = central.lastCount();
        for (YearOutput output : central.years()) {
            YearOutput.Stock stock = output.stock();
            Balance balance = stock == null ? null : stock.arrivedBy();
            if (stock == null || balance == null || output.year() > lastCensus) {
                continue;
            }
            double assumed = 0;
            double adjustment = 0;
            for (int region = 0; region < balance.regions(); region++) {
                assumed += balance.get(Balance.Term.NET_INTERNATIONAL, region) / step;
                adjustment += balance.get(Balance.Term.ADJUSTMENT, region) / step;
            }
            for (int year = output.year() - step; year < output.year(); year++) {
                Net counted = known.get(year);
                double persons = adjustment + (counted == null ? assumed : counted.persons());
                known.put(year, new Net(persons, stock.population().ungrouped(step)));
            }
        }
        return known;
    }

    /** A year is seen from up to ten origins, which together weigh as one year of evidence. */
    private static double weight(int yearsAgo) {
        return Summaries.recency(yearsAgo, HALF_LIFE) / LONGEST;
    }

    private static double logRatio(double observed, double expected) {
        return StrictMath.log((Math.max(0, observed) + 0.5) / (expected + 0.5));
    }
}
