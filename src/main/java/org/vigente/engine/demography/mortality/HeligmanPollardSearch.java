package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.curve.StraightLine;
import org.vigente.engine.demography.mortality.HeligmanPollard.Law;

/**
 * One search for the parameters of a Heligman-Pollard law, by Levenberg-Marquardt from several starts. It works on the
 * logarithms of A to F, on ln z at age 60, on the logarithm of the slope of ln z there, and on ln K: G, H and K
 * themselves trade off along a narrow curved valley.
 */
final class HeligmanPollardSearch {
    private static final double PIVOT_AGE = 60;
    private static final double[] LOWEST = logarithms(1e-7, 1e-6, 1e-3, 1e-8, 0.1, 10, 1e-6, 1e-3, 0.3);
    private static final double[] HIGHEST = logarithms(0.9, 5, 1, 0.2, 200, 40, 10, 0.5, 4);

    /** Starting values of F and E. */
    private static final double[][] HUMPS = {{21, 10}, {26, 3}, {38, 1.5}, {18, 30}, {34, 10}, {14, 2}};

    private static final int SCOUTING_EVALUATIONS = 40;
    private static final int FINAL_EVALUATIONS = 400;

    private final double[] qx;
    private final Law law;
    private final int size;
    private final int[] ages;
    private final double[] logAges;
    private double[] bestPoint;
    private double bestLoss = Double.POSITIVE_INFINITY;

    HeligmanPollardSearch(double[] qx, Law law) {
        this.qx = qx;
        this.law = law;
        size = law == Law.EIGHT ? 8 : 9;
        ages = usableAges(qx);
        Require.atLeast("quantity.the-number-of-ages-with-deaths", ages.length, HeligmanPollard.LEAST_AGES);
        logAges = Arrays.stream(ages).mapToDouble(StrictMath::log).toArray();
        bestPoint = start(HUMPS[0]);
    }

    static int[] usableAges(double[] qx) {
        return IntStream.range(0, qx.length)
                .filter(age -> qx[age] > 0 && qx[age] < 1)
                .toArray();
    }

    HeligmanPollard best() {
        for (double[] hump : HUMPS) {
            descend(start(hump), SCOUTING_EVALUATIONS);
        }
        descend(bestPoint, FINAL_EVALUATIONS);
        double[] p = Arrays.stream(bestPoint).map(StrictMath::exp).toArray();
        double k = law == Law.EIGHT ? 1 : p[8];
        double riseToPivot = p[7] * PIVOT_AGE / k;
        double g = p[6] * StrictMath.exp(-riseToPivot);
        double h = StrictMath.exp(riseToPivot / StrictMath.pow(PIVOT_AGE, k));
        return new HeligmanPollard(law, p[0], p[1], p[2], p[3], p[4], p[5], g, h, k);
    }

    private double[] start(double[] hump) {
        int count = ages.length / 2;
        double[] x = new double[count];
        double[] y = new double[count];
        for (int i = 0; i < count; i++) {
            int age = ages[ages.length - 1 - i];
            x[i] = age - PIVOT_AGE;
            y[i] = StrictMath.log(qx[age] / (1 - qx[age]));
        }
        StraightLine old = StraightLine.fit(x, y, count);
        double young = qx[ages[0]];
        double adult = qx[ages[Math.min(22, ages.length - 1)]];
        double[] point = logarithms(
                ages[1] == 1 ? qx[1] : young,
                0.03,
                0.12,
                adult / 2,
                hump[1],
                hump[0],
                StrictMath.exp(old.intercept()),
                Math.max(0.02, old.slope()),
                1);
        return bounded(new ArrayRealVector(Arrays.copyOf(point, size))).toArray();
    }

    /** Returns whether it converged. Either way the best point it saw is kept. */
    private boolean descend(double[] start, int evaluations) {
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(1e-14)
                    .withParameterRelativeTolerance(1e-12)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .model(this::residuals)
                            .target(new double[ages.length])
                            .parameterValidator(HeligmanPollardSearch::bounded)
                            .maxEvaluations(evaluations)
                            .maxIterations(evaluations)
                            .build());
            return true;
        } catch (MathIllegalStateException outOfEvaluations) {
            return false;
        }
    }

    private Pair<RealVector, RealMatrix> residuals(RealVector at) {
        double[] point = at.toArray();
        double[] p = Arrays.stream(point).map(StrictMath::exp).toArray();
        double[] residuals = new double[ages.length];
        double[][] jacobian = new double[ages.length][size];
        double[] gradient = new double[size];
        double loss = 0;
        for (int i = 0; i < ages.length; i++) {
            double observed = qx[ages[i]];
            residuals[i] = probability(i, point, p, jacobian[i]) / observed - 1;
            loss += residuals[i] * residuals[i];
            for (int j = 0; j < size; j++) {
                jacobian[i][j] /= observed;
                gradient[j] += residuals[i] * jacobian[i][j];
            }
        }
        if (loss < bestLoss) {
            bestLoss = loss;
            bestPoint = point;
        }
        // A parameter pressed against its bound is held there, so that the step is the best one for the others.
        for (int j = 0; j < size; j++) {
            if ((point[j] <= LOWEST[j] && gradient[j] > 0) || (point[j] >= HIGHEST[j] && gradient[j] < 0)) {
                for (double[] row : jacobian) {
                    row[j] = 0;
                }
            }
        }
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    /** The law at one age, with its derivatives by each entry of {@code point}; {@code p} is exp(point). */
    private double probability(int index, double[] point, double[] p, double[] derivatives) {
        int age = ages[index];
        double logShifted = StrictMath.log(age + p[1]);
        double power = StrictMath.exp(p[2] * logShifted);
        double child = StrictMath.exp(point[0] * power);
        derivatives[0] = child * power;
        derivatives[1] = child * point[0] * power * p[2] * p[1] / (age + p[1]);
        derivatives[2] = child * point[0] * power * p[2] * logShifted;

        double fromHump = age == 0 ? 0 : logAges[index] - point[5];
        double hump = age == 0 ? 0 : p[3] * StrictMath.exp(-p[4] * fromHump * fromHump);
        derivatives[3] = hump;
        derivatives[4] = -hump * p[4] * fromHump * fromHump;
        derivatives[5] = 2 * hump * p[4] * fromHump;

        if (law == Law.EIGHT) {
            double rise = p[7] * (age - PIVOT_AGE);
            double z = StrictMath.exp(point[6] + rise);
            derivatives[6] = z;
            derivatives[7] = z * rise;
            double odds = child + hump + z;
            for (int j = 0; j < size; j++) {
                derivatives[j] /= (1 + odds) * (1 + odds);
            }
            return odds / (1 + odds);
        }
        double logRelativeAge = age == 0 ? 0 : StrictMath.log(age / PIVOT_AGE);
        double bent = age == 0 ? 0 : StrictMath.exp(p[8] * logRelativeAge);
        double rise = p[7] * PIVOT_AGE / p[8] * (bent - 1);
        double old = 1 / (1 + StrictMath.exp(-point[6] - rise));
        derivatives[6] = old * (1 - old);
        derivatives[7] = derivatives[6] * rise;
        derivatives[8] = derivatives[6] * (p[7] * PIVOT_AGE * bent * logRelativeAge - rise);
        return child + hump + old;
    }

    private static RealVector bounded(RealVector point) {
        double[] inside = point.toArray();
        for (int j = 0; j < inside.length; j++) {
            inside[j] = Math.max(LOWEST[j], Math.min(HIGHEST[j], inside[j]));
        }
        return new ArrayRealVector(inside, false);
    }

    private static double[] logarithms(double... values) {
        return Arrays.stream(values).map(StrictMath::log).toArray();
    }
}
