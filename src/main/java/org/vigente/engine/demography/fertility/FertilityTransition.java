package org.vigente.engine.demography.fertility;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.curve.PaceByLevel;

/**
 * Total fertility that falls as other countries' did while it is high, and settles at a long-run level once it is low.
 *
 * <p>In year h, y = ln TFR changes by (1 - s) pace(TFR) + (b - b0) 0.8^h + s (tempo(h) - k(h) (y - ln 1.6)). Here s is
 * the {@link #share} of the transition that is over, b the recent slope and b0 the usual one at that level, and the pull k
 * grows by 0.009 a year up to 0.1. The tempo term hands back, over about fifteen years, the share of the period rate
 * that postponement faster than usual now hides (Bongaarts and Feeney 1998). Another long-run level is added afterwards, by
 * {@link DampedTrend#settled}, so a higher one never gives a lower path.
 *
 * @param postponement the yearly rise of the mean age of childbearing, in years
 */
public record FertilityTransition(DampedTrend trend, double postponement, PaceByLevel decline) {
    private static final double PULL_GROWTH = 0.009;
    private static final double STRONGEST_PULL = 0.1;
    private static final double TEMPO_KEPT = 0.8;
    private static final double LEAST_POSTPONEMENT = -0.1;
    private static final double MOST_POSTPONEMENT = 0.4;

    /** From 0, at the lowest level for which a decline was learned, to 1 at the usual long-run level. */
    public static double share(double tfr, PaceByLevel decline) {
        return Summaries.clamp((decline.lowest() - tfr) / (decline.lowest() - DampedTrend.DEFAULT_LONG_RUN), 0, 1);
    }

    public double at(int year) {
        Require.atLeast("quantity.the-year", year, trend.lastYear());
        double usual = StrictMath.log(DampedTrend.DEFAULT_LONG_RUN);
        double tfr = trend.level();
        double ownSlope = trend.slope() - (1 - share(tfr, decline)) * decline.at(tfr);
        double hidden = share(tfr, decline)
                * (Summaries.clamp(postponement, LEAST_POSTPONEMENT, MOST_POSTPONEMENT) - Postponement.USUAL_PACE);
        double returned = hidden * (1 - TEMPO_KEPT) * (1 - TEMPO_KEPT);
        for (int ahead = 1; ahead <= year - trend.lastYear(); ahead++) {
            double over = share(tfr, decline);
            double pull = Math.min(STRONGEST_PULL, PULL_GROWTH * ahead) * (StrictMath.log(tfr) - usual);
            ownSlope *= DampedTrend.DAMPING;
            tfr *= StrictMath.exp((1 - over) * decline.at(tfr) + ownSlope + ahead * returned - over * pull);
            returned *= TEMPO_KEPT;
        }
        return tfr * StrictMath.pow(trend.longRun() / DampedTrend.DEFAULT_LONG_RUN, trend.settled(year));
    }
}
