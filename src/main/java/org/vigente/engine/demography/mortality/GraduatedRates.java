package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.WhittakerHenderson;

/**
 * Smooth death rates above zero at every single age, however few the deaths: the standard pattern times a ratio that is
 * graduated by Poisson likelihood with a Whittaker-Henderson penalty (Currie, Durban and Eilers 2004). Ages with no
 * exposure take their neighbours' ratio, and with no deaths at all the result lies below the standard.
 */
public final class GraduatedRates {
    private static final double STANDARD_EXPECTANCY = 75;
    private static final double LAMBDA = 50;
    private static final int ROUNDS = 6;

    /** Each age is given this many deaths at the overall ratio, which keeps the likelihood bounded. */
    private static final double PRIOR_DEATHS = 0.01;

    /** The standard's level weighs as this many deaths, so that a village with none still has a plausible table. */
    private static final double LEVEL_DEATHS = 4;

    /** By number of ages and sex. Finding the standard takes longer than the graduation. */
    private static final Map<Integer, double[]> STANDARDS = new ConcurrentHashMap<>();

    private GraduatedRates() {}

    public static double[] of(Sex sex, double[] deaths, double[] exposure) {
        int ages = deaths.length;
        Require.length("quantity.exposure", exposure, ages);
        Require.nonNegative("quantity.deaths", deaths);
        Require.nonNegative("quantity.exposure", exposure);
        double[] standard = STANDARDS.computeIfAbsent(
                Sex.COUNT * ages + sex.ordinal(), key -> StandardMortality.rates(sex, STANDARD_EXPECTANCY, ages - 1));
        double[] expected = new double[ages];
        Arrays.setAll(expected, x -> standard[x] * exposure[x]);
        double overall = (Sums.of(deaths) + LEVEL_DEATHS) / (Sums.of(expected) + LEVEL_DEATHS);
        double[] lent = Sums.of(expected) > 0 ? Sums.scaledTo(expected, LEVEL_DEATHS) : new double[ages];
        double[] logRatio = new double[ages];
        for (int round = 0; round < ROUNDS; round++) {
            double[] working = new double[ages];
            double[] weights = new double[ages];
            for (int x = 0; x < ages; x++) {
                weights[x] = (overall * (expected[x] + lent[x]) + PRIOR_DEATHS) * StrictMath.exp(logRatio[x]);
                working[x] = logRatio[x] + Math.min(1, (deaths[x] + lent[x] + PRIOR_DEATHS) / weights[x] - 1);
            }
            logRatio = WhittakerHenderson.smooth(working, weights, 1, LAMBDA);
        }
        double[] rates = new double[ages];
        for (int x = 0; x < ages; x++) {
            rates[x] = standard[x] * overall * StrictMath.exp(logRatio[x]);
        }
        return rates;
    }
}
