package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Balance;

/**
 * One region in one published year of the central path, laid out for the trajectories' loop.
 *
 * @param people by sex and age group
 * @param birthShares the share of the region's births that one more woman of each age group would add
 * @param deathShares the share of each sex's deaths that one more person would add
 * @param maleDeaths men's share of the deaths
 * @param hazards by sex: (1 - S) / (1 + S) for the ratio S of survival into each age group since the year before
 * @param born the births since the year before, by sex
 */
record RegionYear(
        double[][] people,
        double[] birthShares,
        double[][] deathShares,
        double maleDeaths,
        double[][] hazards,
        double[] born) {

    /** The nation's schedules, scaled to the region's own deaths, stand in for the region's. */
    static RegionYear of(int region, PublishedYear frame, Grid survival, @Nullable RegionYear before, int step) {
        var people = new double[Sex.COUNT][];
        var deathShares = new double[Sex.COUNT][];
        var hazards = new double[Sex.COUNT][];
        var born = new double[Sex.COUNT];
        var deaths = new double[Sex.COUNT];
        Balance balance = frame.stock().arrivedBy();
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            people[sex] = frame.stock().population().row(region, sex);
            double[] mx = grouped(frame.nation().mortality()[sex], step);
            deaths[sex] = dot(mx, people[sex]);
            deathShares[sex] = shares(mx, people[sex]);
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
                born);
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
