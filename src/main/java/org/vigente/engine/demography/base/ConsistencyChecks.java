package org.vigente.engine.demography.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;

/**
 * The three checks of the Brazilian multiregional paper (section 3), on populations by sex and five-year age: sex ratios,
 * growth between the cohorts that pass through an age, and survival-and-migration ratios.
 *
 * <p>The paper judges by eye. The limits here are wide, and widen further by three standard errors for small counts. A
 * finding is a reason to look, not proof of an error: mining towns and university cities are real.
 */
public final class ConsistencyChecks {
    private static final int WIDTH = 5;
    private static final int OLD_AGE = 60;

    public enum Check {
        SEX_RATIO,
        GROWTH,
        COHORT_RATIO
    }

    /** A value outside its limits, in the group starting at {@code age}; for a cohort, its age at the start. */
    public record Finding(Check check, @Nullable Sex sex, int age, double value, double low, double high) {}

    private ConsistencyChecks() {}

    /** Males per female; not finite where there are no females. */
    public static double[] sexRatios(double[] females, double[] males) {
        Require.length("quantity.males", males, females.length);
        var ratios = new double[females.length];
        Arrays.setAll(ratios, x -> males[x] / females[x]);
        return ratios;
    }

    /** The yearly exponential growth of each age group. */
    public static double[] growthRates(double[] before, double[] after, double years) {
        Require.length("quantity.the-later-population", after, before.length);
        Require.positive("quantity.the-years-between", years);
        var rates = new double[before.length];
        Arrays.setAll(rates, x -> StrictMath.log(after[x] / before[x]) / years);
        return rates;
    }

    /** P(x+5, t+5) / P(x, t) by age at the start; the last value takes the last two groups into the open one. */
    public static double[] cohortRatios(double[] before, double[] after) {
        Require.length("quantity.the-later-population", after, before.length);
        var ratios = new double[before.length - 1];
        Arrays.setAll(ratios, x -> after[x + 1] / cohort(before, x));
        return ratios;
    }

    /** Checks a population by sex and age, and its change from five years before. */
    public static List<Finding> run(double[][] before, double[][] after) {
        List<Finding> findings = new ArrayList<>();
        double[] sexRatios = sexRatios(after[0], after[1]);
        for (int x = 0; x < sexRatios.length; x++) {
            int age = WIDTH * x;
            double low = age < 15 ? 0.95 : age < OLD_AGE ? 0.75 : age < 80 ? 0.45 : 0.15;
            add(
                    findings,
                    new Finding(Check.SEX_RATIO, null, age, sexRatios[x], low, age < 15 ? 1.12 : 1.3),
                    after[0][x],
                    after[1][x]);
        }
        for (Sex sex : Sex.values()) {
            double[] start = before[sex.ordinal()];
            double[] end = after[sex.ordinal()];
            Require.nonNegative("quantity.the-earlier-population", start);
            Require.nonNegative("quantity.the-later-population", end);
            double[] growth = growthRates(start, end, WIDTH);
            for (int x = 0; x < start.length; x++) {
                double limit = WIDTH * x < OLD_AGE ? 0.08 : 0.12;
                if (Math.abs(growth[x]) > limit + chance(start[x], end[x]) / WIDTH) {
                    findings.add(new Finding(Check.GROWTH, sex, WIDTH * x, growth[x], -limit, limit));
                }
            }
            double[] ratios = cohortRatios(start, end);
            for (int x = 0; x < ratios.length; x++) {
                int age = WIDTH * x;
                double low = age >= 80 || x == ratios.length - 1 ? 0 : age < OLD_AGE ? 0.75 : 0.45;
                add(
                        findings,
                        new Finding(Check.COHORT_RATIO, sex, age, ratios[x], low, age < 70 ? 1.25 : 1),
                        cohort(start, x),
                        end[x + 1]);
            }
        }
        return List.copyOf(findings);
    }

    private static void add(List<Finding> findings, Finding candidate, double below, double above) {
        if (candidate.value() >= candidate.low() && candidate.value() <= candidate.high()) {
            return;
        }
        double slack = StrictMath.exp(chance(below, above));
        if (candidate.value() < candidate.low() / slack || candidate.value() > candidate.high() * slack) {
            findings.add(candidate);
        }
    }

    /** Three standard errors of the logarithm of a ratio of counts; infinite if either is zero. */
    private static double chance(double one, double other) {
        return 3 * Math.sqrt(1 / one + 1 / other);
    }

    private static double cohort(double[] population, int x) {
        return population[x] + (x == population.length - 2 ? population[x + 1] : 0);
    }
}
