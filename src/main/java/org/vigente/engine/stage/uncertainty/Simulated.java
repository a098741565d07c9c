package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One indicator of one place and year, in every trajectory.
 *
 * @param figure turns a draw into the indicator. It is monotone, so that five calls give the quantiles
 * @param central the main scenario's figure where the draws may all lie on one side of it, and otherwise NaN
 */
record Simulated(double[] draws, DoubleUnaryOperator figure, double central) {

    static final double[] PROBABILITIES = {0.025, 0.1, 0.5, 0.9, 0.975};

    Simulated(double[] draws, DoubleUnaryOperator figure) {
        this(draws, figure, Double.NaN);
    }

    double[] figures() {
        return Arrays.stream(draws).map(figure).toArray();
    }

    /** In rising order, and linear between the ordered draws. All are missing if the indicator is in any trajectory. */
    double[] quantiles() {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        var quantiles = new double[PROBABILITIES.length];
        for (int q = 0; q < quantiles.length; q++) {
            double position = PROBABILITIES[q] * (sorted.length - 1);
            int below = (int) position;
            quantiles[q] = Double.isNaN(sorted[sorted.length - 1])
                    ? Double.NaN
                    : figure.applyAsDouble(sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]));
        }
        Arrays.sort(quantiles);
        for (int q = 0; q < quantiles.length && !Double.isNaN(central); q++) {
            if (PROBABILITIES[q] != 0.5) {
                quantiles[q] =
                        PROBABILITIES[q] < 0.5 ? Math.min(quantiles[q], central) : Math.max(quantiles[q], central);
            }
        }
        return quantiles;
    }
}
