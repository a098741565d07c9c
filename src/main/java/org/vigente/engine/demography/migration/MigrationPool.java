package org.vigente.engine.demography.migration;

import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * Internal migration through a pool (INE Uruguay, Revision 2013, section 2.2 e). Each region loses its population times
 * its rate; the leavers of one sex and age form a pool, which is shared among all regions by fixed weights. So nobody
 * is gained or lost. The formula printed in the paper's chapter on internal migration leaves a region's own leavers out
 * of the pool, and does lose people.
 *
 * <p>Origin and destination are independent, and a region's pull does not change with its size. Arrays are
 * [region][single age], for one sex.
 */
public final class MigrationPool {
    private MigrationPool() {}

    /** Five-year groups up to the open age, but single ages from {@code firstSingle} to {@code lastSingle}. */
    public static int[] ageGroups(int firstSingle, int lastSingle, int openAge) {
        return IntStream.rangeClosed(0, openAge)
                .filter(age -> age % 5 == 0 || (age >= firstSingle && age <= lastSingle + 1))
                .toArray();
    }

    /**
     * Each region's share of the arrivals in each age group, repeated for its single ages. A group in which nobody
     * arrived takes the shares of all ages together.
     */
    public static double[][] destinationShares(double[][] arrivals, int[] lowerBounds) {
        Require.atLeast("quantity.the-number-of-regions", arrivals.length, 1);
        Require.ageBounds(lowerBounds);
        int ages = arrivals[0].length;
        Require.atLeast("quantity.the-number-of-ages", ages, lowerBounds[lowerBounds.length - 1] + 1);
        double[] allAges = new double[arrivals.length];
        for (int region = 0; region < arrivals.length; region++) {
            Require.length("quantity.a-regions-arrivals", arrivals[region], ages);
            Require.nonNegative("quantity.arrivals", arrivals[region]);
            allAges[region] = Sums.of(arrivals[region]);
        }
        double[][] shares = new double[arrivals.length][ages];
        double[] inGroup = new double[arrivals.length];
        for (int group = 0; group < lowerBounds.length; group++) {
            int end = group + 1 < lowerBounds.length ? lowerBounds[group + 1] : ages;
            for (int region = 0; region < arrivals.length; region++) {
                inGroup[region] = Sums.of(arrivals[region], lowerBounds[group], end);
            }
            double[] groupShares = Sums.scaledTo(Sums.of(inGroup) > 0 ? inGroup : allAges, 1);
            for (int region = 0; region < arrivals.length; region++) {
                for (int age = lowerBounds[group]; age < end; age++) {
                    shares[region][age] = groupShares[region];
                }
            }
        }
        return shares;
    }

    /** Arrivals less departures in one step. Rates above 1 count as 1, and shares are scaled to sum to 1. */
    public static double[][] netMigrants(double[][] population, double[][] outRates, double[][] shares) {
        int regions = population.length;
        Require.atLeast("quantity.the-number-of-regions", regions, 1);
        if (outRates.length != regions || shares.length != regions) {
            throw new UnsuitableValueException(
                    Message.of("demography.region-count", regions, outRates.length, shares.length));
        }
        int ages = population[0].length;
        double[] pool = new double[ages];
        double[] weights = new double[ages];
        double[][] net = new double[regions][ages];
        for (int region = 0; region < regions; region++) {
            Require.length("quantity.a-regions-population", population[region], ages);
            Require.length("quantity.a-regions-rates", outRates[region], ages);
            Require.length("quantity.a-regions-shares", shares[region], ages);
            Require.nonNegative("quantity.out-migration-rates", outRates[region]);
            Require.nonNegative("quantity.destination-shares", shares[region]);
            for (int age = 0; age < ages; age++) {
                net[region][age] = -population[region][age] * Math.min(1, outRates[region][age]);
                pool[age] -= net[region][age];
                weights[age] += shares[region][age];
            }
        }
        for (int region = 0; region < regions; region++) {
            for (int age = 0; age < ages; age++) {
                // With nowhere to go, nobody leaves.
                net[region][age] =
                        weights[age] > 0 ? net[region][age] + pool[age] * shares[region][age] / weights[age] : 0;
            }
        }
        return net;
    }
}
