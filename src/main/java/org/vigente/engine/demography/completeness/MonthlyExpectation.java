package org.vigente.engine.demography.completeness;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.curve.StraightLine;

/**
 * What a month's count should be, judging only by the months before it.
 *
 * <p>Counts over a baseline (the model's expected count, or the month's days) are freed of {@link Seasonality} and
 * followed by several exponential smoothers with a steady drift or a damped trend (Hyndman and others 2008), from sluggish to quick. Their
 * forecasts are averaged by how well each has done lately, and their recent error gives the variance, which is never
 * below that of a Poisson count. A sudden change is by nature unexpected, and is followed within a few months.
 *
 * @param usual the count at a level made of medians, which neither an epidemic nor a few short months can move
 * @param usualVariance that of a count about it
 */
public record MonthlyExpectation(double mean, double variance, double usual, double usualVariance) {

    private static final int MONTHS_USED = 120;

    /** A step holds the chance of two months, which gives 0.71; the usual level has an error of its own besides. */
    private static final double STEP_TO_ERROR = 0.85;

    private static final double[] LEVEL_GAINS = {0.025, 0.05, 0.1, 0.2, 0.35, 0.6, 0.9};
    private static final double[] TREND_GAINS = {0, 0.1};
    private static final int TRENDS = TREND_GAINS.length;
    private static final int SMOOTHERS = LEVEL_GAINS.length * TRENDS;
    private static final double TREND_KEPT = 0.97;

    /** Two years of months hold as much as this, so their slope counts half. */
    private static final double DRIFT_RIDGE = 24 * 24 * 24 / 12.0;

    private static final double ERROR_MEMORY = 0.98;

    /** The relative error assumed until there are errors to measure; it counts as one month's evidence. */
    private static final double FIRST_RELATIVE_ERROR = 0.1;

    private record MonthRun(double forecast, double meanSquare, double evidence) {}

    public MonthlyExpectation(double mean, double variance) {
        this(mean, variance, mean, variance);
    }

    /** Of the month after some complete counts, of which there must be one. */
    public static MonthlyExpectation next(YearMonth first, double[] counts) {
        Require.atLeast("quantity.the-number-of-months", counts.length, 1);
        double[] daily = new double[counts.length];
        Arrays.setAll(daily, i -> counts[i] / first.plusMonths(i).lengthOfMonth());
        int days = first.plusMonths(counts.length).lengthOfMonth();
        return Objects.requireNonNull(of(first, daily, new double[counts.length], counts.length, days, 0));
    }

    public double error() {
        return Math.sqrt(variance);
    }

    /**
     * Returns null if no earlier month is known.
     *
     * @param ratios each earlier month's estimated count over its baseline, or NaN
     * @param variances the variance of each of those ratios
     * @param later the seasonally adjusted ratio that later months have reached, or 0
     */
    static @Nullable MonthlyExpectation of(
            YearMonth first, double[] ratios, double[] variances, int month, double baseline, double later) {
        int from = Math.max(0, month - MONTHS_USED);
        while (from < month && Double.isNaN(ratios[from])) {
            from++;
        }
        if (from == month) {
            return null;
        }
        Seasonality season = Seasonality.ofRates(first, ratios, month);
        double[] adjusted = new double[month - from];
        for (int i = from; i < month; i++) {
            adjusted[i - from] = ratios[i] / season.factor((first.getMonthValue() - 1 + i) % 12 + 1);
        }
        double[] doubt = Arrays.copyOfRange(variances, from, month);
        MonthRun[] runs = smooth(adjusted, doubt);
        double least = Double.POSITIVE_INFINITY;
        for (MonthRun run : runs) {
            least = Math.min(least, run.meanSquare());
        }
        double total = 0;
        double mean = 0;
        double square = 0;
        for (MonthRun run : runs) {
            // The normal likelihood of a smoother's recent errors, relative to the best one's.
            double weight = StrictMath.pow(least / run.meanSquare(), run.evidence() / 2);
            total += weight;
            mean += weight * run.forecast();
            square += weight * (run.forecast() * run.forecast() + run.meanSquare());
        }
        mean /= total;
        double scale = baseline * season.factor(first.plusMonths(month).getMonthValue());
        // The last two years set the usual level, unless counts were already falling and have stayed down.
        double fallen = Math.max(Math.max(mean, later), lastYearsLevel(adjusted, mean));
        double usual = Math.min(median(adjusted, 24, mean), fallen);
        double variance = Math.max(mean * scale, (square / total - mean * mean) * scale * scale);
        double scatter = scatter(adjusted) * scale;
        return new MonthlyExpectation(
                mean * scale,
                variance,
                usual * scale,
                Double.isNaN(scatter) ? variance : Math.max(usual * scale, scatter * scatter));
    }

    /** The smoothers advance month by month together, since each one's next month must wait for its last. */
    private static MonthRun[] smooth(double[] series, double[] doubt) {
        double[] level = new double[SMOOTHERS];
        double[] trend = new double[SMOOTHERS];
        double[] squares = new double[SMOOTHERS];
        Arrays.fill(level, series[0]);
        Arrays.fill(squares, FIRST_RELATIVE_ERROR * FIRST_RELATIVE_ERROR * series[0] * series[0] + 1e-12);
        double evidence = 1;
        // The smoothers that learn no trend of their own follow that of the whole series.
        double slope = drift(series);
        double[] drift = new double[SMOOTHERS];
        Arrays.setAll(drift, s -> TREND_GAINS[s % TRENDS] == 0 ? slope : 0);
        int seen = 1;
        for (int i = 1; i < series.length; i++) {
            for (int s = 0; s < SMOOTHERS; s++) {
                trend[s] *= TREND_KEPT;
                level[s] = Math.max(level[s] / 2, level[s] + trend[s] + drift[s]);
            }
            if (!Double.isNaN(series[i])) {
                evidence = ERROR_MEMORY * evidence + 1;
                // At first the level is the plain mean, so that the first month does not linger.
                double meanGain = 1.0 / ++seen;
                for (int s = 0; s < SMOOTHERS; s++) {
                    double levelGain = LEVEL_GAINS[s / TRENDS];
                    double error = series[i] - level[s];

                    squares[s] = ERROR_MEMORY * squares[s] + error * error + doubt[i];
                    level[s] += (levelGain > meanGain ? levelGain : meanGain) * error;
                    trend[s] += levelGain * TREND_GAINS[s % TRENDS] * error;
                }
            }
        }
        MonthRun[] runs = new MonthRun[SMOOTHERS];
        for (int s = 0; s < SMOOTHERS; s++) {
            runs[s] = new MonthRun(
                    Math.max(level[s] / 2, level[s] + TREND_KEPT * trend[s] + drift[s]),
                    squares[s] / evidence,
                    evidence);
        }
        return runs;
    }

    /** Of the latest months that are known. */
    private static double median(double[] series, int months, double otherwise) {
        double[] known = Arrays.stream(series, Math.max(0, series.length - months), series.length)
                .filter(level -> !Double.isNaN(level))
                .toArray();
        return known.length == 0 ? otherwise : Summaries.median(known);
    }

    /** The median of the last year, brought up to date by the median fall from the year before. */
    private static double lastYearsLevel(double[] series, double otherwise) {
        var changes = new double[series.length];
        Arrays.setAll(changes, i -> i < 12 ? Double.NaN : series[i] - series[i - 12]);
        return median(series, 12, otherwise) + Math.min(0, median(changes, 12, 0)) / 2;
    }

    /** The standard error of a month about its usual level, from three years of steps, which a break does not raise. */
    private static double scatter(double[] series) {
        double[] steps = IntStream.range(Math.max(1, series.length - 36), series.length)
                .mapToDouble(i -> series[i] - series[i - 1])
                .filter(step -> !Double.isNaN(step))
                .toArray();
        return steps.length < 12 ? Double.NaN : Summaries.robustDeviation(steps) * STEP_TO_ERROR;
    }

    /** The least-squares slope of the whole series, drawn towards zero while it is short. */
    private static double drift(double[] series) {
        int[] known = IntStream.range(0, series.length)
                .filter(i -> !Double.isNaN(series[i]))
                .toArray();
        var even = new double[known.length];
        Arrays.fill(even, 1);
        return StraightLine.shrunkSlope(
                known, Arrays.stream(known).mapToDouble(i -> series[i]).toArray(), even, DRIFT_RIDGE);
    }
}
