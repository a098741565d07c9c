package org.vigente.demography.completeness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.demography.Sums;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class PartialYearTest {
    private static final YearMonth START = YearMonth.of(2015, 1);

    @Test
    void aShortHistoryGivesTheMonthsTheirDays() {
        double[] shares = Seasonality.estimate(
                        START, new Random(1).doubles(18, 50, 150).toArray())
                .shares(2020);
        assertEquals(29.0 / 366, shares[1], 1e-12);
    }

    @Test
    void findsASeasonDespiteAnEpidemicAndAGap() {
        double[] counts = IntStream.range(0, 96)
                .mapToDouble(i ->
                        START.plusMonths(i).lengthOfMonth() * (100 + 0.2 * i) * (1 + 0.15 * Math.cos(i * Math.PI / 6)))
                .toArray();
        counts[40] *= 1.6;
        counts[70] = Double.NaN;
        var season = Seasonality.estimate(START, counts);
        assertEquals(1.15, season.factor(1), 0.02);
        assertEquals(0.925, season.factor(5), 0.04);
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void seasonalityImprovesUruguaysYearFromItsFirstMonths() {
        double[] deaths = Csv.read(Shared.path("data/uruguay/deaths_monthly_2015_2023.csv"))
                .numbers("deaths");
        double seasonal = 0;
        double plain = 0;
        for (int january = 36; january <= 48; january += 12) {
            double truth = Sums.of(deaths, january, january + 12);
            for (int covered = 1; covered < 12; covered++) {
                double[] counts = Arrays.copyOfRange(deaths, january, january + 12);
                Arrays.fill(counts, covered, 12, Double.NaN);
                double[] shares = Seasonality.estimate(START, Arrays.copyOf(deaths, january + covered))
                        .shares(2015 + january / 12);
                seasonal += Math.abs(new YearInProgress(
                                                        counts,
                                                        new double[12],
                                                        shares,
                                                        Sums.of(deaths, january - 12, january),
                                                        0.03)
                                                .total()
                                        / truth
                                - 1)
                        / 22;
                plain += Math.abs(Sums.of(counts, 0, covered) * 12 / covered / truth - 1) / 22;
            }
        }
        System.out.println("Uruguay's deaths in 2018 and 2019: " + seasonal + " against " + plain);
        assertTrue(seasonal < plain / 2);
    }

    @Test
    void aWholeYearIsItsSumAndAnEmptyOneItsExpectation() {
        double[] shares = Seasonality.estimate(START, new double[0]).shares(2021);
        double[] counts = new double[12];
        Arrays.fill(counts, 10);
        var whole = new YearInProgress(counts, new double[12], shares, 500, 0.03);
        assertEquals(120, whole.total());
        assertEquals(0, whole.standardError(), 1e-6);
        Arrays.fill(counts, Double.NaN);
        assertEquals(500, new YearInProgress(counts, new double[12], shares, 500, 0.03).total(), 1e-9);
    }

    @Test
    void cutOffsCountByCohortOrByPeriod() {
        var triangle = new ReportingTriangle(START, YearMonth.of(2019, 12));
        triangle.add(START, START.plusMonths(35), 10);
        triangle.add(START, START.plusMonths(36), 100);
        triangle.add(YearMonth.of(2017, 5), YearMonth.of(2017, 6), 1);
        assertEquals(new RegistrationCutoff.Count(10, true), RegistrationCutoff.byCohort(triangle, 2015, 35));
        assertEquals(new RegistrationCutoff.Count(1, false), RegistrationCutoff.byCohort(triangle, 2017, 35));
        assertEquals(11, RegistrationCutoff.byPeriod(triangle, 2017, 35).events());
        assertEquals(new RegistrationCutoff.Count(0, true), RegistrationCutoff.byPeriod(triangle, 2018, 35));
    }
}
