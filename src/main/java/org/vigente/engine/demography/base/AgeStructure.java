package org.vigente.engine.demography.base;

import org.vigente.engine.core.AgeRange;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Indicators of a population by age, as the projections of Uruguay, Ecuador and Chile publish them. People are taken
 * to be spread evenly within an age group. An indicator is NaN where it does not exist: its denominator is zero, or it
 * needs ages inside the open group.
 */
public final class AgeStructure {

    private final double[] people;
    private final int width;
    private final double total;

    private AgeStructure(double[] people, int width) {
        Require.atLeast("quantity.the-number-of-ages", people.length, 1);
        Require.atLeast("quantity.the-width-of-an-age-group", width, 1);
        Require.finite("quantity.the-population", people);
        this.people = people.clone();
        this.width = width;
        this.total = Sums.of(people);
    }

    /** Single ages from 0; the last is open. */
    public static AgeStructure of(double[] singleAges) {
        return new AgeStructure(singleAges, 1);
    }

    public static AgeStructure of(double[] groups, int width) {
        return new AgeStructure(groups, width);
    }

    /** Males per 100 females. */
    public static double sexRatio(double males, double females) {
        return per100(males, females);
    }

    public double total() {
        return total;
    }

    /** People aged {@code first} to {@code last} in completed years, both included. */
    public double band(int first, int last) {
        Require.atLeast("quantity.the-first-age-of-a-band", first, 0);
        Require.atLeast("quantity.the-last-age-of-a-band", last, first);
        int open = people.length - 1;
        if (last == AgeRange.AND_OVER ? first > open * width : last >= open * width) {
            return Double.NaN;
        }
        double sum = last == AgeRange.AND_OVER ? people[open] : 0;
        for (int group = first / width; group < open && group * width <= last; group++) {
            int ages = Math.min(last, (group + 1) * width - 1) - Math.max(first, group * width) + 1;
            sum += width == 1 ? people[group] : people[group] * ages / width;
        }
        return sum;
    }

    /** A band as a percentage of all ages. */
    public double percent(int first, int last) {
        return per100(band(first, last), total());
    }

    /** The exact age that half the population is below. */
    public double medianAge() {
        double remaining = total() / 2;
        for (int group = 0; group < people.length - 1; group++) {
            if (people[group] > 0 && people[group] >= remaining) {
                return width * (group + remaining / people[group]);
            }
            remaining -= people[group];
        }
        return Double.NaN;
    }

    /** Ages 0-14 and 65+ per 100 aged 15-64. */
    public double dependencyRatio() {
        return childDependencyRatio() + oldAgeDependencyRatio();
    }

    /** Ages 0-14 per 100 aged 15-64. */
    public double childDependencyRatio() {
        return per100(band(0, 14), band(15, 64));
    }

    /** Ages 65+ per 100 aged 15-64. */
    public double oldAgeDependencyRatio() {
        return per100(band(65, AgeRange.AND_OVER), band(15, 64));
    }

    /** Ages 65+ per 100 aged 0-14. */
    public double ageingIndex() {
        return per100(band(65, AgeRange.AND_OVER), band(0, 14));
    }

    /** Ages 80+ per 100 aged 40-44, who stand for their children. */
    public double parentSupportRatio() {
        return per100(band(80, AgeRange.AND_OVER), band(40, 44));
    }

    private static double per100(double numerator, double denominator) {
        return denominator > 0 ? 100 * numerator / denominator : Double.NaN;
    }
}
