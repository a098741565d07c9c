package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.curve.StraightLine;

/**
 * The model ln q(x,t) = a(x) + b(x) B(t) of INEC's projections for Ecuador, section 1.5.2: a is the last observed year,
 * and B is solved so that the years lived below a limiting age follow limit / (1 + exp(-intercept - slope y)), y years on.
 *
 * <p>The pattern b is each age's least-squares yearly fall of ln q. An age whose mortality rose is held instead, since B
 * could otherwise have two solutions; if none fell, or there is one year, the standard improvement is used. The open
 * group's rate moves with the last closed age. Old ages are driven by a target that ignores them, and move fast as the
 * target nears its limit. A target out of reach gives the nearest table, marked as not {@code reached}.
 */
public final class PartialExpectancyProjection {
    /** B is in years of past improvement. */
    private static final double FURTHEST_INDEX = 500;

    private static final double HIGHEST_PROBABILITY = 0.99;

    public record ProjectedRates(LifeTable table, double index, boolean reached) {}

    /** The logistic path of the years lived below {@code limit}. */
    public record Target(int limit, double intercept, double slope) {
        public double at(double yearsAhead) {
            return limit / (1 + StrictMath.exp(-intercept - slope * yearsAhead));
        }
    }

    private final Sex sex;
    private final int[] years;
    private final List<LifeTable> tables;
    private final double[] fall;

    /** Takes one sex's complete life tables, for increasing years. */
    public PartialExpectancyProjection(Sex sex, int[] years, List<LifeTable> tables) {
        Require.years(years, tables.size());
        this.sex = sex;
        this.years = years.clone();
        this.tables = List.copyOf(tables);
        int size = tables.get(0).size();
        for (LifeTable table : tables) {
            Require.size("quantity.a-life-tables-rows", table.size(), size);
            Require.size("quantity.a-life-table-by-single-age", table.size(), table.age(size - 1) + 1);
        }
        fall = new double[size - 1];
        Arrays.setAll(
                fall, x -> Math.max(0, -slope(t -> StrictMath.log(tables.get(t).qx(x)))));
        if (Sums.of(fall) == 0) {
            Arrays.setAll(fall, MortalityForecast::standardImprovement);
        }
    }

    public static double partialExpectancy(LifeTable table, int limit) {
        Require.between("quantity.the-limiting-age", limit, 1, table.size() - 1);
        return (table.personYearsAbove(0) - table.personYearsAbove(limit)) / LifeTable.RADIX;
    }

    /** The logistic through the last observed year, with the least-squares slope of the observed logits. */
    public Target fittedTarget(int limit) {
        IntToDoubleFunction logit = t -> {
            double lived = partialExpectancy(tables.get(t), limit);
            return StrictMath.log(lived / (limit - lived));
        };
        return new Target(limit, logit.applyAsDouble(years.length - 1), slope(logit));
    }

    public ProjectedRates at(int year, Target target) {
        double wanted = target.at(year - years[years.length - 1]);
        Require.finite("quantity.the-target", wanted);
        double index = MonotoneRoot.solve(
                trial -> partialExpectancy(table(trial), target.limit()), wanted, -FURTHEST_INDEX, FURTHEST_INDEX);
        LifeTable table = table(index);
        return new ProjectedRates(table, index, Math.abs(partialExpectancy(table, target.limit()) - wanted) < 1e-6);
    }

    private LifeTable table(double index) {
        LifeTable last = tables.get(years.length - 1);
        double[] qx = new double[fall.length];
        Arrays.setAll(qx, x -> Math.min(HIGHEST_PROBABILITY, last.qx(x) * StrictMath.exp(-fall[x] * index)));
        return LifeTable.ofProbabilities(
                sex, qx, last.mx(fall.length) * StrictMath.exp(-fall[fall.length - 1] * index));
    }

    /** The least-squares slope over the years whose value is finite; zero with fewer than two. */
    private double slope(IntToDoubleFunction value) {
        int[] usable = IntStream.range(0, years.length)
                .filter(t -> Double.isFinite(value.applyAsDouble(t)))
                .toArray();
        return usable.length < 2
                ? 0
                : StraightLine.fit(
                                Arrays.stream(usable).mapToDouble(t -> years[t]).toArray(),
                                Arrays.stream(usable).mapToDouble(value).toArray(),
                                usable.length)
                        .slope();
    }
}
