package org.vigente.engine.demography.migration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetCrossingsTest {
    @Test
    void aSummersTouristsAreNotImmigrants() {
        for (int months : new int[] {14, 38}) {
            double[] net = IntStream.range(0, months)
                    .mapToDouble(i -> -300 + 20_000 * Math.cos(i * Math.PI / 6))
                    .toArray();
            var crossings = new NetCrossings(YearMonth.of(2020, 3), net);
            assertTrue(crossings.seasonKnown());
            assertEquals(-300, net[months - 1] - crossings.effect((months + 1) % 12 + 1), 1e-6);
            assertEquals(20_000, crossings.effect(3), 1e-6);
        }
        assertFalse(new NetCrossings(YearMonth.of(2020, 1), new double[11]).seasonKnown());
    }

    @Test
    void calibrationFindsLevelAndDrift() {
        var single = CrossingCalibration.fit(new double[] {-50_000}, new double[] {10_000}, new double[] {12});
        assertEquals(10_000, single.migration(-50_000, 12), 1e-6);
        double[] crossings = new Random(1).doubles(30, -20_000, 20_000).toArray();
        double[] years = new double[30];
        Arrays.fill(years, 1);
        var fit = CrossingCalibration.fit(
                crossings, Arrays.stream(crossings).map(c -> 0.5 * c + 2000).toArray(), years);
        assertEquals(0.5, fit.scale(), 0.03);
        assertEquals(2000, fit.drift(), 100);
        assertFalse(CrossingCalibration.fit(new double[0], new double[0], new double[0])
                .calibrated());
    }
}
