package org.vigente.demography.base;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.vigente.demography.Require;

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
        Require.size("Weights", weights.length, size);
        Require.nonNegative("A weight", weights);
        Require.between("The order", order, 1, 6);
        Require.positive("Lambda", lambda);
        Require.atLeast(
                "The number of weights above zero",
                (int) Arrays.stream(weights).filter(w -> w > 0).count(),
                order);
        double[] difference = new double[order + 1];
        difference[0] = 1;
        for (int k = 1; k <= order; k++) {
            difference[k] = -difference[k - 1] * (order - k + 1) / k;
        }
        double[][] system = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            system[i][i] += weights[i];
            right[i] = weights[i] == 0 ? 0 : weights[i] * values[i];
            for (int j = 0; i + order < size && j <= order; j++) {
                for (int k = 0; k <= order; k++) {
                    system[i + j][i + k] += lambda * (difference[j] * difference[k]);
                }
            }
        }
        Require.finite("A weighted value", right);
        return new CholeskyDecomposition(new Array2DRowRealMatrix(system, false), 1e-12, 0)
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }
}
