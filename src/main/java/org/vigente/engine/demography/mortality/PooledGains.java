package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.curve.PaceByLevel;
import org.vigente.engine.demography.curve.StraightLine;

/**
 * Life expectancy that gains what other countries gained at the same level, and death rates that give it.
 *
 * <p>In year h the sexes' mean e gains pace(e) + 0.5 d 0.85^(h-1) + 0.05 loss 0.9^(h-1), where d is how much faster than
 * that pace the country has lately gained, and the loss is how far it stands below its own peak. The rates are those of
 * a {@link MortalityForecast}, moved along the standard pattern of improvement until they give each sex's figure.
 *
 * @param start the last year's life expectancy by sex, without any shock
 * @param ownGain d, in years a year
 */
public record PooledGains(double[] start, double ownGain, double loss, PaceByLevel pace) {
    private static final double OWN_WEIGHT = 0.5;
    private static final double OWN_KEPT = 0.85;
    private static final double OWN_HALF_LIFE = 5;
    private static final double LARGEST_OWN_GAIN = 0.4;
    private static final double LOSS_REGAINED = 0.5;
    private static final double LOSS_KEPT = 0.9;

    /** In years: how far countries' gains differ, a year strays from its trend, and ages at death spread. */
    private static final double GAIN_DEVIATION = 0.2;

    private static final double YEARLY_DEVIATION = 0.15;
    private static final double AGE_DEVIATION = 20;

    /** No country has been there, so the gain at this level and beyond is an assumption. */
    private static final double UNSEEN_LEVEL = 90;

    private static final double UNSEEN_GAIN = 0.12;

    /** Women's lead heads for 5.5 years where life expectancy is under 70, and for 3.5 where it is over 80. */
    private static final double[] LEAD_LEVELS = {70, 80};

    private static final double[] LEADS = {5.5, 3.5};
    private static final double LEAD_CLOSED = 0.02;

    /** The furthest that rates are moved, in years of standard improvement. */
    private static final double FURTHEST = 600;

    private static final double MOST_YEARS_PER_YEAR = 36;

    /**
     * Measures the country's own gain and loss.
     *
     * @param years the ordinary years, in order
     * @param expectancy the mean of the sexes' life expectancies in each
     * @param deaths how many deaths each rests on
     */
    public static PooledGains fit(double[] start, int[] years, double[] expectancy, double[] deaths, PaceByLevel pace) {
        Require.years(years, expectancy.length);
        var excess = new double[years.length];
        var weights = new double[years.length];
        double peak = 0;

        for (int t = 0; t < years.length; t++) {
            double variance = YEARLY_DEVIATION * YEARLY_DEVIATION + AGE_DEVIATION * AGE_DEVIATION / deaths[t];
            excess[t] = t == 0
                    ? 0
                    : excess[t - 1]
                            + expectancy[t]
                            - expectancy[t - 1]
                            - (years[t] - years[t - 1]) * usualGain(pace, expectancy[t - 1]);
            weights[t] = Summaries.recency(years[years.length - 1] - years[t], OWN_HALF_LIFE) / variance;

            // The best of many years is high by chance, so a peak counts for what it surely was.
            peak = Math.max(peak, expectancy[t] - 2 * Math.sqrt(variance));
        }
        double own = StraightLine.shrunkSlope(years, excess, weights, 1 / (GAIN_DEVIATION * GAIN_DEVIATION));
        return new PooledGains(
                start,
                Summaries.clamp(own, -LARGEST_OWN_GAIN, LARGEST_OWN_GAIN),
                Math.max(0, peak - Sums.of(start) / Sex.COUNT),
                pace);
    }

    /** By sex, so many years after the last observed one. */
    public double[] lifeExpectancy(int ahead) {
        double mean = Sums.of(start) / Sex.COUNT;
        double lead = start[Sex.FEMALE.ordinal()] - start[Sex.MALE.ordinal()];
        double own = OWN_WEIGHT * ownGain;
        double regained = LOSS_REGAINED * (1 - LOSS_KEPT) * loss;
        for (int year = 0; year < ahead; year++) {
            lead += LEAD_CLOSED * (Summaries.interpolated(LEAD_LEVELS, LEADS, mean) - lead);
            mean += usualGain(pace, mean) + own + regained;
            own *= OWN_KEPT;
            regained *= LOSS_KEPT;
        }
        var bySex = new double[Sex.COUNT];
        bySex[Sex.FEMALE.ordinal()] = mean + lead / 2;
        bySex[Sex.MALE.ordinal()] = mean - lead / 2;
        return bySex;
    }

    /** The rates moved along the standard pattern of improvement, forwards or back, to give a life expectancy. */
    public static double[] reaching(Sex sex, double[] rates, double lifeExpectancy) {
        DoubleUnaryOperator reached = years -> LifeTable.lifeExpectancy(sex, improved(rates, years));
        double now = LifeTable.lifeExpectancy(sex, rates);
        // A year of standard improvement is worth more than ten days of life, so this bracket is narrow and holds the
        // root.
        double far = Summaries.clamp(MOST_YEARS_PER_YEAR * (lifeExpectancy - now), -FURTHEST, FURTHEST);
        return improved(rates, MonotoneRoot.solve(reached, lifeExpectancy, Math.min(0, far), Math.max(0, far)));
    }

    /** The rates after so many years of standard improvement. */
    public static double[] improved(double[] rates, double years) {
        var moved = new double[rates.length];
        Arrays.setAll(moved, age -> rates[age] * StrictMath.exp(-years * MortalityForecast.standardImprovement(age)));
        return moved;
    }

    private static double usualGain(PaceByLevel pace, double level) {
        double beyond = Summaries.clamp((level - pace.highest()) / (UNSEEN_LEVEL - pace.highest()), 0, 1);
        return (1 - beyond) * pace.at(level) + beyond * UNSEEN_GAIN;
    }
}
