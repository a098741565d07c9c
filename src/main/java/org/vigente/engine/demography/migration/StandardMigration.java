package org.vigente.engine.demography.migration;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * The ages of migrants where a study has none: Rogers and Castro's model schedule with its standard parameters,
 * 0.02 exp(-0.1 x) + 0.06 exp(-0.1 (x - 20) - exp(-0.4 (x - 20))) + 0.003.
 *
 * <p>That schedule is of rates. To give counts it is thinned by 1 / (1 + exp((x - 70) / 6)), as there are few old
 * people to move; otherwise net emigration would empty the oldest ages. It has no retirement peak.
 */
public final class StandardMigration {
    /** Its weight beside an observed pattern, in migrants. */
    public static final double PRIOR_MIGRANTS = 50;

    private static final int OLDEST_AGE = 100;

    private StandardMigration() {}

    /** Shares that sum to 1 at single ages 0 to {@code openAge}; the index is the age. */
    public static double[] shares(int openAge) {
        Require.atLeast("quantity.the-open-age", openAge, 1);
        double[] weights = new double[openAge + 1];
        for (int age = 0; age < OLDEST_AGE; age++) {
            double x = age + 0.5;
            double rate = 0.02 * StrictMath.exp(-0.1 * x)
                    + 0.06 * StrictMath.exp(-0.1 * (x - 20) - StrictMath.exp(-0.4 * (x - 20)))
                    + 0.003;
            weights[Math.min(age, openAge)] += rate / (1 + StrictMath.exp((x - 70) / 6));
        }
        return Sums.scaledTo(weights, 1);
    }

    /** So many migrants, shared among regions, sexes and single ages by these shares times the population. */
    public static Grid among(Grid population, double migrants) {
        double[] ages = shares(population.ages() - 1);
        Grid weights =
                Grid.repeat(population.regions(), new double[][] {ages, ages}).multiply(population);
        return weights.scale(weights.sum() > 0 ? migrants / weights.sum() : 0);
    }
}
