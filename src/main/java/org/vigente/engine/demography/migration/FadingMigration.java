package org.vigente.engine.demography.migration;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;

/**
 * Net migration that starts from its recent level and fades towards a long-run one:
 * M(last + h) = longRun + (recent - longRun) persistence^h.
 *
 * <p>The recent level is a mean whose weights halve with each year back. It cannot foresee a wave or its end, and a wave
 * in the last year is carried on for years.
 */
public record FadingMigration(int lastYear, double recent, double longRun, double persistence) {
    /**
     * Half is gone in 13.5 years. On the UN's smoothed series no fading does best for ten years, and this costs 3% more
     * error; it keeps one year's balance from lasting for ever.
     */
    public static final double DEFAULT_PERSISTENCE = 0.95;

    private static final double HALF_LIFE = 1;

    public FadingMigration {
        Require.finite("quantity.the-long-run-net-migration", longRun);
        Require.between("quantity.the-persistence", persistence, 0, 1);
    }

    /** Fades to zero. Years increase, and may have gaps. */
    public static FadingMigration fit(int[] years, double[] net) {
        return fit(years, net, 0, DEFAULT_PERSISTENCE);
    }

    public static FadingMigration fit(int[] years, double[] net, double longRun, double persistence) {
        Require.years(years, net.length);
        Require.finite("quantity.net-migration", net);
        return new FadingMigration(
                years[years.length - 1], Summaries.recentMean(years, net, HALF_LIFE), longRun, persistence);
    }

    public double at(int year) {
        Require.atLeast("quantity.the-year", year, lastYear);
        return longRun + (recent - longRun) * StrictMath.pow(persistence, year - lastYear);
    }
}
