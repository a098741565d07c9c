package org.vigente.demography.base;

import org.vigente.demography.Require;
import org.vigente.demography.Sums;

/**
 * Makes regions add up to the nation in every cell, a cell being any sex and age (INE Uruguay, Revision 2013, sections
 * 1 and 2.2). Arrays are [region][cell], and are changed in place.
 */
public final class RegionalAgreement {
    private static final int MAX_ROUNDS = 500;
    private static final double TOLERANCE = 1e-12;

    private RegionalAgreement() {}

    /** Scales each cell's regions by one factor. A cell empty in every region is shared by the regions' sizes. */
    public static void prorate(double[][] regions, double[] nation) {
        check(regions, nation);
        double[] sizes = new double[regions.length];
        for (int region = 0; region < regions.length; region++) {
            sizes[region] = Sums.of(regions[region]);
        }
        double[] shares = Sums.scaledTo(sizes, 1);
        for (int cell = 0; cell < nation.length; cell++) {
            double sum = 0;
            for (double[] region : regions) {
                sum += region[cell];
            }
            for (int region = 0; region < regions.length; region++) {
                regions[region][cell] = nation[cell] * (sum > 0 ? regions[region][cell] / sum : shares[region]);
            }
        }
    }

    /**
     * Makes one region the nation less the others. Where the others alone exceed the nation, that region is empty and
     * they are prorated.
     *
     * @return the number of cells in which that happened
     */
    public static int remainder(double[][] regions, double[] nation, int remainderRegion) {
        check(regions, nation);
        Require.between("The remainder region", remainderRegion, 0, regions.length - 1.0);
        int exceeded = 0;
        for (int cell = 0; cell < nation.length; cell++) {
            regions[remainderRegion][cell] = 0;
            double others = 0;
            for (double[] region : regions) {
                others += region[cell];
            }
            if (others <= nation[cell]) {
                regions[remainderRegion][cell] = nation[cell] - others;
            } else {
                exceeded++;
                for (double[] region : regions) {
                    region[cell] *= nation[cell] / others;
                }
            }
        }
        return exceeded;
    }

    /**
     * Iterative proportional fitting (Deming and Stephan) to the nation's cells and each region's total at once. The
     * totals are first scaled to the nation's. The nation's cells are always met; empty cells can make the totals
     * unattainable.
     *
     * @return the largest gap left between a region and its total, in people
     */
    public static double fit(double[][] regions, double[] nation, double[] regionTotals) {
        check(regions, nation);
        Require.length("The regions' totals", regionTotals, regions.length);
        Require.nonNegative("The regions' totals", regionTotals);
        double everyone = Sums.of(nation);
        double[] totals = Sums.scaledTo(regionTotals, everyone);
        double gap = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && gap > TOLERANCE * everyone; round++) {
            for (int region = 0; region < regions.length; region++) {
                double[] shape = Sums.of(regions[region]) > 0 ? regions[region] : nation;
                System.arraycopy(Sums.scaledTo(shape, totals[region]), 0, regions[region], 0, nation.length);
            }
            prorate(regions, nation);
            gap = 0;
            for (int region = 0; region < regions.length; region++) {
                gap = Math.max(gap, Math.abs(Sums.of(regions[region]) - totals[region]));
            }
        }
        return gap;
    }

    private static void check(double[][] regions, double[] nation) {
        Require.atLeast("The number of regions", regions.length, 1);
        Require.nonNegative("The nation's population", nation);
        for (double[] region : regions) {
            Require.length("A region's population", region, nation.length);
            Require.nonNegative("A region's population", region);
        }
    }
}
