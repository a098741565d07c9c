package org.vigente.engine.demography.mortality;

import java.util.stream.IntStream;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;

/**
 * Death rates that a life table can use, from counts that are thin at some ages.
 *
 * <p>Each rate is w deaths / exposure + (1 - w) model. The weight w is the model's expected deaths over a plentiful
 * number, at most 1, so it moves continuously with the data. In old age the model is a {@link Kannisto} fit and 100
 * deaths are plentiful. Below, it is the standard schedule scaled to the deaths of the neighbouring ages, and 10 are.
 * One gives way to the other over ten ages, from 70 where the open age allows. Deaths at an age without exposure are
 * left out, and with no exposure at all the result is the standard. Last, the oldest ages are made {@link #rising}.
 */
public final class OldAgeRates {
    private static final double PLENTIFUL_YOUNG = 10;
    private static final double PLENTIFUL_OLD = 100;

    private static final int NEIGHBOURS = 5;
    private static final double[][] TRIANGLES =
            IntStream.rangeClosed(0, 130).mapToObj(OldAgeRates::triangle).toArray(double[][]::new);

    private static final double PRIOR_DEATHS = 2;
    private static final double LEAST_SHARE_OF_MODEL = 1e-3;

    /** A register that stops at 99 has no deaths at 100 and over, and life expectancy there is one over the rate. */
    private static final double LEAST_SHARE_WHEN_OPEN = 0.5;

    private static final int LAW_FROM = 90;
    private static final int LAW_UNTIL = 95;
    private static final double LEEWAY = 0.08;
    private static final int RISING_FROM = 80;
    private static final int LAST_POOLED_AGE = 105;
    private static final double LEAST_RISE = 0.02;
    private static final double CLEAR_RISE = StrictMath.exp(LEAST_RISE) + 1e-9;

    /** 0.020 at 80 and 0.29 at 100, which allows a life expectancy of about 95. */
    private static final Kannisto FRONTIER = new Kannisto(-3.9, 0.15);

    private static final double[] FRONTIER_RATES =
            IntStream.rangeClosed(0, 130).mapToDouble(FRONTIER::rate).toArray();
    private static final double[] FRONTIER_OPEN_RATES =
            IntStream.rangeClosed(0, 130).mapToDouble(FRONTIER::openRate).toArray();

    private static final int FRONTIER_FROM = 50;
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
        int fitFrom = fitFrom(open);
        Kannisto law = law(deaths, exposure);
        double overall = ratioToStandard(
                deaths, exposure, open / 2, open < TRIANGLES.length ? TRIANGLES[open] : triangle(open), 1);
        double[] rates = new double[deaths.length];
        for (int age = 0; age < open; age++) {
            double old = Math.max(0, Math.min(10, age - fitFrom)) / 10.0;
            double young = old == 1
                    ? 0
                    : standard(age) * ratioToStandard(deaths, exposure, age, TRIANGLES[NEIGHBOURS], overall);
            double model = old == 0 ? young : (1 - old) * young + old * law.rate(age);
            double plentiful = PLENTIFUL_YOUNG + old * (PLENTIFUL_OLD - PLENTIFUL_YOUNG);
            rates[age] = blend(deaths[age], exposure[age], model, plentiful);
        }
        double openModel = law.openRate(open);
        rates[open] = Math.max(
                LEAST_SHARE_WHEN_OPEN * openModel, blend(deaths[open], exposure[open], openModel, PLENTIFUL_OLD));
        return rising(rates, law, openModel);
    }

    /**
     * Rates whose old ages a population could have. Overstated ages and small errors of a census swell the few who are
     * counted past 90, so from there rates are kept near the law, within 8% from 95. Ages at which mortality fails to rise are then pooled
     * with their neighbours, and no rate lies below a frontier that no country has reached.
     */
    static double[] rising(double[] observed, double[] deaths, double[] exposure) {
        Kannisto law = law(deaths, exposure);
        return rising(observed.clone(), law, law.openRate(observed.length - 1));
    }

    /** Changes the array. */
    private static double[] rising(double[] rates, Kannisto law, double openModel) {
        int open = rates.length - 1;
        for (int age = LAW_FROM + 1; age <= open; age++) {
            double leeway = 1 + LEEWAY * Math.max(1, (LAW_UNTIL - LAW_FROM) / (double) (age - LAW_FROM));
            double model = age < open ? law.rate(age) : openModel;
            rates[age] = Summaries.clamp(rates[age], model / leeway, model * leeway);
        }
        raiseToFrontier(rates);
        poolViolators(rates, Math.min(open, LAST_POOLED_AGE));
        for (int age = Math.max(RISING_FROM, Math.min(open, LAST_POOLED_AGE)); age <= open; age++) {
            rates[age] = Math.max(rates[age], rates[age - 1]);
        }
        return rates;
    }

    static double[] aboveFrontier(double[] observed) {
        double[] rates = observed.clone();
        raiseToFrontier(rates);
        return rates;
    }

    private static void raiseToFrontier(double[] rates) {
        int open = rates.length - 1;
        for (int age = FRONTIER_FROM; age <= open; age++) {
            rates[age] = Math.max(
                    rates[age],
                    age < open ? FRONTIER_RATES[Math.min(age, FRONTIER_RATES.length - 1)] : frontierFrom(age));
        }
    }

    private static double frontierFrom(int openAge) {
        return openAge < FRONTIER_OPEN_RATES.length ? FRONTIER_OPEN_RATES[openAge] : FRONTIER.openRate(openAge);
    }

    /** Isotonic regression of the logarithms, less the least rise, by pooling adjacent violators. */
    private static void poolViolators(double[] rates, int until) {
        if (risesClearly(rates, until)) {
            return;
        }
        var means = new double[until - RISING_FROM];
        var sizes = new int[means.length];
        int pools = 0;
        for (int age = RISING_FROM; age < until; age++) {
            means[pools] = StrictMath.log(rates[age]) - LEAST_RISE * age;
            sizes[pools++] = 1;
            for (; pools > 1 && means[pools - 2] > means[pools - 1]; pools--) {
                int size = sizes[pools - 2] + sizes[pools - 1];
                means[pools - 2] += (means[pools - 1] - means[pools - 2]) * sizes[pools - 1] / size;
                sizes[pools - 2] = size;
            }
        }
        for (int pool = 0, age = RISING_FROM; pool < pools; age += sizes[pool++]) {
            for (int member = age; sizes[pool] > 1 && member < age + sizes[pool]; member++) {
                rates[member] = StrictMath.exp(means[pool] + LEAST_RISE * member);
            }
        }
    }

    /** Most schedules do, and then need no logarithms. */
    private static boolean risesClearly(double[] rates, int until) {
        for (int age = RISING_FROM + 1; age < until; age++) {
            if (!(rates[age] > CLEAR_RISE * rates[age - 1])) {
                return false;
            }
        }
        return true;
    }

    private static Kannisto law(double[] deaths, double[] exposure) {
        int open = deaths.length - 1;
        return Kannisto.fit(deaths, exposure, fitFrom(open), Math.min(open, LAW_UNTIL));
    }

    private static int fitFrom(int openAge) {
        return Math.max(40, Math.min(70, openAge - 20));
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
