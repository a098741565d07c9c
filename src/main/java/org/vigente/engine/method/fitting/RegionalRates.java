package org.vigente.engine.method.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vigente.engine.demography.AgeWeights;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.study.Study;

/** One sex's rates by region and age, with the population that weighs them as the indicators do. */
public record RegionalRates(double[][] rates, Grid population, int sex) {
    /** A change to a year's rates. It returns new arrays, or those that it was given untouched. */
    @FunctionalInterface
    public interface RateChange {
        double[][] apply(int year, RegionalRates rates);
    }

    public static RegionalRates of(Grid rates, Grid population, int sex) {
        var rows = new double[rates.regions()][];
        Arrays.setAll(rows, region -> rates.row(region, sex));
        return new RegionalRates(rows, population, sex);
    }

    /** The person-years of a flow's last observed year, or else the base. */
    public static Grid latestPopulation(List<Sample> samples, Study study) {
        return samples.isEmpty()
                ? study.base()
                : samples.get(samples.size() - 1).exposure();
    }

    /** A flow's last observed year, or else the base's. */
    public static int lastYear(List<Sample> samples, Study study) {
        return samples.isEmpty()
                ? study.timeline().baseYear()
                : samples.get(samples.size() - 1).year();
    }

    public double[] nation() {
        return rates.length == 1
                ? rates[0]
                : mean(IntStream.range(0, rates.length).toArray());
    }

    public double[] mean(int[] members) {
        return part(members, region -> true);
    }

    /** What some of a place's members add to its mean.  */
    public double[] part(int[] members, IntPredicate counted) {
        var part = new double[population.ages()];
        new AgeWeights(population, members, sex).forEach((shares, region) -> {
            if (counted.test(region)) {
                AgeWeights.add(shares, rates[region], 0, part);
            }
        });
        return part;
    }

    /** Every region so far on its way to the nation's rates, which this leaves as they are. */
    public double[][] converged(double progress) {
        double[] nation = nation();
        return Arrays.stream(rates)
                .map(own -> Transition.blend(own, nation, progress))
                .toArray(double[][]::new);
    }

    /** Every region's rates times a factor. */
    public double[][] scaled(double factor) {
        return Arrays.stream(rates)
                .map(own -> Arrays.stream(own).map(rate -> rate * factor).toArray())
                .toArray(double[][]::new);
    }

    /** The regions of each group in proportion to their ratios, with the group's mean at each age kept. */
    public double[][] parted(List<int[]> groups, double[] ratios) {
        if (rates.length == 1) {
            return rates;
        }
        var flat = new double[ratios.length][rates[0].length];
        for (int region = 0; region < flat.length; region++) {
            Arrays.fill(flat[region], ratios[region]);
        }
        var levels = new RegionalRates(flat, population, sex);
        double[][] parted = scaled(1);
        for (int[] group : groups) {
            double[] mean = levels.mean(group);
            for (int region : group) {
                for (int age = 0; age < mean.length; age++) {
                    parted[region][age] *= mean[age] > 0 ? ratios[region] / mean[age] : 1;
                }
            }
        }
        return parted;
    }
}
