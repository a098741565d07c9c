package org.vigente.engine.demography.base;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Makes regions add up to the nation in every cell, a cell being any sex and age (INE Uruguay, Revision 2013, sections
 * 1 and 2.2). Arrays are [region][cell], and are changed in place.
 */
public final class RegionalAgreement {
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
        Require.between("quantity.the-remainder-region", remainderRegion, 0, regions.length - 1.0);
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

    private static void check(double[][] regions, double[] nation) {
        Require.atLeast("quantity.the-number-of-regions", regions.length, 1);
        Require.nonNegative("quantity.the-nations-population", nation);
        for (double[] region : regions) {
            Require.length("quantity.a-regions-population", region, nation.length);
            Require.nonNegative("quantity.a-regions-population", region);
        }
    }
}
