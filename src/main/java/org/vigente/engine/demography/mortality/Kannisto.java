package org.vigente.engine.demography.mortality;

import static org.vigente.engine.demography.Summaries.clamp;

/**
 * Kannisto's law of old-age mortality, logit m(x) = level + slope (x - 80), which levels off at a rate of 1.
 *
 * <p>It is fitted by Poisson likelihood with a weak normal prior on both parameters, so a fit exists for any counts,
 * even none; a few dozen deaths outweigh the prior.
 */
public record Kannisto(double level, double slope) {
    /** A rate of 0.065 at age 80 and 0.41 at age 100. */
    public static final Kannisto STANDARD = new Kannisto(-2.66, 0.115);

    private static final int CENTRE = 80;
    private static final double LEVEL_PRECISION = 4;
    private static final double SLOPE_PRECISION = 1 / (0.02 * 0.02);
    private static final double LEAST_SLOPE = 0.02;
    private static final double GREATEST_SLOPE = 0.25;
    private static final double GREATEST_LEVEL = 12;
    private static final int MAX_ROUNDS = 60;

    /** Fits the single ages from {@code from} up to but not including {@code to}; the index is the age. */
    public static Kannisto fit(double[] deaths, double[] exposure, int from, int to) {
        Kannisto law = STANDARD;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Kannisto next = law.scoringStep(deaths, exposure, from, to);
            if (Math.abs(next.level - law.level) + Math.abs(next.slope - law.slope) < 1e-12) {
                return next;
            }
            law = next;
        }
        return law;
    }

    public double rate(int age) {
        return 1 / (1 + StrictMath.exp(-level - slope * (age - CENTRE)));
    }

    /** The death rate of a stationary population aged {@code openAge} and over. */
    public double openRate(int openAge) {
        double expectancy = 1 / rate(openAge + 100);
        for (int age = openAge + 99; age >= openAge; age--) {
            double m = rate(age);
            expectancy = (1 + (1 - 0.5 * m) * expectancy) / (1 + 0.5 * m);
        }
        return 1 / expectancy;
    }

    private Kannisto scoringStep(double[] deaths, double[] exposure, int from, int to) {
        double levelScore = LEVEL_PRECISION * (STANDARD.level - level);
        double slopeScore = SLOPE_PRECISION * (STANDARD.slope - slope);
        double levelInformation = LEVEL_PRECISION;
        double slopeInformation = SLOPE_PRECISION;
        double jointInformation = 0;
        for (int age = from; age < to; age++) {
            if (exposure[age] > 0) {
                double m = rate(age);
                double x = age - CENTRE;
                double score = (deaths[age] - exposure[age] * m) * (1 - m);
                double information = exposure[age] * m * (1 - m) * (1 - m);
                levelScore += score;
                slopeScore += score * x;
                levelInformation += information;
                jointInformation += information * x;
                slopeInformation += information * x * x;
            }
        }
        double determinant = levelInformation * slopeInformation - jointInformation * jointInformation;
        double slopeStep = (levelInformation * slopeScore - jointInformation * levelScore) / determinant;
        double nextSlope = clamp(slope + clamp(slopeStep, -0.03, 0.03), LEAST_SLOPE, GREATEST_SLOPE);
        double levelStep = (levelScore - jointInformation * (nextSlope - slope)) / levelInformation;
        double nextLevel = clamp(level + clamp(levelStep, -1, 1), -GREATEST_LEVEL, GREATEST_LEVEL);
        return Double.isNaN(nextLevel) ? this : new Kannisto(nextLevel, nextSlope);
    }
}
