package org.vigente.engine.demography.fertility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class DampedTrendTest {
    private static final int[] HORIZONS = {1, 3, 5};

    private static DampedTrend fit(int firstYear, double[] tfr, int origin) {
        return DampedTrend.fit(
                IntStream.rangeClosed(firstYear, origin).toArray(),
                Arrays.copyOf(tfr, origin - firstYear + 1),
                DampedTrend.DEFAULT_LONG_RUN);
    }

    /** Mean absolute percentage errors 1, 3 and 5 years ahead from 2011 on: of the trend, then of the last rate held. */
    private static double[] errors(int firstYear, double[] tfr) {
        double[] errors = new double[6];
        for (int h = 0; h < 3; h++) {
            int lastOrigin = firstYear + tfr.length - 1 - HORIZONS[h];
            for (int origin = 2011; origin <= lastOrigin; origin++) {
                double truth = tfr[origin + HORIZONS[h] - firstYear];
                errors[h] += 100
                        * Math.abs(fit(firstYear, tfr, origin).at(origin + HORIZONS[h]) / truth - 1)
                        / (lastOrigin - 2010);
                errors[3 + h] += 100 * Math.abs(tfr[origin - firstYear] / truth - 1) / (lastOrigin - 2010);
            }
        }
        return errors;
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void followsUruguaysFallAndStaysPlausible() {
        double[] tfr = Arrays.copyOfRange(
                Csv.read(Shared.path("data/uruguay/births_deaths_national_1900_2024.csv"))
                        .numbers("tfr"),
                96,
                125);
        double[] errors = errors(1996, tfr);
        double[] far = IntStream.rangeClosed(1996, 2024)
                .mapToDouble(origin -> fit(1996, tfr, origin).at(origin + 25))
                .toArray();
        double step = IntStream.range(1, far.length)
                .mapToDouble(i -> Math.abs(far[i] - far[i - 1]))
                .max()
                .orElseThrow();
        String figures = "Uruguay " + Arrays.toString(errors) + ", 25 years on "
                + Arrays.stream(far).summaryStatistics() + ", step " + step;
        System.out.println(figures);
        assertTrue(errors[0] <= 3 && errors[1] <= 10 && errors[2] <= 21, figures);
        assertTrue(Arrays.stream(far).allMatch(value -> value >= 1.1 && value <= 2.2) && step <= 0.15, figures);
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void beatsTheLastRateOnAverageOverSevenCountries() {
        Csv un = Csv.read(Shared.path("data/un-wpp2024/annual_indicators_1950_2100.csv"));
        Csv norway = Csv.read(Shared.path("data/norway/asfr_1967_2022.csv"));
        double[] sum = errors(
                1967,
                IntStream.rangeClosed(1967, 2022)
                        .mapToDouble(year -> norway.where("year", year).sum("asfr"))
                        .toArray());
        for (String country : List.of("Brazil", "Chile", "Ecuador", "Mexico", "Sweden", "Uruguay")) {
            double[] errors =
                    errors(1950, Arrays.copyOf(un.where("region", country).numbers("tfr"), 74));
            Arrays.setAll(sum, i -> sum[i] + errors[i]);
        }
        String figures = "Seven countries "
                + Arrays.toString(Arrays.stream(sum).map(e -> e / 7).toArray());
        System.out.println(figures);
        assertTrue(sum[0] < sum[3] && sum[1] < sum[4] && sum[2] < sum[5], figures);
    }

    @Test
    void startsFromTheLastRateAndSettlesWhateverTheHistory() {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int[] years = random.ints(1 + random.nextInt(12), 1980, 2020)
                    .distinct()
                    .sorted()
                    .toArray();
            double[] tfr = random.doubles(years.length, 0.5, 7).toArray();
            var trend = DampedTrend.fit(years, tfr, 1.8);
            assertEquals(tfr[tfr.length - 1], trend.at(trend.lastYear()), 1e-9);
            assertEquals(1.8, trend.at(2300), 1e-6);
        }
    }

    @Test
    void aSmallPopulationsLastSwingIsDiscounted() {
        int[] years = {2000, 2001, 2002, 2003};
        double[] tfr = {2, 2, 2, 2.4};
        assertTrue(
                DampedTrend.fit(years, tfr, new double[] {50, 50, 50, 50}, 1.6).at(2004) < 2.2);
        assertTrue(DampedTrend.fit(years, tfr, 1.6).at(2004) > 2.4);
    }
}
