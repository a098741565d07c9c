package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.PaceByLevel;
import org.vigente.engine.demography.curve.WhittakerHenderson;

/**
 * Death rates by sex and single age for any later year: a Lee-Carter model made to run unattended.
 *
 * <p>ln m(sex, x, last + h) = ln m0(sex, x) - the sum of h yearly improvements at age x. Both sexes share the
 * improvements, as in the common factor of Li and Lee (2005), so their ratio is kept. The start m0 is the observed rates
 * of the last few ordinary years, brought up to date (Lee and Miller 2001); an age with few deaths leans on its
 * neighbours. Improvements are slopes of ln m over up to 25 years, the recent ones weighing most, smoothed over age, shrunk towards a standard that is
 * all there is with one year of history, and fading to that standard over decades. Shock years are left out; a third of
 * a last year's excess is carried into the next year, and so on.
 *
 * <p>The memories of slope and level were chosen by back-test on Norway. It has no cohort effects, and the gap between the sexes neither narrows nor widens. A history made only of shock
 * years cannot be recognised as such. Registration that improves gradually reads as slower improvement.
 */
public final class MortalityForecast {
    private static final int YEARS_USED = 25;
    private static final double SLOPE_HALF_LIFE = 3;
    private static final double PATTERN_HALF_LIFE = 2;
    private static final double LEVEL_HALF_LIFE = 0.5;
    private static final double OWN_IMPROVEMENT_KEPT = 0.95;
    private static final double SHOCK_KEPT = 1.0 / 3;

    /** How far countries' improvements stray from the standard, and a year's level from its trend. */
    private static final double IMPROVEMENT_DEVIATION = 0.007;

    private static final double YEARLY_DEVIATION = 0.02;

    /** An age with this many deaths keeps half of its own departure from the smooth curve. */
    private static final double CREDIBLE_DEATHS = 30;

    private static final double CREDIBLE_INFANT_DEATHS = 100;

    private final int[] years;
    private final double[][][] deaths;
    private final double[][][] exposure;
    private final int ages;
    private final ShockYears shocks;
    private final double[] improvement;
    private final double[][] start = new double[Sex.COUNT][];
    private final double[] lastExcess = new double[Sex.COUNT];

    private MortalityForecast(int[] years, double[][][] deaths, double[][][] exposure) {
        this.years = years;
        this.deaths = deaths;
        this.exposure = exposure;
        ages = deaths[0][0].length;
        double[][] pooled = new double[Sex.COUNT][];
        double[] even = new double[years.length];
        Arrays.fill(even, 1);
        Arrays.setAll(pooled, sex -> pattern(sex, even, new double[ages]));
        double[] index = new double[years.length];
        double[] totals = new double[years.length];
        for (int t = 0; t < years.length; t++) {
            totals[t] = Sums.of(deaths[t][0]) + Sums.of(deaths[t][1]) + 0.5;
            index[t] = StrictMath.log(totals[t]
                    / (expected(t, 0, pooled[0], new double[ages])
                            + expected(t, 1, pooled[1], new double[ages])
                            + 0.5));
        }
        shocks = new ShockYears(years, index, totals, -standardImprovement(75));
        improvement = improvements(pooled, totals);
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            start[sex] = start(sex);
            int last = years.length - 1;
            double excess = (Sums.of(deaths[last][sex]) + 0.5) / (expected(last, sex, start[sex], improvement) + 0.5);
            lastExcess[sex] = shocks.shock[last] ? Math.max(0, StrictMath.log(excess)) : 0;
        }
    }

    /** Takes deaths and person-years by year, sex and single age from 0. Years increase, and may have gaps. */
    public static MortalityForecast fit(int[] years, double[][][] deaths, double[][][] exposure) {
        Require.years(years, deaths.length);
        Require.size("quantity.exposure", exposure.length, years.length);
        int from = 0;
        for (int t = 0; t < years.length; t++) {
            from += years[t] <= years[years.length - 1] - YEARS_USED ? 1 : 0;
            Require.size("quantity.deaths-by-sex", deaths[t].length, Sex.COUNT);
            Require.size("quantity.exposure-by-sex", exposure[t].length, Sex.COUNT);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                Require.length("quantity.deaths", deaths[t][sex], deaths[0][0].length);
                Require.length("quantity.exposure", exposure[t][sex], deaths[0][0].length);
                Require.nonNegative("quantity.deaths", deaths[t][sex]);
                Require.nonNegative("quantity.exposure", exposure[t][sex]);
            }
        }
        Require.atLeast("quantity.the-number-of-ages", deaths[0][0].length, 3);
        int to = years.length;
        return new MortalityForecast(
                Arrays.copyOfRange(years, from, to),
                Arrays.copyOfRange(deaths, from, to),
                Arrays.copyOfRange(exposure, from, to));
    }

    /** The yearly fall of ln m where nothing else is known: 2.5% at birth, 1.5% from 30 to 75, none from 105. */
    public static double standardImprovement(int age) {
        return age < 30 ? 0.025 - 0.01 * age / 30 : 0.015 * Summaries.clamp((105 - age) / 30.0, 0, 1);
    }

    public int lastYear() {
        return years[years.length - 1];
    }

    /** The rates of a year from the last observed on. */
    public double[] rates(int year, Sex sex) {
        double shock = shock(year, sex);
        return Arrays.stream(ordinaryRates(year, sex)).map(rate -> rate * shock).toArray();
    }

    /** What is left in a year of the last one's shock, as a multiplier of every rate. */
    public double shock(int year, Sex sex) {
        return StrictMath.exp(lastExcess[sex.ordinal()] * StrictMath.pow(SHOCK_KEPT, year - lastYear()));
    }

    /** Life expectancy's path from this start, and from the ordinary years' own life tables. */
    public PooledGains gains(PaceByLevel pace) {
        int[] ordinary =
                IntStream.range(0, years.length).filter(t -> !shocks.shock[t]).toArray();
        var expectancy = new double[ordinary.length];
        var totals = new double[ordinary.length];
        var now = new double[Sex.COUNT];
        for (Sex sex : Sex.values()) {
            int s = sex.ordinal();
            now[s] = LifeTable.lifeExpectancy(sex, start[s]);
            for (int i = 0; i < ordinary.length; i++) {
                int t = ordinary[i];
                expectancy[i] +=
                        LifeTable.lifeExpectancy(sex, OldAgeRates.close(deaths[t][s], exposure[t][s])) / Sex.COUNT;
                totals[i] += Sums.of(deaths[t][s]) + 0.5;
            }
        }
        return PooledGains.fit(now, Arrays.stream(ordinary).map(t -> years[t]).toArray(), expectancy, totals, pace);
    }

    /** The smooth rates of the last ordinary years together, as they were. */
    public double[] recentPattern(Sex sex) {
        return pattern(sex.ordinal(), weights(PATTERN_HALF_LIFE, shocks.regime[years.length - 1]), new double[ages]);
    }

    /** The rates without any shock. */
    public double[] ordinaryRates(int year, Sex sex) {
        Require.atLeast("quantity.the-year", year, lastYear());
        int ahead = year - lastYear();
        double own = (1 - StrictMath.pow(OWN_IMPROVEMENT_KEPT, ahead)) / (1 - OWN_IMPROVEMENT_KEPT);

        double[] mx = new double[ages];
        Arrays.setAll(
                mx,
                x -> start[sex.ordinal()][x]
                        * StrictMath.exp(-own * improvement[x] - (ahead - own) * standardImprovement(x)));
        return mx;
    }

    public int[] shockYears() {
        return IntStream.range(0, years.length)
                .filter(t -> shocks.shock[t])
                .map(t -> years[t])
                .toArray();
    }

    /** Each age's own slope, smoothed, then shrunk to the standard by the precision of the whole series' slope. */
    private double[] improvements(double[][] pooled, double[] totals) {
        double[] departures = new double[ages];
        double[] precisions = new double[ages];
        double evidence = 0;
        for (int regime = 0; regime <= shocks.regime[years.length - 1]; regime++) {
            double[] weights = weights(SLOPE_HALF_LIFE, regime);
            double centre = 0;
            for (int t = 0; t < years.length; t++) {
                centre += weights[t] == 0 ? 0 : weights[t] * years[t] / Sums.of(weights);
            }
            for (int t = 0; t < years.length; t++) {
                evidence += weights[t]
                        * (years[t] - centre)
                        * (years[t] - centre)
                        / (YEARLY_DEVIATION * YEARLY_DEVIATION + 1 / totals[t]);
            }
            for (int x = 0; x < ages; x++) {
                double[] fit = slope(x, weights, pooled);
                departures[x] += fit[1] * (-fit[0] - standardImprovement(x));
                precisions[x] += fit[1];
            }
        }
        double prior = 1 / (IMPROVEMENT_DEVIATION * IMPROVEMENT_DEVIATION);
        for (int x = 0; x < ages; x++) {
            precisions[x] += prior / ages;
            departures[x] /= precisions[x];
        }
        // Neighbouring ages' improvements are taken to differ by about 0.1 points.
        double[] smooth = WhittakerHenderson.smooth(departures, precisions, 1, 1e6);
        double credibility = evidence / (evidence + prior);
        Arrays.setAll(smooth, x -> Summaries.clamp(standardImprovement(x) + credibility * smooth[x], -0.005, 0.05));
        return smooth;
    }

    /** The Poisson regression of one age's deaths on time, both sexes together: its slope and that slope's precision. */
    private double[] slope(int age, double[] weights, double[][] pooled) {
        double slope = -standardImprovement(age);
        double precision = 0;
        for (int step = 0; step < 6; step++) {
            double[] fitted = new double[3];
            double observed = 0;
            double observedTime = 0;
            for (int t = 0; t < years.length; t++) {
                double time = years[t] - lastYear();
                double mean = weights[t]
                        * StrictMath.exp(slope * time)
                        * (exposure[t][0][age] * pooled[0][age] + exposure[t][1][age] * pooled[1][age]);
                double count = mean > 0 ? weights[t] * (deaths[t][0][age] + deaths[t][1][age]) : 0;
                fitted[0] += mean;
                fitted[1] += mean * time;
                fitted[2] += mean * time * time;
                observed += count;
                observedTime += count * time;
            }
            double centre = fitted[1] / fitted[0];
            precision = observed * (fitted[2] / fitted[0] - centre * centre);
            if (!(precision > 1e-6)) {
                return new double[2];
            }
            slope = Summaries.clamp(slope + (observedTime - observed * centre) / precision, -0.2, 0.2);
        }
        return new double[] {slope, precision};
    }

    private double[] start(int sex) {
        int regime = shocks.regime[years.length - 1];
        double[] rates = pattern(sex, weights(PATTERN_HALF_LIFE, regime), improvement);
        double[] weights = weights(LEVEL_HALF_LIFE, regime);
        double observed = CREDIBLE_DEATHS;
        double expected = CREDIBLE_DEATHS;
        for (int t = 0; t < years.length; t++) {
            observed += weights[t] * Sums.of(deaths[t][sex]);
            expected += weights[t] * expected(t, sex, rates, improvement);
        }
        double level = observed / expected;
        double[] start = Arrays.stream(rates).map(rate -> rate * level).toArray();
        // Infant mortality is read on its own, so it too starts from its latest level.
        double infants = CREDIBLE_INFANT_DEATHS;
        double expectedInfants = CREDIBLE_INFANT_DEATHS;
        for (int t = 0; t < years.length; t++) {
            infants += exposure[t][sex][0] > 0 ? weights[t] * deaths[t][sex][0] : 0;
            expectedInfants += weights[t]
                    * exposure[t][sex][0]
                    * start[0]
                    * StrictMath.exp(improvement[0] * (lastYear() - years[t]));
        }
        start[0] *= infants / expectedInfants;
        return OldAgeRates.aboveFrontier(start);
    }

    /** Weights of the ordinary years of one regime, the heaviest of them weighing 1. */
    private double[] weights(double halfLife, int regime) {
        double[] weights = new double[years.length];
        int latest = Integer.MIN_VALUE;
        for (int t = years.length - 1; t >= 0; t--) {
            if (!shocks.shock[t] && shocks.regime[t] == regime) {
                latest = Math.max(latest, years[t]);
                weights[t] = shocks.trust[t] * Summaries.recency(latest - years[t], halfLife);
            }
        }
        double most = Arrays.stream(weights).max().orElseThrow();
        return Arrays.stream(weights)
                .map(weight -> most > 0 ? weight / most : 0)
                .toArray();
    }

    /** The last year's rates as the weighted years show them, given the improvement since. */
    private double[] pattern(int sex, double[] weights, double[] fall) {
        double[] count = new double[ages];
        double[] people = new double[ages];
        for (int t = 0; t < years.length; t++) {
            for (int x = 0; x < ages; x++) {
                count[x] += exposure[t][sex][x] > 0 ? weights[t] * deaths[t][sex][x] : 0;
                people[x] += weights[t] * exposure[t][sex][x] * StrictMath.exp(fall[x] * (lastYear() - years[t]));
            }
        }
        double[] smooth = GraduatedRates.of(Sex.at(sex), count, people);
        Arrays.setAll(smooth, x -> (count[x] + CREDIBLE_DEATHS) / (people[x] + CREDIBLE_DEATHS / smooth[x]));
        return OldAgeRates.rising(smooth, count, people);
    }

    private double expected(int t, int sex, double[] rates, double[] fall) {
        double sum = 0;
        for (int x = 0; x < ages; x++) {
            sum += exposure[t][sex][x] * rates[x] * StrictMath.exp(fall[x] * (lastYear() - years[t]));
        }
        return sum;
    }
}
