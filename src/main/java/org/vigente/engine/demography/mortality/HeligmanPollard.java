package org.vigente.engine.demography.mortality;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;

/**
 * Heligman and Pollard's (1980) laws for the probability of dying at age x. With
 * c = A^((x + B)^C) + D exp(-E ln(x / F)^2), whose second term is 0 at birth, the law of eight parameters is
 * q / (1 - q) = c + G H^x, and that of nine is q = c + z / (1 + z) with z = G H^(x^K).
 *
 * <p>{@link #fit} minimises the sum of (fitted q / q - 1)^2, as INE Uruguay's Revision 2013 does in section 4.1. That
 * loss has several local minima, so it is searched from fixed starts, within bounds (F from 10 to 40). It punishes
 * fits above the data more than fits below, so noisy data pull the curve down: pool years first. Ages whose q is 0
 * are left out. Where there is no hump, D, E and F mean nothing, though the curve is still good.
 */
public record HeligmanPollard(
        Law law, double a, double b, double c, double d, double e, double f, double g, double h, double k) {
    /** The fewest ages with deaths that a fit needs. */
    public static final int LEAST_AGES = 20;

    private static final int OLDEST_AGE = 130;

    /** The two forms, by their number of parameters. K is 1 in the first. */
    public enum Law {
        EIGHT,
        NINE
    }

    /** A fitted curve, with its loss over the {@code ages} that took part. */
    public record LawFit(HeligmanPollard curve, double loss, int ages) {}

    /** Whether enough ages have a probability strictly between 0 and 1. */
    public static boolean canFit(double[] qx) {
        return HeligmanPollardSearch.usableAges(qx).length >= LEAST_AGES;
    }

    /** Fits probabilities of dying at closed single ages from 0. Real data should pass {@link #canFit} first. */
    public static LawFit fit(double[] qx, Law law) {
        Require.probabilities("quantity.probabilities-of-dying", qx);
        var search = new HeligmanPollardSearch(qx, law);
        HeligmanPollard curve = search.best();
        return new LawFit(curve, curve.loss(qx), HeligmanPollardSearch.usableAges(qx).length);
    }

    public double qx(int age) {
        double early = StrictMath.pow(a, StrictMath.pow(age + b, c));
        if (age > 0) {
            double fromHump = StrictMath.log(age / f);
            early += d * StrictMath.exp(-e * fromHump * fromHump);
        }
        double z = g * StrictMath.pow(h, StrictMath.pow(age, k));
        return law == Law.EIGHT ? 1 / (1 + 1 / (early + z)) : Math.min(1, early + 1 / (1 + 1 / z));
    }

    public double loss(double[] qx) {
        double loss = 0;
        for (int age : HeligmanPollardSearch.usableAges(qx)) {
            double relative = qx(age) / qx[age] - 1;
            loss += relative * relative;
        }
        return loss;
    }

    /** Death rates at single ages 0 to {@code openAge}; the open group's follows the curve to age 130. */
    public double[] rates(Sex sex, int openAge) {
        double[] qx = new double[Math.max(OLDEST_AGE, openAge)];
        for (int age = 0; age < qx.length; age++) {
            qx[age] = qx(age);
        }
        double last = qx[qx.length - 1];
        LifeTable table = LifeTable.ofProbabilities(sex, qx, last / (1 - 0.5 * last));
        return DeathRates.withOpenAge(sex, table.rates(), openAge);
    }
}
