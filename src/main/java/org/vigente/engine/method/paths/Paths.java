package org.vigente.engine.method.paths;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Cores;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.projection.StepRates;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.moves.InternalMigrationMethod;

/** A scenario's fitted assumptions. A step that straddles calendar years takes their rates by the time spent in each. */
public final class Paths {
    private final FertilityMethod.FertilityPath fertility;
    private final IntToDoubleFunction sexRatioAtBirth;
    private final MortalityMethod.MortalityPath mortality;
    private final MigrationMethod.MigrationPath migration;
    private final InternalMigrationMethod.MovesPath internal;
    private final NavigableMap<Integer, double[][]> recentFertility = new TreeMap<>();
    private final NavigableMap<Integer, Grid> recentMortality = new TreeMap<>();

    public Paths(
            FertilityMethod.FertilityPath fertility,
            IntToDoubleFunction sexRatioAtBirth,
            MortalityMethod.MortalityPath mortality,
            MigrationMethod.MigrationPath migration,
            InternalMigrationMethod.MovesPath internal) {
        this.fertility = fertility;
        this.sexRatioAtBirth = sexRatioAtBirth;
        this.mortality = mortality;
        this.migration = migration;
        this.internal = internal;
    }

    public double[][] fertility(int year) {
        return recent(recentFertility, year, fertility::rates);
    }

    public Grid mortality(int year) {
        return recent(recentMortality, year, mortality::rates);
    }

    /** These assumptions for a population by single age, on which they meet any targets. */
    public Paths on(Grid population) {
        FertilityMethod.FertilityPath births = fertility.on(population);
        MortalityMethod.MortalityPath deaths = mortality.on(population);
        return births.equals(fertility) && deaths.equals(mortality)
                ? this
                : new Paths(births, sexRatioAtBirth, deaths, migration, internal);
    }

    /** A calendar year's net migrants, where they are published as assumed and not as a share of their steps. */
    public Optional<Grid> migrantsOfYear(int year, Grid population) {
        return migration.isPublishedByYear() ? migration.net(year, population) : Optional.empty();
    }

    /** The nation's own fertility and mortality, as one region without migrants. A population weighs the regions. */
    public Paths nation(Grid weights) {
        return new Paths(
                NationalRates.fertility(fertility.on(weights).nation(), weights),
                sexRatioAtBirth,
                NationalRates.mortality(mortality.on(weights).nation(), weights),
                MigrationMethod.MigrationPath.NONE,
                InternalMigrationMethod.MovesPath.NONE);
    }

    /** What drives a step from this opening population, which is in the step's age groups. */
    public StepRates rates(ProjectionPeriod step, Grid opening) {
        Grid population = opening.ungrouped(step.width());
        return on(population).rates(step, opening.ages(), population);
    }

    private StepRates rates(ProjectionPeriod step, int groups, Grid population) {
        return new StepRates(
                step.width(),
                mortality.survival(step).orElseGet(() -> survival(step)),
                meanFertility(step, groups),
                sexRatioAtBirth.applyAsDouble(step.year()),
                migrants(step, population),
                migration.isEven(),
                internal.moves(step));
    }

    /** The survival ratios over a step of this width, from death rates by single age. */
    public static Grid survival(Grid rates, int width) {
        return survival(List.of(rates), new double[] {1}, width);
    }

    private Grid survival(ProjectionPeriod step) {
        int[] years = IntStream.rangeClosed(step.year(), step.lastYear()).toArray();
        return survival(
                IntStream.of(years).mapToObj(this::mortality).toList(),
                IntStream.of(years).mapToDouble(step::shareIn).toArray(),
                step.width());
    }

    /** From the weighted mean of several years' rates. */
    private static Grid survival(List<Grid> years, double[] weights, int width) {
        int ages = years.get(0).ages();
        var survival = new Grid(years.get(0).regions(), (ages - 1) / width + 1);
        Cores.forSpans(survival.regions(), (first, end) -> {
            var mx = new double[ages];
            var ratios = new double[ages];
            for (int region = first; region < end; region++) {
                for (Sex sex : Sex.values()) {
                    meanRates(years, weights, years.get(0).offset(region, sex.ordinal()), mx);
                    if (width == 1) {
                        LifeTable.survivalRatios(sex, mx, ratios);
                    }
                    survival.setRow(
                            region,
                            sex.ordinal(),
                            width == 1 ? ratios : LifeTable.complete(sex, mx).survivalRatios(width));
                }
            }
        });
        return survival;
    }

    private static void meanRates(List<Grid> years, double[] weights, int row, double[] mean) {
        Arrays.fill(mean, 0);
        for (int year = 0; year < weights.length; year++) {
            double[] rates = years.get(year).values();
            double weight = weights[year];
            for (int age = 0; age < mean.length; age++) {
                mean[age] += weight * rates[row + age];
            }
        }
    }

    private double[][] meanFertility(ProjectionPeriod step, int groups) {
        var mean = new double[fertility(step.year()).length][groups];
        for (int year = step.year(); year <= (fertility.isByStep() ? step.year() : step.lastYear()); year++) {
            double[][] rates = fertility(year);
            double weight = (fertility.isByStep() ? 1 : step.shareIn(year)) / step.width();
            int[] groupOf = IntStream.range(0, rates[0].length)
                    .map(age -> age / step.width())
                    .toArray();
            Cores.forEach(mean.length, region -> {
                for (int age = 0; age < groupOf.length; age++) {
                    mean[region][groupOf[age]] += weight * rates[region][age];
                }
            });
        }
        return mean;
    }

    private @Nullable Grid migrants(ProjectionPeriod step, Grid population) {
        Grid sum = null;
        for (int year = step.year(); year <= (migration.isByStep() ? step.year() : step.lastYear()); year++) {
            Optional<Grid> net = migration.net(year, population);
            if (net.isPresent()) {
                sum = sum == null ? new Grid(population.regions(), population.ages()) : sum;
                sum.add(net.get(), step.width() * (migration.isByStep() ? 1 : step.shareIn(year)));
            }
        }
        return sum == null ? null : sum.grouped(step.width());
    }

    /** Steps and indicators ask for each year two or three times, and always in rising order. */
    private static <T> T recent(NavigableMap<Integer, T> cache, int year, IntFunction<T> compute) {
        T rates = cache.computeIfAbsent(year, compute::apply);
        cache.keySet().removeIf(other -> Math.abs(other - year) > 1);
        return rates;
    }
}
