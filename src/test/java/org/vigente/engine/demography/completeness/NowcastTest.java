package org.vigente.engine.demography.completeness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.vigente.engine.demography.completeness.Nowcast.ReportingProgress.ALL_SENT;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;

class NowcastTest {
    @ParameterizedTest
    @Tag("validation")
    @Tag("reference")
    @CsvSource({"birth, 0, 6", "birth, 84, 6", "death, 0, 8", "death, 84, 8"})
    void beatsChainLadderAndATrailingMeanOnAcre(String event, int from, double limit) {
        double[][] errors = Registers.acre(event).errors(from);
        String figures =
                "Acre " + event + " from " + Registers.START.plusMonths(from) + " " + Registers.describe(errors);
        System.out.println(figures);
        assertTrue(errors[0][0] <= limit, figures);
        for (int lag = 0; lag < 3; lag++) {
            assertTrue(errors[0][lag] <= Math.min(errors[1][lag], errors[2][lag]), figures);
        }
    }

    @Test
    @Tag("reference")
    void seesHalfOfASyntheticRiseInAcresDeathsByTheEndOfTheNextMonth() {
        var register = Registers.acre("death");
        double[] seen = new double[48];
        for (int i = 0; i < seen.length; i++) {
            int month = 108 + i;
            var raised = register.asOf(0, month + 1);
            double before = Nowcast.of(raised).estimate(month);
            for (int m = month; m <= month + 1; m++) {
                for (int delay = 0; delay < 2; delay++) {
                    raised.add(
                            Registers.START.plusMonths(m),
                            Registers.START.plusMonths(m + delay),
                            0.3 * register.counts[m][delay]);
                }
            }
            seen[i] = (Nowcast.of(raised).estimate(month) - before) / (0.3 * register.truth(month));
        }
        String figures = "Rise seen: mean " + Sums.of(seen) / 48 + ", months with half "
                + Arrays.stream(seen).filter(s -> s >= 0.5).count() + " of 48";
        System.out.println(figures);
        assertTrue(Sums.of(seen) / 48 >= 0.5 && Summaries.median(seen) >= 0.5, figures);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prompt", "slow", "late", "erratic", "quickening", "slowing"})
    void keepsUpWithTheBetterUsualMethodOnSyntheticRegisters(String shape) {
        var random = new Random(7);
        IntFunction<double[]> delays = month -> switch (shape) {
            case "prompt" -> Registers.geometric(0, 0.8);
            case "slow" -> Registers.geometric(0, 0.2);
            case "late" -> Registers.geometric(1, 0.5);
            case "erratic" -> Registers.geometric(0, 0.25 + 0.5 * random.nextDouble());
            case "quickening" -> Registers.geometric(0, month < 125 ? 0.3 : 0.7);
            default -> Registers.geometric(0, Math.min(0.8, 0.8 - 0.01 * (month - 108)));
        };
        for (double size : new double[] {30, 1000, 50_000}) {
            double[][] errors = Registers.synthetic(11, size, delays).errors(48);
            String figures = shape + " " + size + " " + Registers.describe(errors);
            System.out.println(figures);
            for (int lag = 0; lag < 3; lag++) {
                // Under steady delays the chain ladder is the true model, so it can be approached but not beaten.
                assertTrue(errors[0][lag] <= 1.15 * Math.min(errors[1][lag], errors[2][lag]) + 0.1, figures);
                assertTrue(errors[3][lag] >= 80, figures);
            }
        }
    }

    @Test
    void aMonthWithNothingReportedIsNeitherZeroNorInfinite() {
        var register = Registers.synthetic(3, 1000, month -> Registers.geometric(1, 0.7));
        for (int from : new int[] {0, 100, 118, 119}) {
            var nowcast = Nowcast.of(register.asOf(from, 120));
            assertEquals(0, nowcast.reported(120 - from));
            assertEquals(1, nowcast.estimate(120 - from) / register.truth(120), from > 100 ? 0.45 : 0.1);
        }
    }

    @Test
    void survivesAStallAndItsBacklogBeingClearedAtOnce() {
        var register = Registers.synthetic(5, 2000, month -> {
            double[] shares = Registers.geometric(0, 0.6);
            for (int delay = 0; delay < shares.length; delay++) {
                if (month + delay >= 120 && month + delay < 126) {
                    shares[126 - month < shares.length ? 126 - month : delay] += shares[delay];
                    shares[delay] = 0;
                }
            }
            return shares;
        });
        for (int last = 120; last < 140; last++) {
            var nowcast = Nowcast.of(register.asOf(0, last));
            for (int month = last - 8; month <= last; month++) {
                assertEquals(1, nowcast.estimate(month) / register.truth(month), 0.1, month + " seen from " + last);
            }
        }
    }

    @Test
    void followsATrueFallAndATrueRise() {
        for (double change : new double[] {0.7, 1.3}) {
            var register = Registers.synthetic(
                    9,
                    1000,
                    month -> Arrays.stream(Registers.geometric(0, 0.6))
                            .map(share -> share * (month >= 120 ? change : 1))
                            .toArray());
            for (int last = 121; last < 130; last++) {
                assertEquals(
                        1,
                        Nowcast.of(register.asOf(0, last)).estimate(last - 1) / register.truth(last - 1),
                        0.1,
                        change + " seen from " + last);
            }
        }
    }

    @Test
    void followsAChangeThatOnlyTheModelExpects() {
        var register = Registers.synthetic(3, 1000, month -> Registers.geometric(1, 0.7));
        double[] expected = new double[121];
        Arrays.fill(expected, 400);
        double steady = Nowcast.of(register.asOf(0, 120), expected, ALL_SENT).estimate(120);
        assertEquals(1, steady / register.truth(120), 0.1);
        expected[120] = 480;
        assertEquals(1.2, Nowcast.of(register.asOf(0, 120), expected, ALL_SENT).estimate(120) / steady, 0.01);
    }

    @Test
    void smallRegionsGainFromTheNationsDelays() {
        double[] hazards = new Random(2).doubles(Registers.MONTHS, 0.2, 0.8).toArray();
        var nation = Registers.synthetic(1, 20_000, month -> Registers.geometric(0, hazards[month]));
        var region = Registers.synthetic(2, 60, month -> Registers.geometric(0, hazards[month]));
        double alone = 0;
        double borrowing = 0;
        for (int last = 108; last < 156; last++) {
            var parent = Nowcast.of(nation.asOf(84, last));
            var triangle = region.asOf(84, last);
            var child = parent.region(triangle, null);
            int end = last - 84;
            alone += Math.abs(Nowcast.of(triangle).estimate(end) - region.truth(last));
            borrowing += Math.abs(child.estimate(end) - region.truth(last));
        }
        assertTrue(borrowing < alone, borrowing + " against " + alone);
    }

    @Test
    void estimatesAreFiniteAndNeverBelowTheCountWhateverTheRegister() {
        var random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            int months = 1 + random.nextInt(40);
            var triangle = new ReportingTriangle(Registers.START, Registers.START.plusMonths(months - 1));
            for (int i = random.nextInt(60); i > 0; i--) {
                YearMonth occurred = Registers.START.plusMonths(random.nextInt(months));
                triangle.add(occurred, occurred.plusMonths(random.nextInt(9) - 1), Math.pow(10, random.nextInt(7)));
                triangle.addUndated(occurred, random.nextInt(5) / 4);
            }
            var nowcast = trial % 2 == 0
                    ? Nowcast.of(triangle)
                    : Nowcast.of(triangle, random.doubles(months, 0.1, 1000).toArray(), ALL_SENT);
            for (var result : List.of(nowcast, nowcast.region(triangle, null))) {
                for (int month = 0; month < months; month++) {
                    assertTrue(result.estimate(month) >= triangle.reported(month));
                    assertTrue(Double.isFinite(result.estimate(month) + result.standardError(month)));
                }
            }
        }
    }

    @Test
    void eventsWithoutRegistrationDatesAreLeftAsTheyAre() {
        var triangle = new ReportingTriangle(Registers.START, Registers.START.plusMonths(23));
        for (int month = 0; month < 24; month++) {
            triangle.addUndated(Registers.START.plusMonths(month), 100 - month);
        }
        assertEquals(77, Nowcast.of(triangle).estimate(23));
    }
}
