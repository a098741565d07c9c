package org.vigente.engine.demography.migration;

import org.vigente.engine.demography.Summaries;

/**
 * Net migration as a level that lasts and a wave that passes. With all three measured from the long run,
 * M(h) = c level 0.98^h + (recent - c level) p^h.
 *
 * <p>Balances of more than about 0.8% of the population a year have rarely lasted, so c takes what lies beyond that for
 * part of the wave. The wave keeps p = 0.8 / (1 + its size / 3% of the population) of itself each year: the larger, the
 * sooner it is over. It cannot foresee a wave, nor the return of those whom one took away.
 *
 * @param lasting c
 * @param waveKept p
 */
public record MigrationWave(double lasting, double waveKept) {
    private static final double RECENT_HALF_LIFE = 0.75;
    private static final double LEVEL_HALF_LIFE = 8;
    private static final double LEVEL_KEPT = 0.98;
    private static final double HIGHEST_LEVEL = 0.008;
    private static final double WAVE_KEPT = 0.8;
    private static final double GREAT_WAVE = 0.03;

    /** The last year or two of a series. */
    public static double recent(int[] years, double[] migrants) {
        return Summaries.recentMean(years, migrants, RECENT_HALF_LIFE);
    }

    /** Its last ten years or so. */
    public static double level(int[] years, double[] migrants) {
        return Summaries.recentMean(years, migrants, LEVEL_HALF_LIFE);
    }

    /** From the net figures, in persons. The wave's pace ignores the long run, so that paths cannot cross. */
    public static MigrationWave of(double recent, double level, double longRun, double population) {
        double people = Math.max(1, population);
        double wave = recent - lasting(level / people) * level;
        return new MigrationWave(
                lasting((level - longRun) / people), WAVE_KEPT / (1 + Math.abs(wave) / people / GREAT_WAVE));
    }

    /** What is left, so many years on, of a flow with these figures. */
    public double left(double recent, double level, int ahead) {
        return lasting * level * StrictMath.pow(LEVEL_KEPT, ahead)
                + (recent - lasting * level) * StrictMath.pow(waveKept, ahead);
    }

    private static double lasting(double rate) {
        return rate == 0 ? 1 : StrictMath.tanh(rate / HIGHEST_LEVEL) / (rate / HIGHEST_LEVEL);
    }
}
