package org.vigente.engine.demography.curve;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/** The line y = intercept + slope x. */
public record StraightLine(double intercept, double slope) {
    /** The least-squares line through the first {@code count} points; flat if they all have the same x. */
    public static StraightLine fit(double[] x, double[] y, int count) {
        Require.atLeast("quantity.the-number-of-points", count, 1);
        double meanX = Sums.of(x, 0, count) / count;
        double meanY = Sums.of(y, 0, count) / count;
        double spread = 0;
        double joint = 0;
        for (int i = 0; i < count; i++) {
            spread += (x[i] - meanX) * (x[i] - meanX);
            joint += (x[i] - meanX) * (y[i] - meanY);
        }
        double slope = spread > 0 ? joint / spread : 0;
        return new StraightLine(meanY - slope * meanX, slope);
    }

    public double at(double x) {
        return intercept + slope * x;
    }

    /** The weighted least-squares slope, drawn towards zero by a prior. The weights are precisions. */
    public static double shrunkSlope(int[] years, double[] values, double[] weights, double priorPrecision) {
        double centre = 0;
        for (int t = 0; t < years.length; t++) {
            centre += weights[t] * years[t];
        }
        centre /= Sums.of(weights);
        double precision = priorPrecision;
        double joint = 0;
        for (int t = 0; t < years.length; t++) {
            precision += weights[t] * (years[t] - centre) * (years[t] - centre);
            joint += weights[t] * (years[t] - centre) * values[t];
        }
        return joint / precision;
    }
}
