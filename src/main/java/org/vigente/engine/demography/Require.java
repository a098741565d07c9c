package org.vigente.engine.demography;

import org.vigente.engine.core.Message;

/**
 * Checks on the arguments of a method, each naming the offending value. A name is a key of {@code quantity.properties}.
 */
public final class Require {
    private Require() {}

    public static void finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new UnsuitableValueException(Message.of("demography.not-finite", Message.of(name), value));
        }
    }

    public static void finite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new UnsuitableValueException(
                        Message.of("demography.entry-not-finite", Message.of(name), i, values[i]));
            }
        }
    }

    public static void positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new UnsuitableValueException(Message.of("demography.not-positive", Message.of(name), value));
        }
    }

    public static void nonNegative(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] <= Double.MAX_VALUE)) {
                throw new UnsuitableValueException(
                        Message.of("demography.entry-negative", Message.of(name), i, values[i]));
            }
        }
    }

    public static void between(String name, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new UnsuitableValueException(
                    Message.of("demography.out-of-range", Message.of(name), lowest, highest, value));
        }
    }

    public static void probabilities(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] <= 1)) {
                throw new UnsuitableValueException(
                        Message.of("demography.not-probability", Message.of(name), i, values[i]));
            }
        }
    }

    public static void atLeast(String name, int value, int lowest) {
        if (value < lowest) {
            throw new UnsuitableValueException(Message.of("demography.too-small", Message.of(name), lowest, value));
        }
    }

    public static void length(String name, double[] values, int expected) {
        if (values.length != expected) {
            throw new UnsuitableValueException(
                    Message.of("demography.wrong-length", Message.of(name), expected, values.length));
        }
    }

    /** The lower bounds of age groups: from 0, strictly rising. */
    public static void ageBounds(int[] lowerBounds) {
        atLeast("quantity.the-number-of-age-groups", lowerBounds.length, 1);
        if (lowerBounds[0] != 0) {
            throw new UnsuitableValueException(Message.of("demography.first-group", lowerBounds[0]));
        }
        for (int i = 1; i < lowerBounds.length; i++) {
            if (lowerBounds[i] <= lowerBounds[i - 1]) {
                throw new UnsuitableValueException(
                        Message.of("demography.ages-not-rising", lowerBounds[i], lowerBounds[i - 1]));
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
            throw new UnsuitableValueException(Message.of("demography.wrong-size", Message.of(name), expected, length));
        }
    }

    public static void increasing(String name, double[] values) {
        finite(name, values);
        for (int i = 1; i < values.length; i++) {
            if (values[i] <= values[i - 1]) {
                throw new UnsuitableValueException(
                        Message.of("demography.not-increasing", Message.of(name), values[i], values[i - 1]));
            }
        }
    }

    /** A series' years: at least one, in increasing order, one for each of its values. */
    public static void years(int[] years, int values) {
        atLeast("quantity.the-number-of-years", years.length, 1);
        size("quantity.the-series", values, years.length);
        for (int i = 1; i < years.length; i++) {
            if (years[i] <= years[i - 1]) {
                throw new UnsuitableValueException(
                        Message.of("demography.years-not-increasing", years[i], years[i - 1]));
            }
        }
    }
}
