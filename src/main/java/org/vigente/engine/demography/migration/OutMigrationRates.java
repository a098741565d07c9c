package org.vigente.engine.demography.migration;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Yearly rates of leaving a region, by age at the move, from a census question on residence n years before (INE
 * Uruguay, Revision 2013, note 24). Someone aged x who has lived d whole years in the new region moved at age x - d.
 *
 * <p>Children under n were not yet born, so moves at the youngest ages are seen in only some of the n years; their
 * exposure is cut to match, and age 0, which is never seen, takes the rate of age 1. The ages from which a mover can
 * reach the open group share one rate. The question misses those who returned, died or moved twice, so the rates are
 * lower than a register's.
 */
public final class OutMigrationRates {
    private OutMigrationRates() {}

    /** Where durations of residence are unknown, and so taken as equally likely. This flattens a sharp peak. */
    public static double[] fromCensus(double[] migrantsByCensusAge, double[] population, int interval) {
        Require.atLeast("quantity.the-interval-of-the-census-question", interval, 1);
        double[][] byDuration = new double[interval][migrantsByCensusAge.length];
        for (double[] migrants : byDuration) {
            Arrays.setAll(migrants, age -> migrantsByCensusAge[age] / interval);
        }
        return fromCensus(byDuration, population);
    }

    /**
     * Rates from 0 to 1 at single ages; the last is open.
     *
     * @param migrants [whole years of residence, 0 to n - 1][single age at the census]; ages under n are not used
     * @param population the mean population of the region of origin over the n years, by single age
     */
    public static double[] fromCensus(double[][] migrants, double[] population) {
        int interval = migrants.length;
        int open = population.length - 1;
        Require.atLeast("quantity.the-interval-of-the-census-question", interval, 1);
        Require.atLeast("quantity.the-open-age", open, interval + 1);
        Require.nonNegative("quantity.the-population", population);
        double[] moves = new double[population.length];
        for (int duration = 0; duration < interval; duration++) {
            Require.length("quantity.migrants", migrants[duration], population.length);
            Require.nonNegative("quantity.migrants", migrants[duration]);
            for (int age = interval; age <= open; age++) {
                moves[age - duration] += migrants[duration][age];
            }
        }
        double[] exposure = new double[population.length];
        Arrays.setAll(exposure, age -> population[age] * Math.min(age, interval));
        int pooledFrom = open - interval + 1;
        double[] rates = new double[population.length];
        for (int age = 1; age <= open; age++) {
            int from = Math.min(age, pooledFrom);
            int to = age < pooledFrom ? age + 1 : open + 1;
            double years = Sums.of(exposure, from, to);
            rates[age] = years > 0 ? Math.min(1, Sums.of(moves, from, to) / years) : 0;
        }
        rates[0] = rates[1];
        return rates;
    }

    /** The gross migraproduction rate: the moves of someone who lives through every single age (the paper's table 5). */
    public static double gross(double[] rates) {
        return Sums.of(rates);
    }
}
