package org.vigente.engine.demography.completeness;

import java.util.Arrays;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;

/**
 * What is believed of the share of a month's events that is reported so far: a weighted set of the shares that earlier
 * months had reached at the same delay.
 *
 * <p>Keeping the cases, and not only their mean, lets a month be recognised as like the prompt months or like the
 * stalled ones. Recent months weigh more, with the memories that have best predicted the next month's share. The scatter
 * that chance alone explains is taken out, because {@link #combine} allows for it again.
 */
final class ReportedShare {
    private static final double[] HALF_LIVES = {1.5, 3, 6, 12, 24};
    private static final double LONG_MEMORY_WEIGHT = 0.15;

    /**
     * How promptly offices work is a habit, which recent months show best. What comes later than this comes in campaigns, so
     * by twice the age only the longest memory counts.
     */
    private static final double MONTHS_OF_HABIT = 6;

    private static final double LOSS_MEMORY = 0.95;
    private static final int MONTHS_OF_DRIFT = 12;
    private static final double KERNEL_WIDTH = 0.7;

    private static final int NOVEL_SHARES = 10;

    /** The usual relative size of a break in the count itself, as in an epidemic. */
    private static final double SHOCK_SIZE = 0.4;

    record Estimate(double count, double variance) {}

    private final double[] shares;
    private final double[] weights;
    private final double[] spreads;

    private ReportedShare(int cases) {
        shares = new double[cases + NOVEL_SHARES];
        weights = new double[shares.length];
        spreads = new double[shares.length];
    }

    /**
     * Learns from at least one earlier month, oldest first.
     *
     * @param history each month's share at this delay, less its parent's share if there is a parent
     * @param sizes each month's estimated count
     * @param doubts the variance of each share that comes from its month being incomplete
     * @param novel the chance that the share is unlike any seen before
     * @param parent the parent's share for the month in question, towards which this one is shrunk, or NaN
     * @param age the months since the month in question began
     */
    static ReportedShare learn(
            double[] history, double[] sizes, double[] doubts, double novel, double parent, double age) {
        double[] past = broughtUpToDate(history);
        int cases = past.length;
        double[] weights = weights(past, sizes, age);
        double mean = 0;
        double concentration = 0;
        double inverseSize = 0;
        double doubt = 0;
        double drifted = 0;
        for (int i = 0; i < cases; i++) {
            mean += weights[i] * past[i];
            doubt += weights[i] * doubts[i];
            drifted += weights[i] * (past[i] - history[i]);
            concentration += weights[i] * weights[i];
            inverseSize += weights[i] / Math.max(1, sizes[i]);
        }
        double scatter = 0;
        for (int i = 0; i < cases; i++) {
            scatter += weights[i] * (past[i] - mean) * (past[i] - mean);
        }
        double centre = Summaries.clamp(Double.isNaN(parent) ? mean : parent + mean, 0, 1);
        double chance = centre * (1 - centre) * inverseSize;
        // The allowance for drift may itself be wrong by half.
        double meanError = Math.max(scatter, chance) * concentration + drifted * drifted / 4;
        if (!Double.isNaN(parent)) {
            double kept = mean * mean > meanError ? 1 - meanError / (mean * mean) : 0;
            centre = Summaries.clamp(parent + kept * mean, 0, 1);
        }
        double real = Math.max(0, scatter + doubt - chance);
        double shrink = scatter > 0 ? Math.sqrt(Math.min(1, real / scatter)) : 0;
        // Two or three cases may agree by luck, so they cannot vouch for a steady share.
        double unproven = 0.1 / StrictMath.pow(cases, 4);
        var belief = new ReportedShare(cases);
        for (int i = 0; i < cases; i++) {
            double share = Summaries.clamp(centre + shrink * (past[i] - mean), 0, 1);
            double room = Math.min(2, share * (1 - share) / Math.max(1e-9, centre * (1 - centre)));
            belief.shares[i] = share;
            belief.weights[i] = weights[i] * (1 - novel);
            belief.spreads[i] = room * (KERNEL_WIDTH * KERNEL_WIDTH * real + meanError)
                    + Math.max(0, real - scatter)
                    + unproven * share * (1 - share);
        }
        for (int i = 0; i < NOVEL_SHARES; i++) {
            belief.shares[cases + i] = i / (NOVEL_SHARES - 1.0);
            belief.weights[cases + i] = novel / NOVEL_SHARES;
            belief.spreads[cases + i] = 0.25 / (NOVEL_SHARES * NOVEL_SHARES);
        }
        return belief;
    }

    /** Carries the earlier shares along a steady drift, if there clearly is one. A median is not misled by one jump. */
    private static double[] broughtUpToDate(double[] history) {
        int cases = history.length;
        if (cases <= MONTHS_OF_DRIFT) {
            return history;
        }
        double[] changes = new double[MONTHS_OF_DRIFT];
        Arrays.setAll(changes, i -> history[cases - 1 - i] - history[cases - 2 - i]);
        double drift = Summaries.median(changes);
        double chance = 3 * 1.25 * Summaries.robustDeviation(changes) / Math.sqrt(MONTHS_OF_DRIFT);
        double kept = Math.abs(drift) > chance ? drift - chance * chance / drift : 0;
        double[] moved = new double[cases];
        Arrays.setAll(moved, i -> history[i] + kept * Math.min(cases - i, MONTHS_OF_DRIFT));
        return moved;
    }

    /** The months' weights under each memory, averaged by the likelihood of that memory's recent predictions. */
    private static double[] weights(double[] past, double[] sizes, double age) {
        double[] losses = new double[HALF_LIVES.length];
        double evidence = 0;
        for (int h = 0; h < losses.length; h++) {
            double decay = Summaries.recency(1, HALF_LIVES[h]);
            double sum = sizes[0] * past[0];
            double size = sizes[0];
            evidence = 0;
            for (int i = 1; i < past.length; i++) {
                losses[h] = LOSS_MEMORY * losses[h] + sizes[i] * (past[i] - sum / size) * (past[i] - sum / size);
                evidence = LOSS_MEMORY * evidence + 1;
                sum = decay * sum + sizes[i] * past[i];
                size = decay * size + sizes[i];
            }
        }
        double least = Summaries.quantile(losses, 0);
        double[] support = new double[losses.length];
        for (int h = 0; h < losses.length; h++) {
            support[h] = losses[h] > least ? StrictMath.pow(least / losses[h], evidence / 2) : 1;
        }
        double patient = Summaries.clamp(age / MONTHS_OF_HABIT - 1, LONG_MEMORY_WEIGHT, 1);
        support = Sums.scaledTo(support, 1 - patient);
        support[support.length - 1] += patient;
        double[] weights = new double[past.length];
        for (int h = 0; h < losses.length; h++) {
            double[] recency = byRecency(sizes, HALF_LIVES[h]);
            for (int i = 0; i < weights.length; i++) {
                weights[i] += support[h] * recency[i];
            }
        }
        return weights;
    }

    private static double[] byRecency(double[] sizes, double halfLife) {
        double[] weights = new double[sizes.length];
        Arrays.setAll(weights, i -> sizes[i] * Summaries.recency(sizes.length - 1.0 - i, halfLife));
        return Sums.scaledTo(weights, 1);
    }

    /** The mean over the earlier months. */
    double mean() {
        int cases = shares.length - NOVEL_SHARES;
        double sum = 0;
        for (int i = 0; i < cases; i++) {
            sum += weights[i] * shares[i];
        }
        return sum / Sums.of(weights, 0, cases);
    }

    /** The variance over the earlier months, without what chance explains. */
    double variance() {
        int cases = shares.length - NOVEL_SHARES;
        double mean = mean();
        double sum = 0;
        for (int i = 0; i < cases; i++) {
            sum += weights[i] * ((shares[i] - mean) * (shares[i] - mean) + spreads[i]);
        }
        return sum / Sums.of(weights, 0, cases);
    }

    /**
     * For each possible share s, the credibility estimate E + Z (reported / s - E), where Z = s^2 V / (s^2 V + noise);
     * then their mean, weighted by how likely each makes the count reported.
     *
     * @param fall how likely a break downwards is, against one upwards
     * @param rise how far above the expectation a break is centred
     */
    Estimate combine(double reported, MonthlyExpectation expected, double shockChance, double fall, double rise) {
        double ordinary = Math.max(expected.mean(), 1e-3);
        int size = 2 * shares.length;
        double[] logWeights = new double[size];
        double[] counts = new double[size];
        double[] variances = new double[size];
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            double share = shares[k / 2];
            boolean shock = k % 2 == 1;
            double mean = shock ? ordinary + rise : ordinary;
            double prior = Math.max(mean, expected.variance()) + (shock ? SHOCK_SIZE * SHOCK_SIZE * mean * mean : 0);
            double noise = mean * share * (1 - share) + mean * mean * spreads[k / 2] + 1e-6;
            double total = share * share * prior + noise;
            double surprise = reported - share * mean;
            counts[k] = Math.max(reported, mean + share * prior / total * surprise);
            variances[k] = prior * noise / total;
            // A count is a whole number, so its density is never sharper than one unit.
            double width = total + 1 / (2 * Math.PI);
            logWeights[k] =
                    StrictMath.log(weights[k / 2] * (shock ? shockChance * (surprise < 0 ? fall : 1) : 1 - shockChance))
                            - (surprise * surprise / width + StrictMath.log(width)) / 2;
            highest = Math.max(highest, logWeights[k]);
        }
        double total = 0;
        double missing = 0;
        double square = 0;
        for (int k = 0; k < size; k++) {
            double weight = StrictMath.exp(logWeights[k] - highest);
            double extra = counts[k] - reported;
            total += weight;
            missing += weight * extra;
            square += weight * (extra * extra + variances[k]);
        }
        missing /= total;
        return new Estimate(reported + missing, Math.max(0, square / total - missing * missing));
    }
}
