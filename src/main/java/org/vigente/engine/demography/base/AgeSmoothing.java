package org.vigente.engine.demography.base;

import java.util.Arrays;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * A centred moving mean over a range of ages, scaled to keep the range's total (INE Uruguay, Revision 2013, section
 * 2.1 a: five ages, from 30 to 90, against heaping on ages that end in 0 and 5).
 *
 * <p>It also flattens real differences between cohorts, and raises a convex tail a little. The window reads ages
 * outside the range, but narrows rather than reach below age 0 or into the open group, which is left alone.
 */
public final class AgeSmoothing {
    private AgeSmoothing() {}

    /** Smooths single ages {@code firstAge} to {@code lastAge}, both included, over an odd number of ages. */
    public static double[] movingMean(double[] byAge, int window, int firstAge, int lastAge) {
        Require.nonNegative("quantity.counts", byAge);
        Require.atLeast("quantity.the-first-age", firstAge, 0);
        Require.atLeast("quantity.the-last-age", lastAge, firstAge);
        if (window < 1 || window % 2 == 0) {
            throw new UnsuitableValueException(Message.of("demography.odd-ages", window));
        }
        int lastClosed = byAge.length - 2;
        int end = Math.min(lastAge, lastClosed) + 1;
        double[] smoothed = byAge.clone();
        if (firstAge >= end) {
            return smoothed;
        }
        for (int age = firstAge; age < end; age++) {
            int reach = Math.min(window / 2, Math.min(age, lastClosed - age));
            smoothed[age] = Sums.of(byAge, age - reach, age + reach + 1) / (2 * reach + 1);
        }
        double[] range = Sums.scaledTo(Arrays.copyOfRange(smoothed, firstAge, end), Sums.of(byAge, firstAge, end));
        System.arraycopy(range, 0, smoothed, firstAge, range.length);
        return smoothed;
    }
}
