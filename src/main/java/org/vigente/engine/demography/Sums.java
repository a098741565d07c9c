package org.vigente.engine.demography;

/** Sums taken in index order, so that they are the same on every machine. */
public final class Sums {
    private Sums() {}

    public static double of(double[] values) {
        return of(values, 0, values.length);
    }

    /** The sum from index {@code from} up to but not including {@code to}. */
    public static double of(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** A copy in proportion to {@code weights} that sums to {@code total}; equal parts if the weights sum to zero. */
    public static double[] scaledTo(double[] weights, double total) {
        double sum = of(weights);
        double[] scaled = new double[weights.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = sum == 0 ? total / scaled.length : total * (weights[i] / sum);
        }
        return scaled;
    }
}
