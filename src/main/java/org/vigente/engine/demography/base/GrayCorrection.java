package org.vigente.engine.demography.base;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Gray's correction of age heaping (Gray 1987; INEC's projections for Ecuador, annex A): Q(k) = (k + 1) S^k - k S^(k+1),
 * where S is the 2x10 moving mean. It removes any preference that repeats every ten years and leaves a cubic unchanged.
 *
 * <p>The source is silent on the ends. Here an age too near an end for Q(k) takes the highest order that fits, and the
 * first and last ten ages take a least-squares cubic through the twenty-five nearest. It also flattens real differences
 * between cohorts, and can go negative where counts fall steeply.
 */
public final class GrayCorrection {
    private static final int END_AGES = 25;
    private static final int CHILD_AGES = 5;

    private GrayCorrection() {}

    /** The 10 k + 11 weights of Q(k), centred on the age corrected. */
    public static double[] weights(int order) {
        Require.between("quantity.the-order", order, 1, 4);
        double[] power = {1};
        for (int k = 0; k < order; k++) {
            power = movingMean(power);
        }
        double[] weights = movingMean(power);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (i >= 5 && i < 5 + power.length ? (order + 1) * power[i - 5] : 0) - order * weights[i];
        }
        return weights;
    }

    /** Corrects at least 25 consecutive closed single ages. The total is not kept exactly. */
    public static double[] apply(double[] counts, int order) {
        Require.atLeast("quantity.the-number-of-single-ages", counts.length, END_AGES);
        Require.finite("quantity.counts", counts);
        Require.between("quantity.the-order", order, 1, 4);
        double[][] weights = new double[order][];
        Arrays.setAll(weights, k -> weights(k + 1));
        double[] young = cubic(counts, 0);
        double[] old = cubic(counts, counts.length - END_AGES);
        double[] result = new double[counts.length];
        for (int age = 0; age < counts.length; age++) {
            int fits = Math.min(order, Math.min(age, counts.length - 1 - age) / 5 - 1);
            if (fits < 1) {
                result[age] = age < 10 ? young[age] : old[age - counts.length + END_AGES];
            } else {
                double[] kernel = weights[fits - 1];
                for (int i = 0; i < kernel.length; i++) {
                    result[age] += kernel[i] * counts[age - kernel.length / 2 + i];
                }
            }
        }
        return result;
    }

    /**
     * Corrects deaths or people by single age from 0, the last age open. Ages 0-4 and the open group are untouched, no
     * count is negative, and the total is kept.
     */
    public static double[] keepingTotal(double[] counts, int order) {
        Require.atLeast("quantity.the-number-of-ages", counts.length, CHILD_AGES + END_AGES + 1);
        Require.nonNegative("quantity.counts", counts);
        double[] closed = Arrays.copyOfRange(counts, CHILD_AGES, counts.length - 1);
        double[] corrected = apply(closed, order);
        // Where the correction overshoots below zero, the count as recorded is the better guess.
        Arrays.setAll(corrected, i -> corrected[i] > 0 ? corrected[i] : closed[i]);
        double[] result = counts.clone();
        System.arraycopy(Sums.scaledTo(corrected, Sums.of(closed)), 0, result, CHILD_AGES, closed.length);
        return result;
    }

    private static double[] movingMean(double[] weights) {
        double[] wider = new double[weights.length + 10];
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j <= 10; j++) {
                wider[i + j] += weights[i] * (j % 10 == 0 ? 0.05 : 0.1);
            }
        }
        return wider;
    }

    private static double[] cubic(double[] counts, int from) {
        double[][] powers = new double[END_AGES][];
        for (int i = 0; i < END_AGES; i++) {
            double x = 2.0 * i / END_AGES - 1;
            powers[i] = new double[] {1, x, x * x, x * x * x};
        }
        var design = new Array2DRowRealMatrix(powers, false);
        return design.operate(
                        new QRDecomposition(design).getSolver().solve(new ArrayRealVector(counts, from, END_AGES)))
                .toArray();
    }
}
