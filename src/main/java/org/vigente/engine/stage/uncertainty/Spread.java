package org.vigente.engine.stage.uncertainty;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.demography.curve.MonotoneRoot;

/**
 * The multiple of a prior deviation that past errors call for: the one at which their mean size, in deviations, is a
 * normal variable's. The prior counts as some years of errors, and no error as more than three deviations, so that one
 * epidemic does not set the spread. It changes continuously with the errors.
 */
final class Spread {
    private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);
    private static final double LARGEST = 3;
    private static final double PRIOR_YEARS = 5;

    private record WeightedMiss(double size, double variance, double chance, double weight) {}

    private final List<WeightedMiss> misses = new ArrayList<>();

    /** Adds an error with its prior deviation, the variance that chance adds, and its weight in years of evidence. */
    void add(double error, double deviation, double chance, double weight) {
        misses.add(new WeightedMiss(Math.abs(error), deviation * deviation, chance, weight));
    }

    double scale() {
        return misses.isEmpty() ? 1 : MonotoneRoot.solve(this::shortfall, 0, 0.1, 10);
    }

    private double shortfall(double scale) {
        double sum = PRIOR_YEARS * MEAN_SIZE * (1 - 1 / scale);
        for (WeightedMiss miss : misses) {
            double deviation = Math.sqrt(scale * scale * miss.variance() + miss.chance());
            sum += miss.weight() * (MEAN_SIZE - Math.min(LARGEST, miss.size() / deviation));
        }
        return sum;
    }
}
