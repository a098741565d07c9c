package org.vigente.engine.demography.subnational;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sums;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class CohortRatiosTest {
    private static Csv printed(String name) {
        return Csv.read(Path.of("src/test/resources/papers/chile-rural-" + name + ".csv"));
    }

    private static double[] pattern() {
        double[] pattern = new double[17];
        System.arraycopy(printed("fertility-pattern").numbers("share"), 0, pattern, 3, 7);
        return pattern;
    }

    @Test
    @Tag("validation")
    void reproducesChilesPrintedFactors() {
        double[] atBirth = printed("k-factors").where("age_at_start", "births").numbers("k");
        double[] children = printed("k-factors").where("age_at_start", "0-4").numbers("k");
        assertArrayEquals(
                atBirth,
                Arrays.stream(children).map(CohortRatios::birthDifferential).toArray(),
                0.001);
        double[] ratios = printed("child-woman-ratio").numbers("child_woman_ratio");
        for (int region = 1; region < ratios.length; region++) {
            assertEquals(
                    printed("child-woman-ratio").numbers("fertility_index")[region],
                    CohortRatios.fertilityIndex(ratios[region], ratios[0]),
                    0.003);
        }
        double[] women = new double[17];
        Arrays.fill(women, 1);
        assertEquals(
                5 * printed("fertility-pattern").sum("rate"),
                CohortRatios.births(women, women, printed("births").numbers("tfr")[0], pattern(), 1),
                0.001);
    }

    @Test
    void differentialsAreTheMeanOfTwoCohortsRoots() {
        double[] even = {100, 100, 100, 100, 100, 100, 100};
        double[] k =
                CohortRatios.differentials(even, new double[] {100, 100, 121, 81, 144, 400, 100}, even, even, 10, 10);
        assertArrayEquals(new double[] {1, 1, 1, 1.05, 1.05, 1.05, 1.05}, k, 1e-12);
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void chilesRuralAreasSumToTheNationAndBeatConstantShares() {
        Csv rural = Csv.read(Shared.path("data/chile/ine_base2017_region_urban_rural_age5_2002_2035.csv"))
                .where("area", "rural");
        double[][][] base = regions(rural, 2012);
        var projection = new AreaProjection(regions(rural, 2002), base, 10, 55);
        double[][][] current = base;
        for (int year = 2017; year <= 2022; year += 5) {
            double[][][] official = regions(rural, year);
            double[][] parent = sum(official);
            double[][][] next = projection.step(current, parent, pattern()).population();
            double[][] midway = sum(regions(rural, year - 3));
            for (int sex = 0; sex < 2; sex++) {
                assertArrayEquals(parent[sex], sum(next)[sex], 1e-6);
                assertArrayEquals(midway[sex], sum(AreaProjection.between(current, next, midway, 0.4))[sex], 1e-6);
            }
            double error = error(next, official);
            double constant = error(AreaProjection.prorate(base, parent), official);
            System.out.println("Chile's rural regions in " + year + ": " + error + " against " + constant);
            assertTrue(error < constant);
            current = next;
        }
    }

    @Test
    void theUrbanShareIsLogisticAndCanMeetATotal() {
        assertEquals(0.9, UrbanShare.fit(1990, 0.5, 2000, 0.75).at(2010), 1e-12);
        assertEquals(1, UrbanShare.fit(1990, 0.9, 2000, 1).at(2010));
        assertArrayEquals(
                new double[] {75, 90, 0},
                UrbanShare.matching(new double[] {0.5, 0.75, 0}, new double[] {100, 100, 50}, 165),
                1e-8);
    }

    @Test
    void smallRegionsAreShrunkMoreThanLargeOnes() {
        double[] ratios = RegionalRatios.shrunk(new double[] {6, 12_000, 8000, 0}, new double[] {5, 10_000, 10_000, 0});
        assertArrayEquals(new double[] {1.03, 1.2, 0.8, 1}, ratios, 0.005);
    }

    private static double[][][] regions(Csv table, int year) {
        Csv rows = table.where("year", year);
        return IntStream.rangeClosed(1, 16)
                .mapToObj(region -> rows.where("region_code", region))
                .map(region -> new double[][] {
                    region.where("sex", "female").numbers("population"),
                    region.where("sex", "male").numbers("population")
                })
                .toArray(double[][][]::new);
    }

    private static double[][] sum(double[][][] areas) {
        return IntStream.range(0, 2)
                .mapToObj(sex -> IntStream.range(0, 17)
                        .mapToDouble(x -> Arrays.stream(areas)
                                .mapToDouble(area -> area[sex][x])
                                .sum())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The mean absolute percentage error of the regions' totals. */
    private static double error(double[][][] areas, double[][][] official) {
        return IntStream.range(0, 16)
                .mapToDouble(r -> 100
                        * Math.abs((Sums.of(areas[r][0]) + Sums.of(areas[r][1]))
                                        / (Sums.of(official[r][0]) + Sums.of(official[r][1]))
                                - 1))
                .average()
                .orElseThrow();
    }
}
