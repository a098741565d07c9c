package org.vigente.demography.completeness;

import org.vigente.demography.Require;
import org.vigente.demography.Sums;

/**
 * A year's months and total from the months covered so far.
 *
 * <p>The covered months, grossed up by their seasonal share, and the model's expectation for the year are weighted by
 * their precision to give the level of the months not covered. Covered months stand as they are. Each month is taken to
 * stray from its season by chance and by a further 4%, so one month moves the rest of the year only in part. An epidemic
 * in the covered months is partly carried into the others.
 */
public final class YearInProgress {
    private static final double MONTHLY_IRREGULARITY = 0.04;

    private final double[] months = new double[12];
    private final double standardError;

    /**
     * Estimates the year.
     *
     * @param counts the twelve months' eventual counts, NaN where not covered
     * @param errors their standard errors, zero where complete
     * @param shares the months' shares of a year, from {@link Seasonality#shares}
     * @param expected the model's count for the year, or NaN if there is none
     * @param relativeError the standard error of {@code expected}, as a share of it
     */
    public YearInProgress(double[] counts, double[] errors, double[] shares, double expected, double relativeError) {
        Require.length("The months' counts", counts, 12);
        Require.length("The months' errors", errors, 12);
        Require.length("The months' shares", shares, 12);
        Require.positive("A month's share", shares);
        double covered = 0;
        double coveredShare = 0;
        double coveredError = 0;
        double coveredSquares = 0;
        double openSquares = 0;
        for (int i = 0; i < 12; i++) {
            if (Double.isNaN(counts[i])) {
                openSquares += shares[i] * shares[i];
            } else {
                Require.nonNegative("A month's count", counts[i]);
                Require.nonNegative("A month's error", errors[i]);
                covered += counts[i];
                coveredShare += shares[i];
                coveredError += errors[i] * errors[i];
                coveredSquares += shares[i] * shares[i];
            }
        }
        boolean modelled = !Double.isNaN(expected);
        if (modelled) {
            Require.nonNegative("The expected count", expected);
            Require.positive("The expected count's relative error", relativeError);
        } else if (coveredShare == 0) {
            throw new IllegalArgumentException("A year needs a covered month or an expected count, but has neither");
        }
        double level = modelled ? expected : covered / coveredShare;
        double size = Math.max(1, level);
        double irregular = size * size * MONTHLY_IRREGULARITY * MONTHLY_IRREGULARITY;
        double variance = size * size * relativeError * relativeError;
        if (coveredShare > 0) {
            double noise =
                    (size * coveredShare + irregular * coveredSquares + coveredError) / (coveredShare * coveredShare);
            double credibility = modelled ? variance / (variance + noise) : 1;
            level += credibility * (covered / coveredShare - level);
            variance = credibility * noise;
        }
        for (int i = 0; i < 12; i++) {
            months[i] = Double.isNaN(counts[i]) ? level * shares[i] : counts[i];
        }
        double open = Math.max(0, Sums.of(shares) - coveredShare);
        standardError = Math.sqrt(coveredError + open * open * variance + open * level + irregular * openSquares);
    }

    public double[] months() {
        return months.clone();
    }

    public double total() {
        return Sums.of(months);
    }

    public double standardError() {
        return standardError;
    }
}
