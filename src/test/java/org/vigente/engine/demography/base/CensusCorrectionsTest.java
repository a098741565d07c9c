package org.vigente.engine.demography.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.subnational.CohortRatios;
import org.vigente.testing.Csv;

class CensusCorrectionsTest {
    @Test
    @Tag("validation")
    void graysWeightsAreThoseOfTheEcuadorianAnnex() {
        double[] printed = {
            0.136, 0.123, 0.099, 0.079, 0.063, 0.05025, 0.0385, 0.0255, 0.0105, -0.0065, -0.018, -0.0165, -0.0095,
            -0.0045, -0.0015, -0.00025
        };
        assertArrayEquals(printed, Arrays.copyOfRange(GrayCorrection.weights(2), 15, 31), 1e-12);
        assertEquals(0.105, GrayCorrection.weights(1)[10], 1e-12);
    }

    @Test
    void grayLeavesACubicUnchangedAndRemovesHeaping() {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[] c = random.doubles(4, -1, 1).toArray();
            double[] cubic = IntStream.range(0, 25 + 2 * trial)
                    .mapToDouble(x -> c[0] + x * (c[1] + x * (c[2] + x * c[3])))
                    .toArray();
            assertArrayEquals(cubic, GrayCorrection.apply(cubic, 1 + trial % 2), 1e-7);
        }
        double[] heaped = IntStream.range(0, 101)
                .mapToDouble(x -> 1000 - 9 * x + (x % 5 == 0 ? 200 : -50))
                .toArray();
        double[] corrected = GrayCorrection.keepingTotal(heaped, 2);
        assertEquals(1, AgeHeaping.whipple(corrected), 0.005);
        assertEquals(Sums.of(heaped), Sums.of(corrected), 1e-8);
        assertArrayEquals(Arrays.copyOf(heaped, 5), Arrays.copyOf(corrected, 5));
    }

    @Test
    void censusesAreMovedAndInterpolated() {
        assertArrayEquals(
                new double[] {200, 7},
                CensusInterpolation.move(new double[] {400, 7}, 2010, new double[] {100, 0}, 2000, 2005),
                1e-9);
        double[] dates = {1990, 2000, 2010};
        double[][] censuses = {{100}, {200}, {100}};
        assertEquals(200, CensusInterpolation.between(dates, censuses, 2000)[0], 1e-9);
        assertEquals(168.75, CensusInterpolation.between(dates, censuses, 1995)[0], 1e-9);
        assertEquals(
                120,
                CensusInterpolation.between(new double[] {1990, 2000}, new double[][] {{100}, {200}}, 1992)[0],
                1e-9);
    }

    @Test
    @Tag("validation")
    void brazilsPrintedProjectionFollowsItsRatiosAndPassesTheChecks() {
        Csv people = Csv.read(Path.of("src/test/resources/papers/brazil-population.csv"));
        Csv ratios = Csv.read(Path.of("src/test/resources/papers/brazil-survival-ratios.csv"));
        double[] ones = new double[17];
        Arrays.fill(ones, 1);
        for (int year = 2000; year <= 2010; year += 10) {
            double[][][] steps = new double[3][2][];
            for (Sex sex : Sex.values()) {
                int s = sex.ordinal();
                steps[0][s] = Arrays.stream(people.where("year", year)
                                .where("sex", sex.label())
                                .numbers("thousands"))
                        .map(n -> 1000 * n)
                        .toArray();
                for (int step = 0; step < 2; step++) {
                    double[] printed = ratios.where("period_start", year + 5 * step)
                            .where("sex", sex.label())
                            .numbers("ratio");
                    double[] survival = ones.clone();
                    System.arraycopy(printed, 0, survival, 1, 16);
                    steps[step + 1][s] = CohortRatios.advance(steps[step][s], steps[0][s][0], survival, ones);
                    assertArrayEquals(
                            printed, ConsistencyChecks.cohortRatios(steps[step][s], steps[step + 1][s]), 1e-12);
                }
                double[] later = people.where("year", year + 10)
                        .where("sex", sex.label())
                        .numbers("thousands");
                for (int x = 2; x < 17; x++) {
                    assertEquals(1, steps[2][s][x] / 1000 / later[x], 2e-4);
                }
            }
            assertEquals(List.of(), ConsistencyChecks.run(steps[0], steps[1]));
            steps[1][1][4] *= 2;
            assertEquals(
                    List.of(ConsistencyChecks.Check.values()),
                    ConsistencyChecks.run(steps[0], steps[1]).stream()
                            .map(ConsistencyChecks.Finding::check)
                            .toList());
        }
    }
}
