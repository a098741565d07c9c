package org.vigente.engine.demography.fertility;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.StraightLine;

/**
 * Brass's relational Gompertz model of the age pattern of fertility, with the signs of INE Uruguay's Revision 2013,
 * section 3.2. With F the cumulative share of births and G = ln(-ln F), the new pattern has G' = alpha + beta G.
 *
 * <p>A positive alpha makes mothers older (texts that use -ln(-ln F) have the opposite sign), and a beta above 1
 * concentrates births. An age with no births in the starting pattern never gets any.
 */
public record RelationalGompertz(double alpha, double beta) {
    /** The transform magnifies noise without limit in the tails, so a fit leaves them out. */
    private static final double TAIL = 0.01;

    public RelationalGompertz {
        Require.finite("quantity.alpha", alpha);
        Require.positive("quantity.beta", beta);
    }

    /** The least-squares parameters that turn {@code standard} into {@code rates}; the identity if none can be had. */
    public static RelationalGompertz fit(double[] rates, double[] standard) {
        Require.length("quantity.the-standard", standard, rates.length);
        double[] observed = cumulativeShares(rates);
        double[] reference = cumulativeShares(standard);
        double[] x = new double[rates.length];
        double[] y = new double[rates.length];
        int count = 0;
        for (int age = 0; age < rates.length; age++) {
            if (Math.min(observed[age], reference[age]) > TAIL && Math.max(observed[age], reference[age]) < 1 - TAIL) {
                x[count] = gompit(reference[age]);
                y[count++] = gompit(observed[age]);
            }
        }
        StraightLine line = count < 2 ? new StraightLine(0, 1) : StraightLine.fit(x, y, count);
        return line.slope() > 0 ? new RelationalGompertz(line.intercept(), line.slope()) : new RelationalGompertz(0, 1);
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
