package org.vigente.engine.demography;

import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/**
 * Each of some regions' share of their people of one sex, at each age. A wider place's rates are its regions' weighted
 * so. An age at which nobody lives weighs them all alike.
 */
public record AgeWeights(Grid population, int[] regions, int sex) {

    /** The mean of each region's rates by age. */
    public double[] mean(IntFunction<double[]> rates) {
        if (regions.length == 1) {
            return rates.apply(regions[0]).clone();
        }
        var mean = new double[population.ages()];
        forEach((shares, region) -> add(shares, rates.apply(region), 0, mean));
        return mean;
    }

    /** Visits each region with its shares, in an array that is reused for the next. */
    public void forEach(ObjIntConsumer<double[]> visitor) {
        double[] persons = population.over(regions, sex);
        var shares = new double[persons.length];
        double even = 1.0 / regions.length;
        for (int region : regions) {
            population.copyRow(region, sex, shares);
            for (int age = 0; age < shares.length; age++) {
                shares[age] = persons[age] > 0 ? shares[age] / persons[age] : even;
            }
            visitor.accept(shares, region);
        }
    }

    /** Adds a region's part to a mean. Its rates start at an index of their array. */
    public static void add(double[] shares, double[] rates, int from, double[] mean) {
        for (int age = 0; age < mean.length; age++) {
            mean[age] += shares[age] * rates[from + age];
        }
    }
}
