package org.vigente.engine.demography.curve;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Summaries;

/**
 * A yearly figure from its last observed year through its targets, on straight lines, and level after the last.
 *
 * <p>On the way to the first target, the change in year h is 0.7^h d(h) + (1 - 0.7^h) c, where d is the change that was
 * forecast without targets and c is the steady change that meets the target. That stretch never leaves the range between its
 * ends. Every target weighs zero or more in every year, so a higher target never gives a lower path.
 */
public final class TargetPath {
    private static final double TREND_KEPT = 0.7;

    /** By then, under 2% of the trend is kept. */
    private static final int TREND_YEARS = 12;

    /** Where the data have passed every target, the path returns to the last in so many years. */
    private static final int YEARS_TO_RETURN = 5;

    private final int lastObserved;
    private final NavigableMap<Integer, Double> ahead;
    private final double[] forecast;

    /**
     * Draws the path.
     *
     * @param targets by year, at least one
     * @param withoutTargets the figure by year as it was forecast, from the last observed year on
     */
    public TargetPath(int lastObserved, NavigableMap<Integer, Double> targets, IntToDoubleFunction withoutTargets) {
        this.lastObserved = lastObserved;
        ahead = new TreeMap<>(targets.tailMap(lastObserved, false));
        if (ahead.isEmpty()) {
            ahead.put(lastObserved + YEARS_TO_RETURN, targets.lastEntry().getValue());
        }
        forecast = IntStream.rangeClosed(lastObserved, Math.min(ahead.firstKey(), lastObserved + TREND_YEARS))
                .mapToDouble(withoutTargets)
                .toArray();
    }

    public double at(int year) {
        Map.Entry<Integer, Double> before = ahead.floorEntry(year);
        Map.Entry<Integer, Double> after = ahead.higherEntry(year);
        if (before == null) {
            return approach(year - lastObserved);
        }
        return after == null
                ? before.getValue()
                : before.getValue()
                        + (after.getValue() - before.getValue())
                                * Transition.progress(year, before.getKey(), after.getKey());
    }

    private double approach(int years) {
        int span = ahead.firstKey() - lastObserved;
        double start = forecast[0];
        double target = ahead.firstEntry().getValue();
        double steady = (target - start - trend(span)) / steadyYears(span);
        return Summaries.clamp(
                start + trend(years) + steady * steadyYears(years), Math.min(start, target), Math.max(start, target));
    }

    private double trend(int years) {
        double sum = 0;
        for (int h = 1; h <= years && h < forecast.length; h++) {
            sum += StrictMath.pow(TREND_KEPT, h) * (forecast[h] - forecast[h - 1]);
        }
        return sum;
    }

    private static double steadyYears(int years) {
        double sum = 0;
        for (int h = 1; h <= years; h++) {
            sum += 1 - StrictMath.pow(TREND_KEPT, h);
        }
        return sum;
    }
}
