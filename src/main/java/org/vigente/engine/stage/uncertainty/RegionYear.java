package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.projection.Balance;

/**
 * One region in one published year of the central path, laid out for the trajectories' loop.
 *
 * @param people by sex and age group
 * @param birthShares the share of the region's births that one more woman of each age group would add
 * @param deathShares the share of each sex's deaths that one more person would add
 * @param maleDeaths men's share of the deaths
 * @param hazards by sex: (1 - S) / (1 + S) for the ratio S of survival into each age group since the year before
 * @param tilts by sex and age group, how far a {@link Shocks.Path#oldAges} error moves mortality
 * @param deathTilts their mean over each sex's deaths
 * @param born the births since the year before, by sex
 */
record RegionYear(
        double[][] people,
        double[] birthShares,
        double[][] deathShares,
        double maleDeaths,
        double[][] hazards,
        double[][] tilts,
        double[] deathTilts,
        double[] born) {

    /** Mortality tilts between these ages, by one unit in so many years. */
    private static final double TILT_FROM = 40;

    private static final double TILT_TO = 90;
    private static final double TILT_YEARS = 20;

    /** The nation's schedules, scaled to the region's own deaths, stand in for the region's. */
    static RegionYear of(
            int region, PublishedYear frame, Grid survival, double[][] tilts, @Nullable RegionYear before, int step) {
        var people = new double[Sex.COUNT][];
        var deathShares = new double[Sex.COUNT][];
        var hazards = new double[Sex.COUNT][];
        var born = new double[Sex.COUNT];
        var deaths = new double[Sex.COUNT];
        var deathTilts = new double[Sex.COUNT];
        Balance balance = frame.stock().arrivedBy();
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            people[sex] = frame.stock().population().row(region, sex);
            double[] mx = grouped(frame.nation().mortality()[sex], step);
            deaths[sex] = dot(mx, people[sex]);
            deathShares[sex] = shares(mx, people[sex]);
            for (int age = 0; age < mx.length; age++) {
                deathTilts[sex] += deathShares[sex][age] * people[sex][age] * tilts[sex][age];
            }
            hazards[sex] = Arrays.stream(survival.row(0, sex))
                    .map(ratio -> (1 - ratio) / (1 + ratio))
                    .toArray();
            if (before != null && balance != null) {
                born[sex] = Math.max(0, balance.get(Balance.Term.BIRTHS, region, sex));
                scaleTo(hazards[sex], before.people[sex], born[sex], balance.get(Balance.Term.DEATHS, region, sex));
            }
        }
        return new RegionYear(
                people,
                shares(grouped(frame.nation().fertility(), step), people[Sex.FEMALE.ordinal()]),
                deathShares,
                Sums.of(deaths) > 0 ? deaths[Sex.MALE.ordinal()] / Sums.of(deaths) : 0.5,
                hazards,
                tilts,
                deathTilts,
                born);
    }

    /** They average 0 over the years of life that deaths take, so that a tilt leaves life expectancy as it is. */
    static double[][] tilts(PublishedYear frame, int step) {
        var tilts = new double[Sex.COUNT][];
        for (Sex sex : Sex.values()) {
            LifeTable table = LifeTable.complete(sex, frame.nation().mortality()[sex.ordinal()]);
            var ages = new double[table.size()];
            var lost = new double[table.size()];
            Arrays.setAll(ages, age -> Summaries.clamp(age, TILT_FROM, TILT_TO));
            Arrays.setAll(lost, age -> table.dx(age) * table.ex(age));
            double pivot = dot(ages, lost) / Sums.of(lost);
            tilts[sex.ordinal()] = Arrays.stream(grouped(ages, step))
                    .map(age -> (age - pivot) / TILT_YEARS)
                    .toArray();
        }
        return tilts;
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private static void scaleTo(double[] hazards, double[] opening, double born, double deaths) {
        int open = hazards.length - 1;
        double implied = 0;
        for (int age = 0; age <= open; age++) {
            double entrants = age == 0 ? born : opening[age - 1] + (age == open ? opening[open] : 0);
            implied += entrants * 2 * hazards[age] / (1 + hazards[age]);
        }
        double ratio = (Math.max(0, deaths) + 1) / (implied + 1);
        Arrays.setAll(hazards, age -> Math.min(1, hazards[age] * ratio));
    }

    private static double[] shares(double[] rates, double[] people) {
        double events = dot(rates, people);
        return Arrays.stream(rates).map(rate -> events > 0 ? rate / events : 0).toArray();
    }

    /** The mean rate of each age group. The last age is an open group of its own. */
    private static double[] grouped(double[] rates, int step) {
        var groups = new double[(rates.length - 1) / step + 1];
        for (int age = 0; age < rates.length; age++) {
            groups[age / step] += age == rates.length - 1 ? rates[age] : rates[age] / step;
        }
        return groups;
    }
}
