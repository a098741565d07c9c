package org.vigente.engine.demography.mortality;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.StraightLine;

/**
 * Brass's relational model of a region's mortality (INE Uruguay, Revision 2013, section 4.2). With
 * Y = 0.5 ln((1 - l) / l), the region's Y is alpha + beta times the standard's, usually the nation's.
 *
 * <p>A positive alpha is higher mortality; a beta above 1 moves it from the young to the old. The fit weighs all ages
 * alike, so the few infant deaths of a small region sway it, and it need not return the region's own life expectancy.
 * Ages where nobody or everybody has died have no logit and are left out.
 */
public record BrassLogit(double alpha, double beta) {
    /** The standard itself. */
    public static final BrassLogit IDENTITY = new BrassLogit(0, 1);

    private static final int LAST_FITTED_AGE = 90;

    /** {@code slopeFitted} is false where the data gave no rising line: beta is then 1, and alpha the mean gap. */
    public record LogitFit(BrassLogit model, int ages, boolean slopeFitted) {}

    public BrassLogit {
        Require.finite("quantity.alpha", alpha);
        Require.positive("quantity.beta", beta);
    }

    /** Least squares over exact ages 1, 5, 10 ... 90. Either table may be complete or abridged. */
    public static LogitFit fit(LifeTable region, LifeTable standard) {
        double[] x = new double[region.size()];
        double[] y = new double[region.size()];
        int count = 0;
        for (int row = 1; row < region.size() && region.age(row) <= LAST_FITTED_AGE; row++) {
            int age = region.age(row);
            int standardRow = standard.isComplete() || age == 1 ? age : age / 5 + 1;
            if ((age == 1 || age % 5 == 0) && standardRow < standard.size()) {
                x[count] = logit(standard.lx(standardRow));
                y[count] = logit(region.lx(row));
                count += Double.isFinite(x[count]) && Double.isFinite(y[count]) ? 1 : 0;
            }
        }
        if (count == 0) {
            return new LogitFit(IDENTITY, 0, false);
        }
        StraightLine line = StraightLine.fit(x, y, count);
        if (line.slope() > 1e-6) {
            return new LogitFit(new BrassLogit(line.intercept(), line.slope()), count, true);
        }
        return new LogitFit(new BrassLogit((Sums.of(y, 0, count) - Sums.of(x, 0, count)) / count, 1), count, false);
    }

    /** The parameters so far (0 to 1) on their linear way to alpha 0 and beta 1. */
    public BrassLogit faded(double progress) {
        Require.between("quantity.the-progress-of-convergence", progress, 0, 1);
        return new BrassLogit(alpha * (1 - progress), beta * (1 - progress) + progress);
    }

    /**
     * The region's death rates from the standard's, both at single ages from 0. The open group takes the model's ratio
     * of the two forces of mortality at its lower age, beta (1 - l') / (1 - l).
     */
    public double[] apply(Sex sex, double[] standardRates) {
        LifeTable standard = LifeTable.complete(sex, standardRates);
        int open = standardRates.length - 1;
        double[] qx = new double[open];
        double alive = 1;
        for (int age = 0; age < open; age++) {
            double next = Math.min(alive, 1 / (1 + StrictMath.exp(2 * (alpha + beta * logit(standard.lx(age + 1))))));
            qx[age] = alive > 0 ? 1 - next / alive : standard.qx(age);
            alive = next;
        }
        double standardDead = 1 - standard.lx(open) / LifeTable.RADIX;
        double ratio = standardDead > 0 ? beta * (1 - alive) / standardDead : 1;
        return LifeTable.ofProbabilities(sex, qx, ratio * standardRates[open]).rates();
    }

    private static double logit(double survivors) {
        return 0.5 * StrictMath.log((LifeTable.RADIX - survivors) / survivors);
    }
}
