package org.vigente.engine.demography.base;

import org.vigente.engine.demography.Require;

/**
 * Census omission: the share of the true population that a census missed (INE Uruguay, Revision 2013, section 2.1).
 * The true population is the count over 1 - omission. A negative omission is an overcount. A cell that the census
 * found empty stays empty.
 */
public final class CensusOmission {
    private CensusOmission() {}

    public static double[] correct(double[] counted, double[] omission) {
        Require.nonNegative("Census counts", counted);
        Require.length("Omission", omission, counted.length);
        double[] corrected = new double[counted.length];
        for (int age = 0; age < counted.length; age++) {
            if (!(omission[age] < 1)) {
                throw new IllegalArgumentException("Omission must be a share below 1, but was " + omission[age]);
            }
            corrected[age] = counted[age] / (1 - omission[age]);
        }
        return corrected;
    }
}
