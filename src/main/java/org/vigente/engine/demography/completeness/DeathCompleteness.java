package org.vigente.engine.demography.completeness;

import java.util.Arrays;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Summaries;

/**
 * The share of adult deaths that are registered, with a judgement of whether it can be believed. It says nothing about
 * deaths under age 5.
 *
 * <p>Every run of at least seven age groups from 5 to 74 that ends in one of the four oldest is fitted by {@link DeathDistribution}. The estimate is the
 * mean of the growth balance and the combined method over the run whose points lie closest to a line. The range holds
 * the central 80% of both methods' results over all runs, and the estimate. Unrecorded migration and coverage that
 * varies by age show as a wide range or an estimate above 1; an error that is even across ages cannot be detected.
 * Figures are NaN when the verdict is {@code NO_DATA}.
 */
public record DeathCompleteness(
        Verdict verdict,
        Message reason,
        double estimate,
        double low,
        double high,
        int firstAge,
        int lastAge,
        double growthBalance,
        double extinctGenerations,
        double combined,
        double coverageRatio) {
    private static final int SHORTEST_SPAN = 30;
    private static final int OLDEST_GROUP = 70;
    private static final double LOWEST_PLAUSIBLE = 0.45;
    private static final double WIDEST_RELATIVE_RANGE = 0.15;

    /** Only a {@code USABLE} estimate may be applied. */
    public enum Verdict {
        USABLE,
        ABOVE_ONE,
        IMPLAUSIBLY_LOW,
        UNSTABLE,
        NO_DATA
    }

    public boolean usable() {
        return verdict == Verdict.USABLE;
    }

    public static DeathCompleteness assess(DeathDistribution data) {
        int oldest = Math.min(OLDEST_GROUP, data.openAge() - DeathDistribution.WIDTH);
        double[] results = new double[OLDEST_GROUP * 2];
        int count = 0;
        int firstAge = 0;
        int lastAge = 0;
        double closest = Double.POSITIVE_INFINITY;
        for (int from = DeathDistribution.WIDTH; from + SHORTEST_SPAN <= oldest; from += DeathDistribution.WIDTH) {
            for (int to = from + SHORTEST_SPAN; to <= oldest; to += DeathDistribution.WIDTH) {
                var line = data.growthBalance(from, to);
                double combined = data.combined(from, to, openExpectancy(data, line));
                // Runs that stop young have small residuals only because few die there, so they are left out.
                if (to < oldest - 3 * DeathDistribution.WIDTH || !Double.isFinite(line.completeness() + combined)) {
                    continue;
                }
                results[count++] = line.completeness();
                results[count++] = combined;
                if (line.residual() < closest) {
                    closest = line.residual();
                    firstAge = from;
                    lastAge = to;
                }
            }
        }
        if (count == 0 || oldest < 55) {
            double none = Double.NaN;
            Message reason = cannotTell(Message.of("demography.completeness-no-data"));
            return new DeathCompleteness(Verdict.NO_DATA, reason, none, none, none, 0, 0, none, none, none, none);
        }
        return judge(data, firstAge, lastAge, Arrays.copyOf(results, count));
    }

    private static double openExpectancy(DeathDistribution data, DeathDistribution.GrowthBalance line) {
        return data.openExpectancy(line.completeness(), line.coverageRatio());
    }

    private static DeathCompleteness judge(DeathDistribution data, int firstAge, int lastAge, double[] results) {
        var line = data.growthBalance(firstAge, lastAge);
        double expectancy = openExpectancy(data, line);
        double combined = data.combined(firstAge, lastAge, expectancy);
        double estimate = (line.completeness() + combined) / 2;
        double low = Math.min(estimate, Summaries.quantile(results, 0.1));
        double high = Math.max(estimate, Summaries.quantile(results, 0.9));
        Message range = Message.of("core.span", percent(low), percent(high));
        Message causes = Message.of("demography.completeness-causes");
        Verdict verdict = Verdict.USABLE;
        Message reason = Message.of("demography.completeness", percent(estimate), range, firstAge, lastAge + 4);
        // A best run just under 1 proves nothing when the other runs are above it.
        double highest = Math.max(high, Math.max(line.completeness(), combined));
        if (highest > 1) {
            verdict = Verdict.ABOVE_ONE;
            reason = cannotTell(Message.of("demography.completeness-above-one", percent(highest), causes));
        } else if (estimate < LOWEST_PLAUSIBLE) {
            verdict = Verdict.IMPLAUSIBLY_LOW;
            reason = cannotTell(Message.of("demography.completeness-too-low", percent(estimate), causes));
        } else if (high - low > WIDEST_RELATIVE_RANGE * estimate) {
            verdict = Verdict.UNSTABLE;
            reason = cannotTell(Message.of("demography.completeness-unstable", range, causes));
        }
        double extinct = data.extinctGenerations(firstAge, lastAge, expectancy);
        return new DeathCompleteness(
                verdict,
                reason,
                estimate,
                low,
                high,
                firstAge,
                lastAge,
                line.completeness(),
                extinct,
                combined,
                line.coverageRatio());
    }

    private static Message cannotTell(Message why) {
        return Message.of("demography.completeness-unknown", why);
    }

    private static Message percent(double share) {
        return Message.of("demography.percent", 100 * share);
    }
}
