package org.vigente.engine.stage.calibration.national;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A figure known for some years: linear between them, and held before the first and after the last. */
public final class YearlySeries {
    private final NavigableMap<Integer, Double> known = new TreeMap<>();

    /** Returns whether the year was new. */
    public boolean put(int year, double value) {
        return known.put(year, value) == null;
    }

    public boolean isEmpty() {
        return known.isEmpty();
    }

    public double at(int year) {
        Map.Entry<Integer, Double> before = known.floorEntry(year);
        Map.Entry<Integer, Double> after = known.ceilingEntry(year);
        if (before == null || after == null || before.getKey().equals(after.getKey())) {
            return Objects.requireNonNull(before == null ? after : before).getValue();
        }
        double weight = (year - before.getKey()) / (double) (after.getKey() - before.getKey());
        return before.getValue() + weight * (after.getValue() - before.getValue());
    }
}
