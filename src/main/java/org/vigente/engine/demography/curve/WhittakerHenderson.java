package org.vigente.engine.demography.curve;

import java.util.Arrays;
import org.vigente.engine.demography.Require;

/**
 * Whittaker-Henderson graduation (Whittaker 1923): the z that solves (W + lambda D'D) z = W y, where W holds the weights
 * as given and D takes differences of the chosen order.
 *
 * <p>A polynomial of lower degree than the order is unchanged, and a value of weight zero is filled in. The result is
 * not kept within bounds: graduate logarithms where it must stay positive.
 */
public final class WhittakerHenderson {
    private WhittakerHenderson() {}

    public static double[] smooth(double[] values, double[] weights, int order, double lambda) {
        int size = values.length;
        Require.size("quantity.weights", weights.length, size);
        Require.nonNegative("quantity.a-weight", weights);
        Require.between("quantity.the-order", order, 1, 6);
        Require.positive("quantity.lambda", lambda);
        Require.atLeast(
                "quantity.the-number-of-weights-above-zero",
                (int) Arrays.stream(weights).filter(w -> w > 0).count(),
                order);
        double[] difference = new double[order + 1];
        difference[0] = 1;
        for (int k = 1; k <= order; k++) {
            difference[k] = -difference[k - 1] * (order - k + 1) / k;
        }
        double[][] band = new double[size][order + 1];
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            band[i][0] += weights[i];
            right[i] = weights[i] == 0 ? 0 : weights[i] * values[i];
            for (int j = 0; i + order < size && j <= order; j++) {
                for (int k = 0; k <= j; k++) {
                    band[i + j][j - k] += lambda * (difference[j] * difference[k]);
                }
            }
        }
        Require.finite("quantity.a-weighted-value", right);
        return solve(band, right);
    }

    /** Cholesky's method in place, on a matrix whose element (i, i - d) is band[i][d]: linear in the size, not cubic. */
    private static double[] solve(double[][] band, double[] right) {
        int order = band[0].length - 1;
        for (int i = 0; i < right.length; i++) {
            int reach = Math.min(order, i);
            for (int d = reach; d >= 0; d--) {
                double rest = band[i][d];
                for (int e = d + 1; e <= reach; e++) {
                    rest -= band[i][e] * band[i - d][e - d];
                }
                band[i][d] = d == 0 ? Math.sqrt(rest) : rest / band[i - d][0];
            }
            for (int d = 1; d <= reach; d++) {
                right[i] -= band[i][d] * right[i - d];
            }
            right[i] /= band[i][0];
        }
        for (int i = right.length - 1; i >= 0; i--) {
            for (int d = 1; d <= order && i + d < right.length; d++) {
                right[i] -= band[i + d][d] * right[i + d];
            }
            right[i] /= band[i][0];
        }
        Require.finite("quantity.a-graduated-value", right);
        return right;
    }
}
