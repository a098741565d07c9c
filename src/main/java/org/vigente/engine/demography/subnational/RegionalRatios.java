package org.vigente.engine.demography.subnational;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Regions' levels of fertility or mortality relative to the nation's, with small regions shrunk towards 1.
 *
 * <p>The ratio is (observed + k) / (expected + k), where expected is the count at the nation's rates and 1 / k is the
 * variance between regions that chance does not explain (Marshall 1991). Holding the ratios keeps regional forecasts
 * coherent with the nation's. A small region that truly is extreme is pulled in too far.
 */
public final class RegionalRatios {
    /** Regions are taken to differ by at least 3%, which a few regions cannot disprove. */
    private static final double LEAST_VARIANCE = 0.03 * 0.03;

    private RegionalRatios() {}

    public static double[] shrunk(double[] observed, double[] expected) {
        Require.length("quantity.expected-counts", expected, observed.length);
        Require.nonNegative("quantity.observed-counts", observed);
        Require.nonNegative("quantity.expected-counts", expected);
        double excess = 0;
        for (int r = 0; r < observed.length; r++) {
            excess += expected[r] > 0 ? (observed[r] - expected[r]) * (observed[r] - expected[r]) / expected[r] - 1 : 0;
        }
        double k = 1 / Math.max(LEAST_VARIANCE, excess > 0 ? excess / Sums.of(expected) : 0);
        double[] ratios = new double[observed.length];
        Arrays.setAll(ratios, r -> expected[r] > 0 ? (observed[r] + k) / (expected[r] + k) : 1);
        return ratios;
    }
}
