package org.vigente.engine.demography.base;

import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * Census omission: the share of the true population that a census missed (INE Uruguay, Revision 2013, section 2.1).
 * The true population is the count over 1 - omission. A negative omission is an overcount. A cell that the census
 * found empty stays empty.
 */
public final class CensusOmission {
    private CensusOmission() {}

    public static double[] correct(double[] counted, double[] omission) {
        Require.nonNegative("quantity.census-counts", counted);
        Require.length("quantity.omission", omission, counted.length);
        double[] corrected = new double[counted.length];
        for (int age = 0; age < counted.length; age++) {
            if (!(omission[age] < 1)) {
                throw new UnsuitableValueException(Message.of("demography.omission", omission[age]));
            }
            corrected[age] = counted[age] / (1 - omission[age]);
        }
        return corrected;
    }
}
