package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.MonotoneRoot;

/** Changes to a schedule of death rates at single ages from 0, whose last entry is the open group. */
public final class DeathRates {
    private static final double GREATEST_LOG_FACTOR = 8;
    private static final double GREATEST_LOGIT = 12;

    private DeathRates() {}

    /**
     * The same life table with another open age. A lower one takes the rate 1 / e(x). A higher one continues by
     * Kannisto's law, with the standard slope and the level that keeps the old open group's life expectancy.
     */
    public static double[] withOpenAge(Sex sex, double[] mx, int openAge) {
        Require.atLeast("quantity.the-open-age", openAge, 1);
        Require.atLeast("quantity.the-number-of-ages", mx.length, 2);
        int start = mx.length - 1;
        double[] rates = Arrays.copyOf(mx, openAge + 1);
        if (openAge < start) {
            rates[openAge] = 1 / LifeTable.complete(sex, mx).ex(openAge);
        } else if (openAge > start) {
            double slope = Kannisto.STANDARD.slope();
            double level = MonotoneRoot.solve(
                    trial -> new Kannisto(trial, slope).openRate(start), mx[start], -GREATEST_LOGIT, GREATEST_LOGIT);
            var law = new Kannisto(level, slope);
            // The law cannot pass a rate of 1; beyond its reach it is scaled.
            double factor = mx[start] / law.openRate(start);
            for (int age = start; age <= openAge; age++) {
                rates[age] = factor * (age < openAge ? law.rate(age) : law.openRate(age));
            }
        }
        return rates;
    }

    /** Every rate times the one factor that gives the life expectancy at birth, or comes nearest to it. */
    public static double[] scaledTo(Sex sex, double[] mx, double lifeExpectancy) {
        Require.positive("quantity.life-expectancy", lifeExpectancy);
        double logFactor = MonotoneRoot.solve(
                trial -> LifeTable.lifeExpectancy(sex, scaled(mx, trial)),
                lifeExpectancy,
                -GREATEST_LOG_FACTOR,
                GREATEST_LOG_FACTOR);
        return scaled(mx, logFactor);
    }

    /** The probabilities of dying at the closed ages. */
    public static double[] probabilities(Sex sex, double[] mx) {
        LifeTable table = LifeTable.complete(sex, mx);
        double[] qx = new double[mx.length - 1];
        Arrays.setAll(qx, table::qx);
        return qx;
    }

    private static double[] scaled(double[] mx, double logFactor) {
        double factor = StrictMath.exp(logFactor);
        double[] rates = new double[mx.length];
        Arrays.setAll(rates, age -> factor * mx[age]);
        return rates;
    }
}
