package org.vigente.engine.demography.completeness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The worked examples of docs/methods/calibration.md, and what waiting for a shortfall costs when the fall is true. */
class NowcastExamplesTest {
    @Test
    void theEstimateLiesBetweenTheExpectationAndTheChainLadder() {
        assertEquals(
                1071,
                steady(0.5)
                        .combine(550, new MonthlyExpectation(1000, 50 * 50), 0, 1, 0)
                        .count(),
                0.5);
    }

    @Test
    void aLargeShortfallIsAwaitedForEighteenMonths() {
        var usual = new MonthlyExpectation(1000, 40 * 40);
        assertTrue(Overdue.NONE.next(900, 900, steady(1), usual, 0).chance() < 0.01);
        Overdue large = Overdue.NONE.next(500, 500, steady(1), usual, 0);
        assertEquals(470, large.awaited(6), 5);
        assertEquals(large.awaited(6) / 2, large.awaited(12), 1e-9);
        assertEquals(0, large.awaited(18));
    }

    @Test
    void aGradualFallIsNoShortfallThoughASuddenOneIs() {
        for (double size : new double[] {1000, 50_000}) {
            double gradual = worstExcess(Registers.synthetic(
                    9, size, month -> scaled(Math.pow(0.9, Math.max(0, month - 120) / 12.0))));
            double sudden = worstExcess(Registers.synthetic(9, size, month -> scaled(month < 120 ? 1 : 0.8)));
            System.out.printf(
                    "%.0f a month, twelve months too high by at most: gradual %.3f, sudden %.3f%n",
                    size, gradual, sudden);
            assertTrue(gradual < 0.02, "gradual " + gradual);
            assertTrue(sudden > 0.02, "sudden " + sudden);
        }
    }

    @Test
    void aBacklogIsRecognisedByDegreesAsItsEventsArrive() {
        Registers register = Registers.synthetic(9, 1000, month -> scaled(1));
        double before = 0;
        for (int events = 0; events <= 300; events += 5) {
            ReportingTriangle triangle = register.asOf(96, 130);
            triangle.add(Registers.START.plusMonths(120), Registers.START.plusMonths(130), events);
            double cleared = new Backlogs(triangle, 0).cleared(24, 10);
            assertEquals(before, cleared, 15, events + " events");
            before = cleared;
        }
        assertTrue(before > 200, "cleared " + before);
    }

    private static double[] scaled(double level) {
        return Arrays.stream(Registers.geometric(0, 0.6))
                .map(share -> share * level)
                .toArray();
    }

    private static double worstExcess(Registers register) {
        double worst = 0;
        for (int last = 120; last < 150; last += 2) {
            var nowcast = Nowcast.of(register.asOf(0, last), null, new Nowcast.ReportingProgress(1, 0));
            double estimate = 0;
            double truth = 0;
            for (int month = last - 11; month <= last; month++) {
                estimate += nowcast.estimate(month);
                truth += register.truth(month);
            }
            worst = Math.max(worst, estimate / truth - 1);
        }
        return worst;
    }

    /** A share that has never varied, in months too large for chance to matter. */
    private static ReportedShare steady(double share) {
        return ReportedShare.learn(
                DoubleStream.generate(() -> share).limit(24).toArray(),
                DoubleStream.generate(() -> 1e12).limit(24).toArray(),
                new double[24],
                0,
                Double.NaN,
                1);
    }
}
