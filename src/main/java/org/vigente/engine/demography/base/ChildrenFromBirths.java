package org.vigente.engine.demography.base;

import org.vigente.engine.demography.Require;

/**
 * Replaces the youngest ages of a census, which censuses miss most, by the survivors of registered births (INE
 * Uruguay, Revision 2013, section 2.1 a, for ages under 10). Children aged x are the births of x years before the last
 * twelve months times the survival ratios along their cohort. Migration is left out, so the result is too low where
 * many children were born abroad, and it is only as complete as the register of births.
 */
public final class ChildrenFromBirths {
    private ChildrenFromBirths() {}

    /**
     * One sex's single ages, with as many rebuilt as there are years of births.
     *
     * @param births entry 0 is the twelve months before the population's date, and so on back; NaN keeps the census
     * @param survivalRatios survival into each single age, for the same years; the last year stands for earlier ones
     */
    public static double[] rebuild(double[] byAge, double[] births, double[][] survivalRatios) {
        Require.atLeast("quantity.the-number-of-ages", byAge.length, births.length + 1);
        Require.atLeast("quantity.the-number-of-years-with-survival-ratios", survivalRatios.length, 1);
        for (double[] ratios : survivalRatios) {
            Require.atLeast("quantity.the-number-of-survival-ratios", ratios.length, births.length);
            Require.probabilities("quantity.survival-ratios", ratios);
        }
        double[] rebuilt = byAge.clone();
        for (int age = 0; age < births.length; age++) {
            if (!Double.isNaN(births[age])) {
                Require.between("quantity.births", births[age], 0, Double.MAX_VALUE);
                rebuilt[age] = births[age];
                for (int reached = 0; reached <= age; reached++) {
                    rebuilt[age] *= survivalRatios[Math.min(age - reached, survivalRatios.length - 1)][reached];
                }
            }
        }
        return rebuilt;
    }
}
