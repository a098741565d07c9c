package org.vigente.engine.demography.fertility;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.curve.Transition;

/**
 * A region's fertility converging on the nation's (INE Uruguay, Revision 2013, sections 3.1 and 3.2, after the US
 * Census Bureau): TFR(r, t) = L - (L - TFR(r, base)) (L - TFR(t)) / (L - TFR(base)), with L the nation's limit.
 *
 * <p>The formula is undefined when the nation starts at L, turns the order of regions upside down once the nation
 * crosses L, and magnifies their differences without bound when it moves away from L. Where {@link #converges} is
 * false for those reasons, the region keeps its ratio to the nation instead.
 */
public final class FertilityConvergence {
    private static final double GREATEST_WIDENING = 2;

    private FertilityConvergence() {}

    /** Whether the nation is still on its side of the limit, and at most twice as far from it as at the base. */
    public static boolean converges(double nationBase, double nation, double limit) {
        double remaining = (limit - nation) / (limit - nationBase);
        return remaining >= 0 && remaining <= GREATEST_WIDENING;
    }

    public static double totalFertility(double regionBase, double nationBase, double nation, double limit) {
        Require.nonNegative("quantity.total-fertility", new double[] {regionBase, nationBase, nation, limit});
        if (converges(nationBase, nation, limit)) {
            return Math.max(0, limit - (limit - regionBase) * (limit - nation) / (limit - nationBase));
        }
        return nationBase > 0 ? nation * regionBase / nationBase : nation;
    }

    /** Shares by age, going linearly from the region's own in {@code baseYear} to the nation's final ones. */
    public static double[] pattern(
            double[] regionBase, double[] nationFinal, double year, double baseYear, double convergeBy) {
        return Transition.blend(
                FertilitySchedule.shares(regionBase),
                FertilitySchedule.shares(nationFinal),
                Transition.progress(year, baseYear, convergeBy));
    }
}
