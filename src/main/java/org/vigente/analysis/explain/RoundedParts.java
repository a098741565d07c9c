package org.vigente.analysis.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Rounds the parts of a total so that they still add up to it, by the method of largest remainders. */
public final class RoundedParts {
    private RoundedParts() {}

    /** To the nearest, with a half going away from zero, as figures are printed. */
    public static double nearest(double figure, int decimals) {
        return BigDecimal.valueOf(figure)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }

    /** The total must be the parts' sum, or that sum rounded up or down. */
    public static double[] of(double[] parts, double total, int decimals) {
        double scale = StrictMath.pow(10, decimals);
        long[] units = Arrays.stream(parts)
                .mapToLong(part -> (long) Math.floor(part * scale))
                .toArray();
        long left = Math.round(nearest(total, decimals) * scale)
                - Arrays.stream(units).sum();
        IntStream.range(0, parts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.floor(parts[i] * scale) - parts[i] * scale))
                .limit(Math.max(0, left))
                .forEachOrdered(i -> units[i]++);
        return Arrays.stream(units).mapToDouble(unit -> unit / scale).toArray();
    }
}
