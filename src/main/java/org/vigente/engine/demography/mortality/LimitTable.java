package org.vigente.engine.demography.mortality;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.curve.Transition;

/**
 * The age pattern for a projected life expectancy, on the way from a base table to a limit table (INE Uruguay,
 * Revision 2013, section 4.1): q(x) = (1 - w) q_base(x) + w q_limit(x), and likewise the open group's rate. The paper
 * picks the weight w from a grid; here it is solved.
 *
 * <p>A weight outside 0 to 1 can give negative probabilities. So a target outside the two tables' life expectancies is
 * met by scaling all the rates of the nearer one, and the result says so. At an age where the base is already below
 * the limit, mortality rises.
 */
public final class LimitTable {
    /** The table for one target, and whether it lay outside the two tables. */
    public record InterpolatedTable(LifeTable table, double weight, boolean extrapolated) {}

    private final Sex sex;
    private final LifeTable base;
    private final LifeTable limit;
    private final double[] baseProbabilities;
    private final double[] limitProbabilities;

    /** Both are death rates at single ages from 0. The limit is brought to the base's open age. */
    public LimitTable(Sex sex, double[] baseRates, double[] limitRates) {
        this.sex = sex;
        base = LifeTable.complete(sex, baseRates);
        limit = LifeTable.complete(sex, DeathRates.withOpenAge(sex, limitRates, baseRates.length - 1));
        baseProbabilities = DeathRates.probabilities(sex, baseRates);
        limitProbabilities = DeathRates.probabilities(sex, limit.rates());
    }

    public InterpolatedTable at(double lifeExpectancy) {
        Require.positive("quantity.life-expectancy", lifeExpectancy);
        double pastBase = lifeExpectancy - base.lifeExpectancy();
        double pastLimit = lifeExpectancy - limit.lifeExpectancy();
        if (pastBase * pastLimit > 0) {
            // A limit that the base has already passed is no guide to the future.
            boolean fromLimit = pastLimit > 0 && limit.lifeExpectancy() > base.lifeExpectancy();
            double[] rates = DeathRates.scaledTo(sex, (fromLimit ? limit : base).rates(), lifeExpectancy);
            return new InterpolatedTable(LifeTable.complete(sex, rates), fromLimit ? 1 : 0, true);
        }
        double weight = MonotoneRoot.solve(trial -> blend(trial).lifeExpectancy(), lifeExpectancy, 0, 1);
        return new InterpolatedTable(blend(weight), weight, false);
    }

    private LifeTable blend(double weight) {
        int open = base.size() - 1;
        double[] qx = Transition.blend(baseProbabilities, limitProbabilities, weight);
        return LifeTable.ofProbabilities(sex, qx, (1 - weight) * base.mx(open) + weight * limit.mx(open));
    }
}
