package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.vigente.engine.demography.Cores;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.OldAgeRates;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * One calendar year's fertility and mortality in every place, by the place's number.
 *
 * @param lifeExpectancy by sex, then place
 * @param infantMortality deaths under one year per birth, the sexes weighing the same
 * @param schedules the rates by age of the places whose schedules are published
 */
public record RateSummary(
        double[] totalFertility,
        double[] meanAgeOfChildbearing,
        double[][] lifeExpectancy,
        double[] infantMortality,
        List<Schedules> schedules) {

    private static final int FEMALE = Sex.FEMALE.ordinal();

    /** A place's births per woman by single age, and its death rates by sex and single age. */
    public record Schedules(int place, double[] fertility, double[][] mortality) {}

    /** From each region's rates. A wider place's are their mean, weighted by a population by single age. */
    public static RateSummary ofRates(Study study, double[][] fertility, Grid mortality, Grid population) {
        Grid births = fertilityGrid(fertility);
        return of(study, place -> {
            int[] members = study.regions().members(place);
            double[][] mx = {mean(mortality, population, members, 0), mean(mortality, population, members, 1)};
            return new Schedules(place, mean(births, population, members, FEMALE), mx);
        });
    }

    /** From the year's events and the person-years that each was estimated on. */
    static RateSummary ofCounts(Study study, Grid births, Grid women, Grid deaths, Grid exposure) {
        return of(study, place -> {
            int[] members = study.regions().members(place);
            double[] rates = women.over(members, FEMALE);
            double[][] born = {births.over(members, 0), births.over(members, 1)};
            var mx = new double[Sex.COUNT][];
            for (int age = 0; age < rates.length; age++) {
                rates[age] = HeldRates.fertilityRate(age, born[0][age] + born[1][age], rates[age]);
            }
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                mx[sex] = OldAgeRates.close(deaths.over(members, sex), exposure.over(members, sex));
            }
            return new Schedules(place, rates, mx);
        });
    }

    /** Fertility rates in the female rows of a new grid. */
    public static Grid fertilityGrid(double[][] rates) {
        var grid = new Grid(rates.length, rates[0].length);
        for (int region = 0; region < rates.length; region++) {
            grid.setRow(region, FEMALE, rates[region]);
        }
        return grid;
    }

    /** Some regions' rates by age together. An age at which nobody lives takes their plain mean. */
    static double[] mean(Grid rates, Grid weights, int[] regions, int sex) {
        if (regions.length == 1) {
            return rates.row(regions[0], sex);
        }
        double[] persons = weights.over(regions, sex);
        var mean = new double[rates.ages()];
        double even = 1.0 / regions.length;
        for (int region : regions) {
            int weightsFrom = weights.offset(region, sex);
            int ratesFrom = rates.offset(region, sex);
            for (int age = 0; age < mean.length; age++) {
                double share = persons[age] > 0 ? weights.values()[weightsFrom + age] / persons[age] : even;
                mean[age] += share * rates.values()[ratesFrom + age];
            }
        }
        return mean;
    }

    private static RateSummary of(Study study, IntFunction<Schedules> schedulesOf) {
        Regions regions = study.regions();
        int places = regions.places();
        InfantRule rule = study.lifeTable();
        var summary = new RateSummary(
                new double[places],
                new double[places],
                new double[Sex.COUNT][places],
                new double[places],
                new ArrayList<>());
        var published = new Schedules[places];
        Cores.forEach(places, place -> {
            Schedules rates = schedulesOf.apply(place);
            double ageSum = 0;
            for (int age = 0; age < rates.fertility().length; age++) {
                summary.totalFertility[place] += rates.fertility()[age];
                ageSum += (age + 0.5) * rates.fertility()[age];
            }
            summary.meanAgeOfChildbearing[place] = ageSum > 0 ? ageSum / summary.totalFertility[place] : 0;
            for (Sex sex : Sex.values()) {
                double[] mx = rates.mortality()[sex.ordinal()];
                summary.lifeExpectancy[sex.ordinal()][place] = rule == InfantRule.ANDREEV_KINGKADE
                        ? LifeTable.lifeExpectancy(sex, mx)
                        : LifeTable.complete(sex, mx, rule).lifeExpectancy();
                summary.infantMortality[place] +=
                        LifeTable.complete(sex, new double[] {mx[0], 1}, rule).qx(0) / Sex.COUNT;
            }
            if (place == regions.total() || study.tables().regionalRates()) {
                published[place] = rates;
            }
        });
        Arrays.stream(published).filter(Objects::nonNull).forEach(summary.schedules::add);
        return summary;
    }
}
