package org.vigente.engine.demography.migration;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/** Probabilities of being found in a destination, by origin and destination. Each row sums to 1. */
public final class TransitionMatrix {
    private static final double NEGLIGIBLE = 1e-16;
    private static final double HIGHEST_RATE = 20;

    private TransitionMatrix() {}

    /**
     * Where people are after a year of constant rates of moving, P = exp(M). Someone may move twice, so fewer are found
     * elsewhere than there were moves. The series is Jensen's, whose terms are never negative.
     *
     * @param rates moves per person-year; the diagonal is ignored
     */
    public static double[][] ofRates(double[][] rates) {
        int regions = rates.length;
        var leaving = new double[regions];
        double fastest = 0;
        for (int origin = 0; origin < regions; origin++) {
            Require.length("quantity.an-origins-rates", rates[origin], regions);
            Require.nonNegative("quantity.a-rate-of-moving", rates[origin]);
            leaving[origin] = Sums.of(rates[origin]) - rates[origin][origin];
            fastest = Math.max(fastest, leaving[origin]);
        }
        Require.between("quantity.a-rate-of-leaving", fastest, 0, HIGHEST_RATE);
        var jump = new double[regions][regions];
        for (int i = 0; i < regions && fastest > 0; i++) {
            for (int j = 0; j < regions; j++) {
                jump[i][j] = i == j ? 1 - leaving[i] / fastest : rates[i][j] / fastest;
            }
        }
        var sum = new double[regions][regions];
        double[][] power = identity(regions);
        double weight = StrictMath.exp(-fastest);
        for (int jumps = 1; weight > NEGLIGIBLE; jumps++) {
            for (int i = 0; i < regions; i++) {
                for (int j = 0; j < regions; j++) {
                    sum[i][j] += weight * power[i][j];
                }
            }
            power = then(power, jump);
            weight *= fastest / jumps;
        }
        return sum;
    }

    /** One period followed by another. */
    public static double[][] then(double[][] first, double[][] second) {
        return new Array2DRowRealMatrix(first, false)
                .multiply(new Array2DRowRealMatrix(second, false))
                .getDataRef();
    }

    public static double[][] mean(double[][] one, double[][] other) {
        var mean = new double[one.length][one.length];
        for (int i = 0; i < one.length; i++) {
            for (int j = 0; j < one.length; j++) {
                mean[i][j] = (one[i][j] + other[i][j]) / 2;
            }
        }
        return mean;
    }

    /** For those who live through half the period, as the children born in it do. */
    public static double[][] half(double[][] matrix) {
        return mean(matrix, identity(matrix.length));
    }

    private static double[][] identity(int regions) {
        var matrix = new double[regions][regions];
        for (int i = 0; i < regions; i++) {
            matrix[i][i] = 1;
        }
        return matrix;
    }
}
