package org.vigente.engine.demography.curve;

import java.util.Arrays;
import org.vigente.engine.demography.Require;

/**
 * A cubic Hermite curve through given points that never overshoots them. The slope at a point is that of the parabola
 * through it and its neighbours, limited to three times the smaller neighbouring secant (Hyman's filter).
 */
public final class MonotoneSpline {
    private final double[] x;
    private final double[] y;
    private final double[] slopes;

    public MonotoneSpline(double[] x, double[] y) {
        Require.atLeast("quantity.the-number-of-points", x.length, 2);
        Require.length("quantity.the-values", y, x.length);
        Require.finite("quantity.the-values", y);
        this.x = x.clone();
        this.y = y.clone();
        int last = x.length - 1;
        double[] widths = new double[last];
        double[] secants = new double[last];
        for (int i = 0; i < last; i++) {
            widths[i] = x[i + 1] - x[i];
            Require.positive("quantity.the-distance-from-one-point-to-the-next", widths[i]);
            secants[i] = (y[i + 1] - y[i]) / widths[i];
        }
        slopes = new double[x.length];
        for (int i = 1; i < last; i++) {
            double parabola = (widths[i] * secants[i - 1] + widths[i - 1] * secants[i]) / (widths[i - 1] + widths[i]);
            slopes[i] = limited(limited(parabola, secants[i - 1]), secants[i]);
        }
        slopes[0] = endSlope(widths, secants, 0, Math.min(1, last - 1));
        slopes[last] = endSlope(widths, secants, last - 1, Math.max(0, last - 2));
    }

    /** The curve's value, held constant outside the given points. */
    public double at(double point) {
        int found = Arrays.binarySearch(x, Math.max(x[0], Math.min(x[x.length - 1], point + 0.0)));
        if (found >= 0) {
            return y[found];
        }
        int i = -found - 2;
        double width = x[i + 1] - x[i];
        double t = (point - x[i]) / width;
        return y[i]
                + (y[i + 1] - y[i]) * t * t * (3 - 2 * t)
                + width * t * (1 - t) * (slopes[i] * (1 - t) - slopes[i + 1] * t);
    }

    private static double endSlope(double[] widths, double[] secants, int end, int inner) {
        double bend = (secants[end] - secants[inner]) * widths[end] / (widths[end] + widths[inner]);
        return limited(secants[end] + bend, secants[end]);
    }

    private static double limited(double slope, double secant) {
        return secant >= 0 ? Math.max(0, Math.min(slope, 3 * secant)) : Math.min(0, Math.max(slope, 3 * secant));
    }
}
