package org.vigente.engine.demography.migration;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;

/**
 * Net migration = scale x net crossings + drift x years, fitted to periods whose net migration is known from censuses or
 * migrant counts. The drift takes up what crossings steadily miss or count twice.
 *
 * <p>The fit is least squares on yearly means, weighted by the periods' lengths. The scale is drawn towards 1 as by one
 * further period of a year, one typical balance away from the mean, and is kept from 0 to 2. So a single period gives
 * scale 1 and a drift that reproduces it, and crossings that run against migration are ignored. With no period the
 * result is not {@code calibrated}, and should be shown but not applied. A change in how crossings are recorded breaks it.
 *
 * @param residual the root mean square of the periods' errors, in migrants a year; it understates with few periods
 */
public record CrossingCalibration(boolean calibrated, double scale, double drift, double residual) {
    private static final double LARGEST_SCALE = 2;

    /** Takes, for each period, its total net crossings, its total known net migration and its length in years. */
    public static CrossingCalibration fit(double[] crossings, double[] migration, double[] years) {
        Require.length("quantity.known-net-migration", migration, crossings.length);
        Require.length("quantity.the-periods-lengths", years, crossings.length);
        Require.finite("quantity.net-crossings", crossings);
        Require.finite("quantity.known-net-migration", migration);
        Require.positive("quantity.a-periods-length", years);
        if (crossings.length == 0) {
            return new CrossingCalibration(false, 0, 0, 0);
        }
        double span = Sums.of(years);
        double meanX = Sums.of(crossings) / span;
        double meanY = Sums.of(migration) / span;
        double xx = 0;
        double xy = 0;
        for (int i = 0; i < years.length; i++) {
            xx += (crossings[i] - meanX * years[i]) * (crossings[i] / years[i] - meanX);
            xy += (crossings[i] - meanX * years[i]) * (migration[i] / years[i] - meanY);
        }
        double prior = xx / span + meanX * meanX + 1;
        double scale = Summaries.clamp((xy + prior) / (xx + prior), 0, LARGEST_SCALE);
        double drift = meanY - scale * meanX;
        double squares = 0;
        for (int i = 0; i < years.length; i++) {
            double error = migration[i] - scale * crossings[i] - drift * years[i];
            squares += error * error / years[i];
        }
        return new CrossingCalibration(true, scale, drift, Math.sqrt(squares / span));
    }

    /** The net migration that goes with so many seasonally adjusted net crossings over so many years. */
    public double migration(double crossings, double years) {
        return scale * crossings + drift * years;
    }
}
