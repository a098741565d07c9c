package org.vigente.engine.demography.fertility;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.curve.MonotoneSpline;
import org.vigente.engine.demography.curve.StraightLine;

/**
 * The movement of fertility's age pattern. The ages by which 2%, 10% and so on of total fertility is reached each go on
 * at their recent pace, mixed with the usual one and damped, and the latest schedule is stretched to follow them. No age
 * passes that of a very late or a very early schedule.
 */
public final class Postponement {
    /** The yearly rise of the age at childbearing that is usual once fertility is low, in years. */
    public static final double USUAL_PACE = 0.14;

    private static final double[] SHARES = {0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98};
    private static final double[] USUAL_SHAPE = {0.6, 1, 1, 1, 0.8, 0.6, 0.35};
    private static final double[] EARLIEST = {14, 16.5, 20, 23, 26, 30, 34};
    private static final double[] LATEST = {25, 29.5, 33.5, 36, 38.5, 42, 46};
    private static final int FIRST_AGE = 10;
    private static final int LAST_AGE = 60;
    private static final double OWN_WEIGHT = 0.6;
    private static final double DAMPING = 0.96;
    private static final double HALF_LIFE = 1.5;

    /** A pace that was last seen some years ago says that much less of today's. */
    private static final double KEPT_WHILE_UNSEEN = 0.9;

    /** In years: how far countries' paces differ, a year strays from its trend, and mothers' ages spread. */
    private static final double PACE_DEVIATION = 0.1;

    private static final double YEARLY_DEVIATION = 0.05;
    private static final double AGE_DEVIATION = 7;

    private final double[] own = new double[SHARES.length];
    private final double[] usual = new double[SHARES.length];

    /**
     * Measures the recent pace.
     *
     * @param years those whose mothers' ages were observed, which may be none
     * @param schedules each year's rates by single age
     * @param births how many births each schedule rests on
     * @param transitionOver {@link FertilityTransition#share}; where fertility is high, no movement is usual
     */
    public Postponement(int[] years, double[][] schedules, double[] births, int lastYear, double transitionOver) {
        Require.length("quantity.births", births, years.length);
        Arrays.setAll(usual, i -> transitionOver * USUAL_PACE * USUAL_SHAPE[i]);
        Arrays.setAll(own, i -> usual[i]);
        if (years.length < 2) {
            return;
        }
        int last = years[years.length - 1];
        var weights = new double[years.length];
        var departures = new double[SHARES.length][years.length];
        for (int t = 0; t < years.length; t++) {
            weights[t] = Summaries.recency(last - years[t], HALF_LIFE)
                    / (YEARLY_DEVIATION * YEARLY_DEVIATION + AGE_DEVIATION * AGE_DEVIATION / births[t]);
            double[] ages = quantiles(cumulated(schedules[t]));
            for (int i = 0; i < ages.length; i++) {
                departures[i][t] = ages[i] - usual[i] * (years[t] - last);
            }
        }
        for (int i = 0; i < own.length; i++) {
            own[i] += StrictMath.pow(KEPT_WHILE_UNSEEN, lastYear - last)
                    * StraightLine.shrunkSlope(years, departures[i], weights, 1 / (PACE_DEVIATION * PACE_DEVIATION));
        }
    }

    /** The recent yearly rise of the age at childbearing, from the middle of the schedule. */
    public double pace() {
        return (own[1] + 2 * own[2] + 2 * own[3] + 2 * own[4] + own[5]) / 8;
    }

    /** A schedule so many years later, with the same total. */
    public double[] moved(double[] schedule, int ahead) {
        if (ahead <= 0 || schedule.length <= LATEST[LATEST.length - 1] + 2 || !(Sums.of(schedule) > 0)) {
            return schedule.clone();
        }
        MonotoneSpline cumulated = cumulated(schedule);
        double[] now = quantiles(cumulated);
        double top = Math.min(LAST_AGE, schedule.length - 1);
        if (now[0] <= FIRST_AGE || now[now.length - 1] >= top) {
            return schedule.clone();
        }
        double years = DAMPING * (1 - StrictMath.pow(DAMPING, ahead)) / (1 - DAMPING);
        var from = new double[SHARES.length + 2];
        var to = new double[from.length];
        from[0] = FIRST_AGE;
        to[0] = FIRST_AGE;
        for (int i = 0; i < SHARES.length; i++) {
            double shift = years * (OWN_WEIGHT * own[i] + (1 - OWN_WEIGHT) * usual[i]);
            double room = Math.max(1e-9, shift > 0 ? LATEST[i] - now[i] : now[i] - EARLIEST[i]);
            from[i + 1] = now[i];
            // Ages keep at least half their distance, so that they cannot pass one another.
            to[i + 1] = Math.max(now[i] + room * StrictMath.tanh(shift / room), to[i] + (now[i] - from[i]) / 2);
        }
        from[from.length - 1] = Math.max(top, to[to.length - 2] + 1);
        to[to.length - 1] = from[from.length - 1];
        var earlier = new MonotoneSpline(to, from);
        double total = Sums.of(schedule);
        double[] moved = schedule.clone();
        for (int age = FIRST_AGE; age < top; age++) {
            moved[age] = total * Math.max(0, cumulated.at(earlier.at(age + 1)) - cumulated.at(earlier.at(age)));
        }
        return Sums.scaledTo(moved, total);
    }

    /** The share of total fertility reached by each exact age. */
    private static MonotoneSpline cumulated(double[] schedule) {
        var ages = new double[Math.min(LAST_AGE, schedule.length) + 1];
        var shares = new double[ages.length];
        double total = Sums.of(schedule);
        for (int age = 1; age < ages.length; age++) {
            ages[age] = age;
            shares[age] = shares[age - 1] + Math.max(0, schedule[age - 1]) / total;
        }
        return new MonotoneSpline(ages, shares);
    }

    private static double[] quantiles(MonotoneSpline cumulated) {
        return Arrays.stream(SHARES)
                .map(share -> MonotoneRoot.solve(cumulated::at, share, 0, LAST_AGE))
                .toArray();
    }
}
