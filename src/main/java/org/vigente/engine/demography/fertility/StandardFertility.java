package org.vigente.engine.demography.fertility;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * The age pattern of fertility that stands in where a study has none: a beta curve on exact ages 13 to 50,
 * u^2 (1 - u)^3.4 with u = (x - 13) / 37. Its mean age is 28 and its standard deviation 6.3 years.
 */
public final class StandardFertility {
    private static final int FIRST_AGE = 13;
    private static final int END_AGE = 50;

    private StandardFertility() {}

    /** Shares that sum to 1 at single ages 0 to {@code openAge}; the index is the age. */
    public static double[] shares(int openAge) {
        Require.atLeast("quantity.the-open-age", openAge, 1);
        double[] weights = new double[openAge + 1];
        for (int age = FIRST_AGE; age < END_AGE; age++) {
            double u = (age + 0.5 - FIRST_AGE) / (END_AGE - FIRST_AGE);
            weights[Math.min(age, openAge)] += u * u * StrictMath.pow(1 - u, 3.4);
        }
        return Sums.scaledTo(weights, 1);
    }
}
