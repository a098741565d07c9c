package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * The model ln m(x,t) = a(x) + b(x) k(t) (Lee and Carter 1992), fitted by the first singular pair, unweighted, with b
 * summing to 1 and k to 0.
 *
 * <p>It needs every rate above zero, and one shock year bends both b and k. {@code MortalityForecast} is the member of
 * the family made to run unattended. Where rates never change, b is even and k is zero.
 */
public final class LeeCarter {
    private static final int NEWTON_STEPS = 50;

    private final double[] ax;
    private final double[] bx;
    private final double[] kt;

    private LeeCarter(double[] ax, double[] bx, double[] kt) {
        this.ax = ax;
        this.bx = bx;
        this.kt = kt;
    }

    /** Fits death rates given by year, then age. */
    public static LeeCarter fit(double[][] mx) {
        Require.atLeast("quantity.the-number-of-years", mx.length, 2);
        int ages = mx[0].length;
        double[] ax = new double[ages];
        double[][] centred = new double[mx.length][ages];
        for (int t = 0; t < mx.length; t++) {
            Require.size("quantity.each-years-rates", mx[t].length, ages);
            Require.positive("quantity.a-death-rate", mx[t]);
            for (int x = 0; x < ages; x++) {
                centred[t][x] = StrictMath.log(mx[t][x]);
                ax[x] += centred[t][x] / mx.length;
            }
        }
        for (double[] year : centred) {
            Arrays.setAll(year, x -> year[x] - ax[x]);
        }
        var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(centred, false));
        double[] bx = svd.getV().getColumn(0);
        double[] kt = svd.getU().getColumn(0);
        double scale = Sums.of(bx);
        double size = svd.getSingularValues()[0];
        boolean flat = size < 1e-12 || scale == 0;
        Arrays.setAll(bx, x -> flat ? 1.0 / ages : bx[x] / scale);
        Arrays.setAll(kt, t -> flat ? 0 : kt[t] * size * scale);
        return new LeeCarter(ax, bx, kt);
    }

    public double[] ax() {
        return ax.clone();
    }

    public double[] bx() {
        return bx.clone();
    }

    public double[] kt() {
        return kt.clone();
    }

    public double[] rates(double k) {
        double[] mx = new double[ax.length];
        Arrays.setAll(mx, x -> StrictMath.exp(ax[x] + bx[x] * k));
        return mx;
    }

    /** The k that gives a year's total deaths, or NaN if none does, as can happen when b changes sign. */
    public double indexMatching(double deaths, double[] exposure) {
        Require.positive("quantity.deaths", deaths);
        Require.size("quantity.exposure", exposure.length, ax.length);
        double k = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] mx = rates(k);
            double total = 0;
            double slope = 0;
            for (int x = 0; x < mx.length; x++) {
                total += exposure[x] * mx[x];
                slope += exposure[x] * mx[x] * bx[x];
            }
            double gap = StrictMath.log(total / deaths);
            if (Math.abs(gap) < 1e-13) {
                return k;
            }
            k -= gap * total / slope;
        }
        return Double.NaN;
    }
}
