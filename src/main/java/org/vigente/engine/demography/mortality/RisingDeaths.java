package org.vigente.engine.demography.mortality;

import org.vigente.engine.demography.Require;

/**
 * Raises registered deaths to a trend that never falls, keeping each year's shape by age (INEC's projections for Ecuador,
 * section 1.5.1). The source gives no algorithm: this is the lowest such trend, the running maximum.
 *
 * <p>It assumes that an ageing population's deaths can only rise, so that any fall is under-registration. That is false
 * where child mortality is falling fast. An epidemic would raise every later year, so such years can be exempted. It
 * cannot find a shortfall common to all years.
 */
public final class RisingDeaths {
    private RisingDeaths() {}

    /** What to multiply each consecutive year's deaths by. An exempt year, or one with no deaths, keeps a factor of 1. */
    public static double[] factors(double[] totals, boolean[] exempt) {
        Require.nonNegative("quantity.deaths", totals);
        Require.size("quantity.the-exempt-years", exempt.length, totals.length);
        double[] factors = new double[totals.length];
        double highest = 0;
        for (int t = 0; t < totals.length; t++) {
            highest = exempt[t] ? highest : Math.max(highest, totals[t]);
            factors[t] = exempt[t] || totals[t] == 0 ? 1 : highest / totals[t];
        }
        return factors;
    }
}
