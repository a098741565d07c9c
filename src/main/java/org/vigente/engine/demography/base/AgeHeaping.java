package org.vigente.engine.demography.base;

import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * Indices of the preference for some final digits of age (Siegel and Swanson 2004, chapter 7), from counts by single
 * age starting at 0. Both take real swings in cohort size for heaping, and both are NaN if their ages are empty.
 */
public final class AgeHeaping {
    private AgeHeaping() {}

    /** Whipple's index, 5 (P25 + P30 + ... + P60) / (P23 + ... + P62): 1 without heaping, 5 at most. */
    public static double whipple(double[] population) {
        Require.atLeast("quantity.the-number-of-single-ages", population.length, 63);
        Require.nonNegative("quantity.a-population", population);
        double heaped = 0;
        for (int age = 25; age <= 60; age += 5) {
            heaped += population[age];
        }
        return 5 * heaped / Sums.of(population, 23, 63);
    }

    /** Myers's blended index from age 10 to {@code lastAge}, which ends in 9: 0 without heaping, 90 at most. */
    public static double myers(double[] population, int lastAge) {
        return blended(population, lastAge - 10, lastAge);
    }

    /** Myers's index as in the US Census Bureau's spreadsheets, where both sums run to the last age. */
    public static double myersPasex(double[] population, int lastAge) {
        return blended(population, lastAge, lastAge);
    }

    private static double blended(double[] population, int firstSumEnd, int lastAge) {
        if (lastAge % 10 != 9 || lastAge < 29 || lastAge >= population.length) {
            throw new UnsuitableValueException(Message.of("demography.myers-age", population.length, lastAge));
        }
        Require.nonNegative("quantity.a-population", population);
        double[] byDigit = new double[10];
        for (int age = 10; age <= lastAge; age++) {
            int digit = age % 10;
            byDigit[digit] += population[age] * ((age <= firstSumEnd ? digit + 1 : 0) + (age >= 20 ? 9 - digit : 0));
        }
        double total = Sums.of(byDigit);
        double index = 0;
        for (double count : byDigit) {
            index += 50 * Math.abs(count / total - 0.1);
        }
        return index;
    }
}
