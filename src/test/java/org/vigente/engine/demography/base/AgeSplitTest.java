package org.vigente.engine.demography.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class AgeSplitTest {
    @ParameterizedTest
    @Tag("validation")
    @Tag("reference")
    @ValueSource(strings = {"india-1971-male", "russia-2010-male"})
    void reproducesDemoTools(String name) {
        double[] groups =
                Csv.read(Shared.path("oracles/sprague/" + name + "-input.csv")).numbers("population");
        double[] expected = Csv.read(Shared.path("oracles/sprague/" + name + "-expected.csv"))
                .numbers("population");
        double[] actual = AgeSplit.sprague(groups);
        assertThat(actual).hasSameSizeAs(expected);
        for (int age = 0; age < expected.length; age++) {
            assertEquals(expected[age], actual[age], 1e-9 * Math.abs(expected[age]));
        }
    }

    @Test
    void anyGroupingKeepsItsTotalsAndStaysAboveZero() {
        var random = new Random(4);
        for (int trial = 0; trial < 300; trial++) {
            int[] bounds = new int[1 + random.nextInt(20)];
            for (int group = 1; group < bounds.length; group++) {
                bounds[group] = bounds[group - 1] + (trial % 3 == 0 ? 5 : 1 + random.nextInt(9));
            }
            bounds = trial % 3 == 1 ? LifeTable.abridgedAges(bounds.length) : bounds;
            double[] counts = random.doubles(bounds.length)
                    .map(u -> u < 0.2 ? 0 : Math.pow(10, 8 * u - 2))
                    .toArray();
            int openAge = random.nextInt(131);
            double[] single = AgeSplit.toSingleAges(bounds, counts, openAge);
            assertThat(single).hasSize(openAge + 1);
            assertTrue(Arrays.stream(single).allMatch(count -> count >= 0));
            int[] kept = Arrays.stream(bounds).filter(age -> age <= openAge).toArray();
            double[] expected = Arrays.copyOf(counts, kept.length);
            expected[kept.length - 1] = Sums.of(counts, kept.length - 1, counts.length);
            assertArrayEquals(expected, grouped(single, kept), 1e-8);
        }
    }

    @Test
    void singleAgesAreLeftAlone() {
        double[] counts = new Random(5).doubles(31).toArray();
        assertArrayEquals(counts, AgeSplit.toSingleAges(IntStream.range(0, 31).toArray(), counts, 30));
    }

    @Test
    void aSmoothPopulationIsRecoveredIntoItsOpenGroup() {
        LifeTable table = LifeTable.complete(Sex.FEMALE, StandardMortality.rates(Sex.FEMALE, 78, 100));
        double[] truth =
                IntStream.rangeClosed(0, 100).mapToDouble(table::personYears).toArray();
        int[] bounds = LifeTable.abridgedAges(18);
        double[] single = AgeSplit.toSingleAges(bounds, grouped(truth, bounds), 100);
        for (int age = 0; age <= 90; age++) {
            assertEquals(1, single[age] / truth[age], age < 80 ? 0.005 : 0.05, "age " + age);
        }
    }

    private static double[] grouped(double[] singleAges, int[] lowerBounds) {
        var groups = new double[lowerBounds.length];
        Arrays.setAll(
                groups,
                group -> Sums.of(
                        singleAges,
                        lowerBounds[group],
                        group + 1 < groups.length ? lowerBounds[group + 1] : singleAges.length));
        return groups;
    }
}
