package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.MonotoneSpline;

/**
 * An abridged life table to single ages.
 *
 * <p>INE Uruguay's Revision 2013 (note 21) passes a spline through l(x). Here the spline is monotone, so no rate is
 * negative, and runs through -ln l(x) against the same quantity of the standard table rather than against age, which
 * keeps the steep fall after infancy and the rise in old age. Inside a wide group the shape is thus the standard's.
 */
public final class MortalitySplit {
    private static final double STANDARD_STAGE = 2.4;
    private static final int SCALING_ROUNDS = 12;
    private static final double GREATEST_RATE = 1e3;

    private MortalitySplit() {}

    /** Rates at single ages 0 to {@code openAge} whose life table has the given death rate in each age group. */
    public static double[] ofRates(Sex sex, int[] lowerBounds, double[] mx, int openAge) {
        check(lowerBounds, mx, "quantity.death-rates");
        int last = lowerBounds.length - 1;
        double[] cumulative = new double[lowerBounds.length];
        for (int group = 0; group < last; group++) {
            cumulative[group + 1] = cumulative[group]
                    + (lowerBounds[group + 1] - lowerBounds[group]) * Math.min(GREATEST_RATE, mx[group]);
        }
        double[] rates = Arrays.copyOf(yearlyHazards(sex, lowerBounds, cumulative), lowerBounds[last] + 1);
        for (int group = 0; group < last; group++) {
            matchGroup(sex, rates, lowerBounds[group], lowerBounds[group + 1], Math.min(GREATEST_RATE, mx[group]));
        }
        rates[lowerBounds[last]] = mx[last];
        return DeathRates.withOpenAge(sex, rates, openAge);
    }

    private static void check(int[] ages, double[] values, String name) {
        Require.ageBounds(ages);
        Require.atLeast("quantity.the-number-of-age-groups", ages.length, 2);
        Require.length(name, values, ages.length);
        Require.nonNegative(name, values);
    }

    private static double[] yearlyHazards(Sex sex, int[] ages, double[] cumulative) {
        int end = ages[ages.length - 1];
        double[] standard = StandardMortality.atStage(sex, STANDARD_STAGE, end);
        double[] clock = new double[end + 1];
        for (int age = 0; age < end; age++) {
            clock[age + 1] = clock[age] + standard[age];
        }
        // Infancy varies on its own from one population to another, so it is kept out of the spline where it can be.
        int first = ages.length > 2 && ages[1] == 1 ? 1 : 0;
        double[] knots = new double[ages.length - first];
        Arrays.setAll(knots, i -> clock[ages[first + i]]);
        var spline = new MonotoneSpline(knots, Arrays.copyOfRange(cumulative, first, ages.length));
        double[] hazards = new double[end];
        hazards[0] = cumulative[1];
        for (int age = first; age < end; age++) {
            hazards[age] = Math.max(0, spline.at(clock[age + 1]) - spline.at(clock[age]));
        }
        return hazards;
    }

    /** Scales a group's rates until its deaths over its person-years are the target. */
    private static void matchGroup(Sex sex, double[] rates, int from, int to, double target) {
        if (to - from == 1) {
            rates[from] = target;
            return;
        }
        for (int round = 0; round < SCALING_ROUNDS; round++) {
            double alive = 1;
            double years = 0;
            double deaths = 0;
            for (int age = from; age < to; age++) {
                double a = InfantRule.ANDREEV_KINGKADE.singleAge(sex, age, rates[age]);
                double lived = alive / Math.max(rates[age], 1 + (1 - a) * rates[age]);
                years += lived;
                deaths += lived * rates[age];
                alive = Math.max(0, 1 - deaths);
            }
            for (int age = from; age < to; age++) {
                rates[age] = deaths > 0 ? rates[age] / deaths * years * target : target;
            }
        }
    }
}
