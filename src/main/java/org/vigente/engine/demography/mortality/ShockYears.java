package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import org.vigente.engine.demography.Summaries;

/**
 * Finds the years whose mortality breaks with its trend, from the series alone.
 *
 * <p>Walking forward, each year's index is compared with the recent ordinary years carried on at the median rate of
 * change. It is a shock if it is further off than 6%, than three usual yearly changes and than chance allows. An excess
 * that outlasts four years, or a deficit that outlasts two, is a new level: a register that improved, for example.
 */
final class ShockYears {
    private static final double LEAST_SHOCK = 0.06;
    private static final double LEVEL_GAIN = 0.7;
    private static final double LEAST_TRUST = 0.02;
    private static final double DEVIATIONS = 3;
    private static final int LONGEST_EXCESS = 4;
    private static final int LONGEST_DEFICIT = 2;
    private static final int YEARS_TO_TRUST = 3;

    final boolean[] shock;

    /** From 1 for a year on its trend to 0 for a shock, so that a year just inside the limit does not set the level. */
    final double[] trust;

    /** Years on different sides of a lasting change of level have different numbers. */
    final int[] regime;

    /** The index is the logarithm of an age-standardised rate, from so many deaths. */
    ShockYears(int[] years, double[] index, double[] deaths, double standardChange) {
        shock = new boolean[years.length];
        regime = new int[years.length];
        trust = new double[years.length];
        Arrays.fill(trust, 1);
        double[] changes = new double[years.length + 1];
        int known = 0;
        changes[known++] = standardChange;
        int ordinary = 0;
        double level = index[0];
        for (int t = 1; t < years.length; t++) {
            regime[t] = regime[t - 1];
            double[] seen = Arrays.copyOf(changes, known);
            int gap = years[t] - years[ordinary];
            double predicted = level + gap * (known < 5 ? standardChange : Summaries.median(seen));
            double chance = Math.sqrt(1 / deaths[t] + 0.5 / deaths[ordinary]);
            double limit = Math.max(LEAST_SHOCK, DEVIATIONS * Math.max(chance, 0.8 * Summaries.robustDeviation(seen)));
            double excess = index[t] - predicted;
            if (shock[t - 1] && excess > 0) {
                // An epidemic tails off, so it takes less evidence to prolong a shock than to begin one.
                limit = Math.max(limit / 2, 2 * chance);
            }
            double share = Math.abs(excess) / (limit * Math.sqrt(Math.max(1, years[t] - years[t - 1])));
            if (share <= 1) {
                trust[t] = Math.max(LEAST_TRUST, StrictMath.pow(1 - StrictMath.pow(share, 8), 2));
                changes[known++] = (index[t] - index[ordinary]) / gap;
                level = predicted + LEVEL_GAIN * excess;
                ordinary = t;
            } else if (excess < 0 && known < YEARS_TO_TRUST) {
                // So early in the series, a fall more probably means that it began in a shock.
                Arrays.fill(shock, 0, t, true);
                level = index[t];
                ordinary = t;
            } else if (gap > (excess > 0 ? LONGEST_EXCESS : LONGEST_DEFICIT)) {
                regime[t]++;
                level = index[t];
                ordinary = t;
            } else {
                shock[t] = true;
            }
        }
    }
}
