package org.vigente.engine.demography;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Summaries of a sample that a few wild values cannot move, and weights that favour recent values. */
public final class Summaries {
    private Summaries() {}

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The least value at which half the weight is reached, or 0 if there are no values. */
    public static double weightedMedian(double[] values, double[] weights) {
        int[] rising = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double left = 0;
        for (int i : rising) {
            left += weights[i] / 2;
        }
        for (int i : rising) {
            left -= weights[i];
            if (left <= 0) {
                return values[i];
            }
        }
        return 0;
    }

    /** The quantile, linear between the ordered values. */
    public static double quantile(double[] values, double probability) {
        Require.atLeast("quantity.the-number-of-values", values.length, 1);
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
    }

    /** The median absolute deviation, scaled to equal the standard deviation of normal data. */
    public static double robustDeviation(double[] values) {
        double median = median(values);
        double[] distances = new double[values.length];
        Arrays.setAll(distances, i -> Math.abs(values[i] - median));
        return 1.4826 * median(distances);
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** The weight of an observation of the given age, when weights halve every {@code halfLife}. */
    public static double recency(double age, double halfLife) {
        return StrictMath.exp(-0.6931471805599453 * age / halfLife);
    }

    /** On straight lines through points whose x rise, and flat beyond the ends. */
    public static double interpolated(double[] x, double[] y, double point) {
        for (int i = 1; i < x.length; i++) {
            if (point < x[i]) {
                return y[i - 1] + (y[i] - y[i - 1]) * Math.max(0, point - x[i - 1]) / (x[i] - x[i - 1]);
            }
        }
        return y[y.length - 1];
    }

    /** The mean of a yearly series, with weights that halve every {@code halfLife} years back. */
    public static double recentMean(int[] years, double[] values, double halfLife) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < years.length; i++) {
            double weight = recency(years[years.length - 1] - years[i], halfLife);
            sum += weight * values[i];
            weights += weight;
        }
        return sum / weights;
    }
}
