package org.vigente.engine.demography.base;

import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.mortality.Kannisto;

/**
 * Spreads an open age group as a stable population, l(x) exp(-r x), under the standard Kannisto law. The growth rate r
 * is solved so that the group stands to the five ages below it as it does in the data, which makes the two join. It is
 * bounded, so a group far too large or small for its neighbours shows a step rather than an absurd tail.
 */
final class OpenGroup {
    private static final int JOINING_AGES = 5;
    private static final int OLDEST_AGE = 120;
    private static final double LEAST_GROWTH = -0.05;
    private static final double GREATEST_GROWTH = 0.15;

    private OpenGroup() {}

    /** Fills {@code single} from {@code start} to its last, open, entry; the ages below must be filled already. */
    static void spread(double count, int start, double[] single) {
        int openAge = single.length - 1;
        if (start == openAge || count == 0) {
            single[start] = count;
            return;
        }
        int from = Math.max(0, start - JOINING_AGES);
        int joining = start - from;
        double[] rates = new double[Math.max(OLDEST_AGE, openAge + 1) - from + 1];
        for (int i = 0; i < rates.length; i++) {
            rates[i] = Kannisto.STANDARD.rate(from + i);
        }
        double below = Sums.of(single, from, start);
        double growth = below == 0
                ? 0
                : MonotoneRoot.solve(
                        trial -> Sums.of(stableShares(rates, trial), 0, joining),
                        below / (below + count),
                        LEAST_GROWTH,
                        GREATEST_GROWTH);
        double[] shares = stableShares(rates, growth);
        double above = Sums.of(shares, joining, shares.length);
        for (int i = joining; i < shares.length; i++) {
            single[Math.min(from + i, openAge)] += count * (shares[i] / above);
        }
    }

    private static double[] stableShares(double[] rates, double growth) {
        double[] people = new double[rates.length];
        people[0] = 1;
        for (int i = 1; i < people.length; i++) {
            people[i] = people[i - 1] * StrictMath.exp(-growth - 0.5 * (rates[i - 1] + rates[i]));
        }
        return Sums.scaledTo(people, 1);
    }
}
