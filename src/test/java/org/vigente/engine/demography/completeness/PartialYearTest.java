package org.vigente.engine.demography.completeness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.YearMonth;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
    void cutOffsCountByCohortOrByPeriod() {
        var triangle = new ReportingTriangle(START, YearMonth.of(2019, 12));
        triangle.add(START, START.plusMonths(35), 10);
        triangle.add(START, START.plusMonths(36), 100);
        triangle.add(YearMonth.of(2017, 5), YearMonth.of(2017, 6), 1);
        assertEquals(
                new RegistrationCutoff.CutoffCount(10, true), new RegistrationCutoff(false, 35).count(triangle, 2015));
        assertEquals(
                new RegistrationCutoff.CutoffCount(1, false), new RegistrationCutoff(false, 35).count(triangle, 2017));
        assertEquals(11, new RegistrationCutoff(true, 35).count(triangle, 2017).events());
        assertEquals(
                new RegistrationCutoff.CutoffCount(0, true), new RegistrationCutoff(true, 35).count(triangle, 2018));
    }
}
