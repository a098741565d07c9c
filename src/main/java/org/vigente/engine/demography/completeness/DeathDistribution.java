package org.vigente.engine.demography.completeness;

import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * Death distribution methods for one sex between two censuses: generalised growth balance (Hill 1987), synthetic
 * extinct generations (Bennett and Horiuchi 1981) and the two combined (Hill, You and Choi 2009), in the forms of the R
 * package DDM.
 *
 * <p>They assume that completeness and census coverage are the same at every adult age, and that migration is known.
 * They return a number even when that is false: {@link DeathCompleteness} judges it. Empty age groups give NaN.
 */
public final class DeathDistribution {
    static final int WIDTH = 5;

    /** The line Y = intercept + slope X; {@code coverageRatio} is the first census's coverage over the second's. */
    public record GrowthBalance(
            double intercept, double slope, double coverageRatio, double completeness, double residual) {}

    private final double[] first;
    private final double[] second;
    private final double[] deaths;
    private final double[] migrants;
    private final double years;

    /** All arrays are by five-year age group from 0, the last open. Deaths and net migrants are yearly means. */
    public DeathDistribution(
            double[] firstCensus,
            double[] secondCensus,
            double[] deathsPerYear,
            double[] netMigrantsPerYear,
            double years) {
        Require.size("quantity.the-second-census", secondCensus.length, firstCensus.length);
        Require.size("quantity.deaths", deathsPerYear.length, firstCensus.length);
        Require.size("quantity.net-migrants", netMigrantsPerYear.length, firstCensus.length);
        Require.nonNegative("quantity.the-first-census", firstCensus);
        Require.nonNegative("quantity.the-second-census", secondCensus);
        Require.nonNegative("quantity.deaths", deathsPerYear);
        Require.finite("quantity.net-migrants", netMigrantsPerYear);
        Require.positive("quantity.the-years-between-censuses", years);
        this.first = firstCensus.clone();
        this.second = secondCensus.clone();
        this.deaths = deathsPerYear.clone();
        this.migrants = netMigrantsPerYear.clone();
        this.years = years;
    }

    public int openAge() {
        return WIDTH * (first.length - 1);
    }

    /** Fits entry rate less growth rate (Y) to the death rate (X) above each age, with slope sd(Y) / sd(X). */
    public GrowthBalance growthBalance(int firstAge, int lastAge) {
        int count = groups(firstAge, lastAge);
        double[] x = new double[count];
        double[] y = new double[count];
        for (int i = 0; i < count; i++) {
            int group = firstAge / WIDTH + i;
            double before = above(first, group);
            double after = above(second, group);
            double exposure = Math.sqrt(before * after);
            double birthdays = Math.sqrt(first[group - 1] * second[group]) / WIDTH;
            x[i] = above(deaths, group) / exposure;
            y[i] = (birthdays - (after - before) / years + above(migrants, group)) / exposure;
        }
        double meanX = Sums.of(x) / count;
        double meanY = Sums.of(y) / count;
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int i = 0; i < count; i++) {
            xx += (x[i] - meanX) * (x[i] - meanX);
            yy += (y[i] - meanY) * (y[i] - meanY);
            xy += (x[i] - meanX) * (y[i] - meanY);
        }
        double slope = Math.sqrt(yy / xx);
        double intercept = meanY - slope * meanX;
        double residual = Math.sqrt(Math.max(0, yy - 2 * slope * xy + slope * slope * xx) / count);
        double completeness = StrictMath.exp(-Math.abs(intercept) * years / 2) / slope;
        return new GrowthBalance(intercept, slope, StrictMath.exp(intercept * years), completeness, residual);
    }

    /** The mean, over the groups, of the population implied by later deaths over the population counted. */
    public double extinctGenerations(int firstAge, int lastAge, double openExpectancy) {
        return extinct(firstAge, lastAge, openExpectancy, 1);
    }

    /** Extinct generations after bringing the first census to the second's coverage by the growth balance. */
    public double combined(int firstAge, int lastAge, double openExpectancy) {
        return extinct(
                firstAge,
                lastAge,
                openExpectancy,
                growthBalance(firstAge, lastAge).coverageRatio());
    }

    /** Life expectancy in the open group from its death rate M and growth r (Horiuchi and Coale 1982). */
    public double openExpectancy(double completeness, double coverageRatio) {
        int open = first.length - 1;
        double rate = deaths[open] / completeness / Math.sqrt(first[open] / coverageRatio * second[open]);
        return StrictMath.exp(-0.095 * growth(open, coverageRatio) * StrictMath.pow(rate, -1.4)) / rate;
    }

    private double extinct(int firstAge, int lastAge, double openExpectancy, double coverageRatio) {
        int count = groups(firstAge, lastAge);
        int open = first.length - 1;
        double u = growth(open, coverageRatio) * openExpectancy;
        double reaching = deaths[open] * (StrictMath.exp(u) - u * u / 6);
        double sum = 0;
        for (int group = open - 1; group >= firstAge / WIDTH; group--) {
            double r = growth(group, coverageRatio);
            double entering = reaching * StrictMath.exp(WIDTH * r) + deaths[group] * StrictMath.exp(2.5 * r);
            if (group <= lastAge / WIDTH) {
                sum += 2.5 * (entering + reaching) / Math.sqrt(first[group] / coverageRatio * second[group]);
            }
            reaching = entering;
        }
        return sum / count;
    }

    private double growth(int group, double coverageRatio) {
        double before = first[group] / coverageRatio;
        return StrictMath.log(second[group] / before) / years - migrants[group] / Math.sqrt(before * second[group]);
    }

    private int groups(int firstAge, int lastAge) {
        if (firstAge % WIDTH != 0
                || lastAge % WIDTH != 0
                || firstAge < WIDTH
                || lastAge <= firstAge
                || lastAge >= openAge()) {
            throw new UnsuitableValueException(Message.of("demography.five-year-ages", openAge(), firstAge, lastAge));
        }
        return (lastAge - firstAge) / WIDTH + 1;
    }

    private static double above(double[] values, int group) {
        return Sums.of(values, group, values.length);
    }
}
