package org.vigente.engine.demography.fertility;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Brass's relational Gompertz model of the age pattern of fertility, with the signs of INE Uruguay's Revision 2013,
 * section 3.2. With F the cumulative share of births and G = ln(-ln F), the new pattern has G' = alpha + beta G.
 *
 * <p>A positive alpha makes mothers older (texts that use -ln(-ln F) have the opposite sign), and a beta above 1
 * concentrates births. An age with no births in the starting pattern never gets any.
 */
public record RelationalGompertz(double alpha, double beta) {
    public RelationalGompertz {
        Require.finite("quantity.alpha", alpha);
        Require.positive("quantity.beta", beta);
    }

    /** The new pattern, as shares that sum to 1, from rates or shares in age groups of one width. */
    public double[] apply(double[] pattern) {
        double[] cumulative = cumulativeShares(pattern);
        double[] shares = new double[pattern.length];
        double before = 0;
        for (int age = 0; age < shares.length; age++) {
            double upTo = Math.max(before, StrictMath.exp(-StrictMath.exp(alpha + beta * gompit(cumulative[age]))));
            shares[age] = upTo - before;
            before = upTo;
        }
        return shares;
    }

    private static double gompit(double share) {
        return StrictMath.log(-StrictMath.log(share));
    }

    private static double[] cumulativeShares(double[] pattern) {
        Require.nonNegative("quantity.a-fertility-pattern", pattern);
        double total = Sums.of(pattern);
        Require.positive("quantity.the-sum-of-a-fertility-pattern", total);
        double[] cumulative = new double[pattern.length];
        double sum = 0;
        for (int age = 0; age < pattern.length; age++) {
            sum += pattern[age];
            cumulative[age] = sum / total;
        }
        return cumulative;
    }
}
