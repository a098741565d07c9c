package org.vigente.engine.demography.projection;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Balance.Term;

/** Keeps cohorts from going negative, without losing track of anybody. */
public final class Shortfall {
    private Shortfall() {}

    /**
     * Takes exits beyond a cohort's size from the nearest cohorts of its region and sex, the younger first. What even
     * they cannot supply becomes an adjustment.
     */
    public static void cover(Grid cohorts, Balance balance) {
        for (int region = 0; region < cohorts.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                cover(cohorts, region, sex, balance);
            }
        }
    }

    static void cover(Grid cohorts, int region, int sex, Balance balance) {
        double[] values = cohorts.values();
        int from = cohorts.offset(region, sex);
        int to = from + cohorts.ages();
        for (int i = from; i < to; i++) {
            if (values[i] < 0) {
                double owed = -values[i];
                values[i] = 0;
                balance.borrow(owed);
                for (int distance = 1; owed > 0 && distance < cohorts.ages(); distance++) {
                    owed -= i - distance >= from ? take(values, i - distance, owed) : 0;
                    owed -= i + distance < to ? take(values, i + distance, owed) : 0;
                }
                balance.add(Term.ADJUSTMENT, region, sex, owed);
            }
        }
    }

    private static double take(double[] values, int index, double wanted) {
        double taken = Math.max(0, Math.min(values[index], wanted));
        values[index] -= taken;
        return taken;
    }
}
