package org.vigente.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Takes times, and prints figures beside their baselines. */
final class Report {
    private Report() {}

    static void line(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static void compare(String what, double figure, String baselineName, double baseline, String unit) {
        line(
                "%s: %s %s; %s: %s; ratio %.2f",
                what, shown(figure), unit, baselineName, shown(baseline), figure / baseline);
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    static double seconds(Callable<?> work) throws Exception {
        long start = System.nanoTime();
        work.call();
        return secondsSince(start);
    }

    static double medianSeconds(int runs, Callable<?> work) throws Exception {
        var seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            seconds[run] = seconds(work);
        }
        return quantile(seconds, 0.5);
    }

    /** By nearest rank. */
    static double quantile(double[] values, double share) {
        return Arrays.stream(values).sorted().toArray()[(int) Math.ceil(share * values.length) - 1];
    }

    /** A figure from a run that went wrong must not be printed. */
    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException(otherwise);
        }
    }

    private static String shown(double figure) {
        return String.format(Locale.ROOT, figure >= 100 ? "%,.0f" : "%.3g", figure);
    }
}
