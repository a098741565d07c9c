package org.vigente.engine.demography.curve;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Solves for the argument at which a monotone function meets a target, by Brent's method. */
public final class MonotoneRoot {
    private static final double ACCURACY = 1e-13;
    private static final int MAX_EVALUATIONS = 5000;

    private MonotoneRoot() {}

    /** The argument from {@code low} to {@code high} that gives the target, or the nearer end if none does. */
    public static double solve(DoubleUnaryOperator function, double target, double low, double high) {
        double atLow = function.applyAsDouble(low) - target;
        double atHigh = function.applyAsDouble(high) - target;
        if (!((atLow < 0 && atHigh > 0) || (atLow > 0 && atHigh < 0))) {
            return Math.abs(atHigh) < Math.abs(atLow) ? high : low;
        }
        return new BrentSolver(ACCURACY).solve(MAX_EVALUATIONS, x -> function.applyAsDouble(x) - target, low, high);
    }
}
