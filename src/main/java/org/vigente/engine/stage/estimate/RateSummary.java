package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.core.Cores;
import org.vigente.engine.demography.AgeWeights;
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
    private static final int MALE = Sex.MALE.ordinal();

    /** Writes some regions' joint fertility, and their mortality by sex, over those of the place before. */
    @FunctionalInterface
    private interface PlaceRates {
        void write(int[] members, double[] asfr, double[][] mx);
    }

    /** A place's births per woman by single age, and its death rates by sex and single age. */
    public record Schedules(int place, double[] fertility, double[][] mortality) {}

    /** From each region's rates. A wider place's are their mean, weighted by a population by single age. */
    public static RateSummary ofRates(Study study, double[][] fertility, Grid mortality, Grid population) {
        return of(study, (members, asfr, mx) -> {
            if (members.length == 1) {
                System.arraycopy(fertility[members[0]], 0, asfr, 0, asfr.length);
                mortality.copyRow(members[0], FEMALE, mx[FEMALE]);
                mortality.copyRow(members[0], MALE, mx[MALE]);
                return;
            }
            Arrays.fill(asfr, 0);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                int own = sex;
                Arrays.fill(mx[sex], 0);
                new AgeWeights(population, members, sex).forEach((shares, region) -> {
                    AgeWeights.add(shares, mortality.values(), mortality.offset(region, own), mx[own]);
                    if (own == FEMALE) {
                        AgeWeights.add(shares, fertility[region], 0, asfr);
                    }
                });
            }
        });
    }

    /** From the year's events and the person-years that each was estimated on. */
    static RateSummary ofCounts(Study study, Grid births, Grid women, Grid deaths, Grid exposure) {
        return of(study, (members, asfr, mx) -> {
            // Until their own turn, the death rates' arrays hold the counts.
            women.sumInto(members, FEMALE, asfr);
            births.sumInto(members, FEMALE, mx[FEMALE]);
            births.sumInto(members, MALE, mx[MALE]);
            for (int age = 0; age < asfr.length; age++) {
                asfr[age] = HeldRates.fertilityRate(age, mx[FEMALE][age] + mx[MALE][age], asfr[age]);
            }
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                deaths.sumInto(members, sex, mx[sex]);
                mx[sex] = OldAgeRates.close(mx[sex], exposure.over(members, sex));
            }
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

    private static RateSummary of(Study study, PlaceRates source) {
        Regions regions = study.regions();
        int places = regions.places();
        int total = regions.total();
        InfantRule rule = study.lifeTable();
        var summary = new RateSummary(
                new double[places],
                new double[places],
                new double[Sex.COUNT][places],
                new double[places],
                new ArrayList<>());
        var published = new Schedules[places];
        Cores.forSpans(places, (first, end) -> {
            var asfr = new double[study.ages()];
            var mx = new double[Sex.COUNT][study.ages()];
            for (int place = first; place < end; place++) {
                source.write(regions.members(place), asfr, mx);
                summary.summarise(place, asfr, mx, rule);
                if (place == total || study.tables().regionalRates()) {
                    published[place] =
                            new Schedules(place, asfr.clone(), new double[][] {mx[FEMALE].clone(), mx[MALE].clone()});
                }
            }
        });
        Arrays.stream(published).filter(Objects::nonNull).forEach(summary.schedules::add);
        return summary;
    }

    private void summarise(int place, double[] asfr, double[][] mx, InfantRule rule) {
        double births = 0;
        double ageSum = 0;
        for (int age = 0; age < asfr.length; age++) {
            births += asfr[age];
            ageSum += (age + 0.5) * asfr[age];
        }
        totalFertility[place] = births;
        meanAgeOfChildbearing[place] = ageSum > 0 ? ageSum / births : 0;
        for (Sex sex : Sex.values()) {
            double[] rates = mx[sex.ordinal()];
            lifeExpectancy[sex.ordinal()][place] = rule == InfantRule.ANDREEV_KINGKADE
                    ? LifeTable.lifeExpectancy(sex, rates)
                    : LifeTable.complete(sex, rates, rule).lifeExpectancy();
            infantMortality[place] += LifeTable.infantProbability(sex, rates[0], rule) / Sex.COUNT;
        }
    }
}
