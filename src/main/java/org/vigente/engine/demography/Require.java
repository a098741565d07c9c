package org.vigente.engine.demography;

/** Checks on the arguments of a method, each naming the offending value. */
public final class Require {
    private Require() {}

    public static void finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be a finite number, but was " + value);
        }
    }

    public static void finite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException(name + " must be finite, but entry " + i + " was " + values[i]);
            }
        }
    }

    public static void positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new IllegalArgumentException(name + " must be above zero and finite, but was " + value);
        }
    }

    public static void nonNegative(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException(
                        name + " must be finite and not negative, but entry " + i + " was " + values[i]);
            }
        }
    }

    public static void between(String name, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new IllegalArgumentException(name + " must be " + lowest + " to " + highest + ", but was " + value);
        }
    }

    public static void probabilities(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] <= 1)) {
                throw new IllegalArgumentException(name + " must be 0 to 1, but entry " + i + " was " + values[i]);
            }
        }
    }

    public static void atLeast(String name, int value, int lowest) {
        if (value < lowest) {
            throw new IllegalArgumentException(name + " must be at least " + lowest + ", but was " + value);
        }
    }

    public static void length(String name, double[] values, int expected) {
        if (values.length != expected) {
            throw new IllegalArgumentException(name + " must have " + expected + " entries, but had " + values.length);
        }
    }

    /** The lower bounds of age groups: from 0, strictly rising. */
    public static void ageBounds(int[] lowerBounds) {
        atLeast("The number of age groups", lowerBounds.length, 1);
        if (lowerBounds[0] != 0) {
            throw new IllegalArgumentException("The first age group must start at 0, not at " + lowerBounds[0]);
        }
        for (int i = 1; i < lowerBounds.length; i++) {
            if (lowerBounds[i] <= lowerBounds[i - 1]) {
                throw new IllegalArgumentException(
                        "Ages must rise, but " + lowerBounds[i] + " follows " + lowerBounds[i - 1]);
            }
        }
    }

    public static void positive(String name, double[] values) {
        for (double value : values) {
            positive(name, value);
        }
    }

    public static void nonNegative(String name, double value) {
        between(name, value, 0, Double.MAX_VALUE);
    }

    public static void size(String name, int length, int expected) {
        if (length != expected) {
            throw new IllegalArgumentException(name + " must have " + expected + " values, but has " + length);
        }
    }

    public static void increasing(String name, double[] values) {
        finite(name, values);
        for (int i = 1; i < values.length; i++) {
            if (values[i] <= values[i - 1]) {
                throw new IllegalArgumentException(
                        name + " must increase, but " + values[i] + " follows " + values[i - 1]);
            }
        }
    }

    /** A series' years: at least one, in increasing order, one for each of its values. */
    public static void years(int[] years, int values) {
        atLeast("The number of years", years.length, 1);
        size("The series", values, years.length);
        for (int i = 1; i < years.length; i++) {
            if (years[i] <= years[i - 1]) {
                throw new IllegalArgumentException("Years must increase, but " + years[i] + " follows " + years[i - 1]);
            }
        }
    }
}
