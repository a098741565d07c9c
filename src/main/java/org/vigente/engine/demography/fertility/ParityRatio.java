package org.vigente.engine.demography.fertility;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Brass's P/F ratio (UN Manual X, 1983, chapter II, whose multipliers these are): a year's fertility rates, cumulated to
 * F, are compared with the mean number of children ever born P, and raised by the mean P/F of ages 20-29.
 *
 * <p>It assumes that fertility has been constant. Where it is falling, P/F rises with age and the correction is too
 * large. Where women under 30 have no births or children, there is no correction and {@link #usable()} is false.
 * Arrays hold the seven groups 15-19 to 45-49.
 */
public final class ParityRatio {
    /** How F is interpolated within an age group. */
    public enum ParityVariant {
        BRASS,
        /** Coale and Trussell, for births of the last twelve months by the mother's age at a census. */
        COALE_TRUSSELL_SHIFTED,
        /** Coale and Trussell, for births by the mother's age at the birth. */
        COALE_TRUSSELL
    }

    private static final int GROUPS = 7;
    private static final double[][] BRASS_MULTIPLIERS = {
        {1.12, 1.31, 1.615, 1.95, 2.305, 2.64, 2.925, 3.17},
        {2.555, 2.69, 2.78, 2.84, 2.89, 2.925, 2.96, 2.985},
        {2.925, 2.96, 2.985, 3.01, 3.035, 3.055, 3.075, 3.095},
        {3.055, 3.075, 3.095, 3.12, 3.14, 3.165, 3.19, 3.215},
        {3.165, 3.19, 3.215, 3.245, 3.285, 3.325, 3.375, 3.435},
        {3.325, 3.375, 3.435, 3.51, 3.61, 3.74, 3.915, 4.15},
        {3.64, 3.895, 4.15, 4.395, 4.63, 4.84, 4.985, 5}
    };
    private static final double[] FIRST_PARITY_RATIOS = {0.014, 0.045, 0.09, 0.143, 0.205, 0.268, 0.33, 0.387};
    private static final double[] MEAN_AGES = {31.7, 30.7, 29.7, 28.7, 27.7, 26.7, 25.7, 24.7};
    private static final double[][] SHIFTED = {
        {2.531, -0.188, 0.0024},
        {3.321, -0.754, 0.0161},
        {3.265, -0.627, 0.0145},
        {3.442, -0.563, 0.0029},
        {3.518, -0.763, 0.0006},
        {3.862, -2.481, -0.0001},
        {3.828, 0.016, -0.0002}
    };
    private static final double[][] UNSHIFTED = {
        {2.147, -0.244, 0.0034},
        {2.838, -0.758, 0.0162},
        {2.76, -0.594, 0.0133},
        {2.949, -0.566, 0.0025},
        {3.029, -0.823, 0.0006},
        {3.419, -2.966, -0.0001},
        {3.535, -0.007, -0.0002}
    };
    private static final double[][] HALF_YEAR_WEIGHTS = {
        {0.031, 2.287, 0.114}, {0.068, 0.999, -0.233}, {0.094, 1.219, -0.977},
        {0.12, 1.139, -1.531}, {0.162, 1.739, -3.592}, {0.27, 3.454, -21.497}
    };

    private final double[] cumulated = new double[GROUPS];
    private final double[] ratios = new double[GROUPS];
    private final double[] rates;

    public ParityRatio(double[] parity, double[] asfr, ParityVariant variant) {
        Require.size("quantity.parities", parity.length, GROUPS);
        Require.size("quantity.fertility-rates", asfr.length, GROUPS);
        Require.nonNegative("quantity.a-parity", parity);
        Require.nonNegative("quantity.a-fertility-rate", asfr);
        double tfr = 5 * Sums.of(asfr);
        double meanAge = 0;
        for (int i = 0; i < GROUPS; i++) {
            meanAge += (17.5 + 5 * i) * 5 * asfr[i] / tfr;
        }
        for (int i = 0; i < GROUPS; i++) {
            cumulated[i] = 5 * Sums.of(asfr, 0, i);
            if (variant == ParityVariant.BRASS) {
                cumulated[i] += asfr[i]
                        * (i < 3
                                ? multiplier(i, FIRST_PARITY_RATIOS, parity[0] / parity[1])
                                : multiplier(i, MEAN_AGES, meanAge));
            } else {
                double[] c = variant == ParityVariant.COALE_TRUSSELL ? UNSHIFTED[i] : SHIFTED[i];
                cumulated[i] += c[0] * asfr[i] + c[1] * asfr[i == GROUPS - 1 ? i - 1 : i + 1] + c[2] * tfr;
            }
            ratios[i] = parity[i] / cumulated[i];
        }
        rates = asfr.clone();
        for (int i = 0; variant == ParityVariant.COALE_TRUSSELL_SHIFTED && tfr > 0 && i < GROUPS - 1; i++) {
            double[] w = HALF_YEAR_WEIGHTS[i];
            double moved = (w[0] + (w[1] * asfr[i] + w[2] * asfr[i + 1]) / tfr) * asfr[i + 1];
            rates[i] += moved;
            rates[i + 1] -= moved;
        }
    }

    /** F, the parity that the current rates would give. */
    public double[] cumulated() {
        return cumulated.clone();
    }

    public double[] ratios() {
        return ratios.clone();
    }

    public boolean usable() {
        return ratios[1] > 0 && ratios[2] > 0 && Double.isFinite(ratios[1] + ratios[2]);
    }

    public double correction() {
        return usable() ? (ratios[1] + ratios[2]) / 2 : 1;
    }

    public double[] adjustedRates() {
        return Arrays.stream(rates).map(rate -> rate * correction()).toArray();
    }

    public double adjustedTfr() {
        return 5 * Sums.of(adjustedRates());
    }

    /** Linear between the table's columns, and its first or last column beyond them. */
    private static double multiplier(int group, double[] entries, double entry) {
        double[] row = BRASS_MULTIPLIERS[group];
        for (int c = 1; c < entries.length; c++) {
            double weight = (entry - entries[c - 1]) / (entries[c] - entries[c - 1]);
            if (weight <= 1) {
                return row[c - 1] + Math.max(0, weight) * (row[c] - row[c - 1]);
            }
        }
        return row[row.length - 1];
    }
}
