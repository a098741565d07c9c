package org.vigente.engine.demography.mortality;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class MortalityForecastTest {
    private static double[][][] exposure(int years, double people) {
        double[][][] exposure = new double[years][2][101];
        for (double[][] year : exposure) {
            for (double[] ages : year) {
                Arrays.setAll(ages, x -> people * Math.exp(-Math.pow(x / 80.0, 6)));
            }
        }
        return exposure;
    }

    /** Synthetic rates that fall by 2% a year from 2000, times each year's shock. */
    private static double[][][] rates(double... shocks) {
        double[][][] mx = new double[shocks.length][2][];
        for (int t = 0; t < mx.length; t++) {
            double factor = shocks[t] * Math.exp(-0.02 * t);
            Arrays.setAll(
                    mx[t],
                    sex -> Arrays.stream(StandardMortality.rates(Sex.at(sex), 78 - 5 * sex, 100))
                            .map(m -> m * factor)
                            .toArray());
        }
        return mx;
    }

    private static MortalityForecast fit(double... shocks) {
        double[][][] exposure = exposure(shocks.length, 50_000);
        double[][][] mx = rates(shocks);
        var deaths = new double[mx.length][Sex.COUNT][];
        for (int t = 0; t < mx.length; t++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] rates = mx[t][sex];
                double[] people = exposure[t][sex];
                deaths[t][sex] = IntStream.range(0, rates.length)
                        .mapToDouble(age -> rates[age] * people[age])
                        .toArray();
            }
        }
        return MortalityForecast.fit(IntStream.range(2000, 2000 + shocks.length).toArray(), deaths, exposure);
    }

    @Test
    void isNotLedAstrayByShocksEvenInTheLastYear() {
        double[] calm = new double[20];
        Arrays.fill(calm, 1);
        double expected = fit(calm).rates(2030, Sex.MALE)[70];
        assertEquals(1, expected / (rates(1)[0][1][70] * Math.exp(-0.6)), 0.02);
        for (double[] tail : new double[][] {{1.2}, {1.4, 1.3}, {0.93, 1.2, 1.12}, {1.4, 1.3, 1.1, 1}}) {
            double[] shocks = calm.clone();
            System.arraycopy(tail, 0, shocks, 20 - tail.length, tail.length);
            var forecast = fit(shocks);
            assertEquals(1, forecast.rates(2030, Sex.MALE)[70] / expected, 0.01);
            assertArrayEquals(
                    IntStream.range(0, 20)
                            .filter(t -> shocks[t] != 1)
                            .map(t -> 2000 + t)
                            .toArray(),
                    forecast.shockYears());
        }
        assertArrayEquals(new int[] {2000, 2001}, fit(1.3, 1.15, 1, 1).shockYears());
    }

    @Test
    void aLastingChangeOfLevelIsAdoptedAndIsNoTrend() {
        double[] levels =
                IntStream.range(0, 20).mapToDouble(t -> t < 10 ? 0.8 : 1).toArray();
        assertEquals(1, fit(levels).rates(2030, Sex.MALE)[70] / (rates(1)[0][1][70] * Math.exp(-0.6)), 0.03);
    }

    @Test
    void oneYearStartsFromItsRatesAndImprovesAtTheStandardPace() {
        var forecast = fit(1);
        assertEquals(1, forecast.rates(2000, Sex.FEMALE)[60] / rates(1)[0][0][60], 0.005);
        assertEquals(
                Math.exp(-0.15), forecast.rates(2010, Sex.FEMALE)[60] / forecast.rates(2000, Sex.FEMALE)[60], 1e-9);
    }

    @Test
    void sparseDeathsGivePositiveRatesThatKeepTheSexesRatio() {
        var random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            int[] years = random.ints(1 + random.nextInt(10), 1990, 2020)
                    .distinct()
                    .sorted()
                    .toArray();
            double[][][] exposure = exposure(years.length, 20);
            double[][][] deaths = new double[years.length][2][101];
            for (int i = trial * trial; i > 0; i--) {
                deaths[random.nextInt(years.length)][random.nextInt(2)][random.nextInt(101)]++;
            }
            exposure[0][0][100] = 0;
            var forecast = MortalityForecast.fit(years, deaths, exposure);
            for (int x = 0; x <= 100; x += 10) {
                double ratio = forecast.rates(2060, Sex.MALE)[x] / forecast.rates(2060, Sex.FEMALE)[x];
                assertTrue(ratio > 0 && Double.isFinite(ratio));
                assertEquals(1, forecast.rates(2150, Sex.MALE)[x] / forecast.rates(2150, Sex.FEMALE)[x] / ratio, 1e-9);
            }
        }
    }

    /** The population is carried on from each origin by the forecast rates, with no migrants and a constant age 0. */
    @Test
    @Tag("validation")
    @Tag("reference")
    void norwaysDeathsBeatTheLastCount() {
        Csv registered = Csv.read(Shared.path("data/norway/deaths_1967_2023.csv"));
        Csv people = Csv.read(Shared.path("data/norway/population_1jan_1967_2024.csv"));
        double[][][] deaths = new double[57][2][];
        double[][][] exposure = new double[57][2][];
        double[][][] stocks = new double[58][2][];
        for (int t = 0; t < 57; t++) {
            for (Sex sex : Sex.values()) {
                deaths[t][sex.ordinal()] = closed(registered, 1967 + t, sex, "deaths");
                double[] before = closed(people, 1967 + t, sex, "population");
                double[] after = closed(people, 1968 + t, sex, "population");
                stocks[t + 1][sex.ordinal()] = after;
                exposure[t][sex.ordinal()] = IntStream.range(0, 101)
                        .mapToDouble(x -> (before[x] + after[x]) / 2)
                        .toArray();
            }
        }
        var forecasts = IntStream.rangeClosed(1990, 2023)
                .mapToObj(origin -> MortalityForecast.fit(
                        IntStream.rangeClosed(1967, origin).toArray(),
                        Arrays.copyOf(deaths, origin - 1966),
                        Arrays.copyOf(exposure, origin - 1966)))
                .toList();
        System.out.println(
                "Norway's shocks: " + Arrays.toString(forecasts.get(33).shockYears()));
        double before = LifeTable.lifeExpectancy(Sex.MALE, forecasts.get(29).rates(2050, Sex.MALE));
        for (var forecast : forecasts.subList(30, 34)) {
            assertEquals(before, LifeTable.lifeExpectancy(Sex.MALE, forecast.rates(2050, Sex.MALE)), 0.5);
        }
        for (int firstOrigin : new int[] {1990, 2011}) {
            for (int ahead = 1; ahead <= 5; ahead += 2) {
                double error = 0;
                double held = 0;
                for (int origin = firstOrigin; origin + ahead <= 2023; origin++) {
                    int t = origin + ahead - 1967;
                    double count = 0;
                    for (Sex sex : Sex.values()) {
                        count += deaths(forecasts.get(origin - 1990), sex, stocks[origin - 1966][sex.ordinal()], ahead);
                    }
                    double truth = Sums.of(deaths[t][0]) + Sums.of(deaths[t][1]);
                    double weight = 100.0 / (2024 - ahead - firstOrigin);
                    error += weight * Math.abs(count / truth - 1);
                    held += weight
                            * Math.abs((Sums.of(deaths[t - ahead][0]) + Sums.of(deaths[t - ahead][1])) / truth - 1);
                }
                String figures = "Norway from " + firstOrigin + ", " + ahead + " ahead: " + error + " against " + held;
                System.out.println(figures);
                assertTrue(error < held, figures);
            }
        }
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void ecuadorsEpidemicDoesNotMoveItsLongRunLifeExpectancy() {
        Csv registered = Csv.read(Shared.path("data/ecuador/registered_deaths_single_age.csv"));
        Csv people = Csv.read(Shared.path("data/un-wpp2024/population_single_age.csv"))
                .where("region", "Ecuador");
        double[][][] deaths = new double[13][2][];
        double[][][] exposure = new double[13][2][];
        for (int t = 0; t < 13; t++) {
            for (Sex sex : Sex.values()) {
                deaths[t][sex.ordinal()] = closed(registered, 2010 + t, sex, "deaths");
                exposure[t][sex.ordinal()] = closed(people, 2010 + t, sex, "population");
            }
        }
        double[] expectancies = new double[4];
        for (int origin = 2019; origin <= 2022; origin++) {
            var forecast = MortalityForecast.fit(
                    IntStream.rangeClosed(2010, origin).toArray(),
                    Arrays.copyOf(deaths, origin - 2009),
                    Arrays.copyOf(exposure, origin - 2009));
            expectancies[origin - 2019] = LifeTable.lifeExpectancy(Sex.MALE, forecast.rates(2040, Sex.MALE));
            System.out.println("Ecuador from " + origin + ": men's e0 in 2040 " + expectancies[origin - 2019]
                    + ", shocks " + Arrays.toString(forecast.shockYears()));
            assertEquals(expectancies[0], expectancies[origin - 2019], 0.5);
        }
    }

    private static double deaths(MortalityForecast forecast, Sex sex, double[] stock, int ahead) {
        double[] people = stock;
        double deaths = 0;
        for (int step = 1; step <= ahead; step++) {
            double[] survival = new double[101];
            LifeTable.survivalRatios(sex, forecast.rates(forecast.lastYear() + step, sex), survival);
            double[] next = new double[101];
            next[0] = people[0];
            deaths = people[0] * (1 / survival[0] - 1);
            for (int x = 0; x <= 100; x++) {
                int to = Math.min(100, x + 1);
                next[to] += people[x] * survival[to];
                deaths += people[x] * (1 - survival[to]);
            }
            people = next;
        }
        return deaths;
    }

    private static double[] closed(Csv table, int year, Sex sex, String column) {
        double[] all = table.where("year", year).where("sex", sex.label()).numbers(column);
        double[] closed = Arrays.copyOf(all, 101);
        closed[100] = Sums.of(all, 100, all.length);
        return closed;
    }
}
