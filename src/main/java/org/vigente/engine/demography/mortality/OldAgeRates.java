package org.vigente.engine.demography.mortality;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;

/**
 * Death rates that a life table can use, from counts that are thin at some ages.
 *
 * <p>Each rate is w deaths / exposure + (1 - w) model. The weight w is the model's expected deaths over a plentiful
 * number, at most 1, so it moves continuously with the data. In old age the model is a {@link Kannisto} fit and 100
 * deaths are plentiful. Below, it is the standard schedule scaled to the deaths of the neighbouring ages, and 10 are.
 * One gives way to the other over ten ages, from 70 where the open age allows. Deaths at an age without exposure are
 * left out, and with no exposure at all the result is the standard.
 */
public final class OldAgeRates {
    private static final double PLENTIFUL_YOUNG = 10;
    private static final double PLENTIFUL_OLD = 100;
    private static final double[] NEIGHBOURS = triangle(5);
    private static final double PRIOR_DEATHS = 2;
    private static final double LEAST_SHARE_OF_MODEL = 1e-3;

    /** A register that stops at 99 has no deaths at 100 and over, and life expectancy there is one over the rate. */
    private static final double LEAST_SHARE_WHEN_OPEN = 0.5;

    private static final double GREATEST_RATE = 1e3;
    private static final double[] STANDARD = StandardMortality.atStage(Sex.FEMALE, 2.4, 130);

    private OldAgeRates() {}

    /** Finite, positive rates at single ages from 0; the last entry is the open group. */
    public static double[] close(double[] deaths, double[] exposure) {
        Require.atLeast("quantity.the-number-of-ages", deaths.length, 2);
        Require.length("quantity.exposure", exposure, deaths.length);
        Require.nonNegative("quantity.deaths", deaths);
        Require.nonNegative("quantity.exposure", exposure);
        int open = deaths.length - 1;
        int fitFrom = Math.max(40, Math.min(70, open - 20));
        Kannisto law = Kannisto.fit(deaths, exposure, fitFrom, open);
        double overall = ratioToStandard(deaths, exposure, open / 2, triangle(open), 1);
        double[] rates = new double[deaths.length];
        for (int age = 0; age < open; age++) {
            double old = Math.max(0, Math.min(1, (age - fitFrom) / 10.0));
            double young = old == 1 ? 0 : standard(age) * ratioToStandard(deaths, exposure, age, NEIGHBOURS, overall);
            double model = old == 0 ? young : (1 - old) * young + old * law.rate(age);
            double plentiful = PLENTIFUL_YOUNG + old * (PLENTIFUL_OLD - PLENTIFUL_YOUNG);
            rates[age] = blend(deaths[age], exposure[age], model, plentiful);
        }
        double openModel = law.openRate(open);
        rates[open] = Math.max(
                LEAST_SHARE_WHEN_OPEN * openModel, blend(deaths[open], exposure[open], openModel, PLENTIFUL_OLD));
        return rates;
    }

    /** Deaths over those the standard expects, with triangular weights around an age, drawn towards a prior ratio. */
    private static double ratioToStandard(
            double[] deaths, double[] exposure, int centre, double[] weights, double prior) {
        int reach = weights.length - 1;
        double observed = PRIOR_DEATHS;
        double expected = PRIOR_DEATHS / prior;
        for (int age = Math.max(0, centre - reach); age <= Math.min(deaths.length - 2, centre + reach); age++) {
            if (exposure[age] > 0) {
                double weight = weights[Math.abs(age - centre)];
                observed += weight * deaths[age];
                expected += weight * exposure[age] * standard(age);
            }
        }
        return observed / expected;
    }

    /** The weight at each distance up to a reach. */
    private static double[] triangle(int reach) {
        var weights = new double[reach + 1];
        for (int distance = 0; distance <= reach; distance++) {
            weights[distance] = 1 - distance / (reach + 1.0);
        }
        return weights;
    }

    private static double standard(int age) {
        return STANDARD[Math.min(age, STANDARD.length - 1)];
    }

    private static double blend(double deaths, double exposure, double model, double plentiful) {
        double rate = model;
        if (exposure > 0) {
            // Deaths that are plentiful in fact are believed even where the model expected few.
            double weight = Math.min(1, Math.max(exposure * model, 2 * deaths - plentiful) / plentiful);
            rate = weight * deaths / exposure + (1 - weight) * model;
        }
        return Math.min(GREATEST_RATE, rate > 0 ? rate : LEAST_SHARE_OF_MODEL * model);
    }
}
