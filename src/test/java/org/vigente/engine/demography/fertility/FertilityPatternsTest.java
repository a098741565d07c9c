package org.vigente.engine.demography.fertility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sums;
import org.vigente.testing.Csv;

class FertilityPatternsTest {
    private static final Path PAPERS = Path.of("src/test/resources/papers");

    @Test
    @Tag("validation")
    void gompertzReproducesUruguaysCumulativeFertility() {
        Csv table = Csv.read(PAPERS.resolve("uruguay-cumulative-fertility.csv"));
        double[] cumulative = table.numbers("percent_2011");
        double[] base = new double[cumulative.length];
        Arrays.setAll(base, group -> cumulative[group] - (group == 0 ? 0 : cumulative[group - 1]));
        double[] shares = new RelationalGompertz(0.20, 1.10).apply(base);
        for (int group = 0; group < shares.length; group++) {
            assertEquals(table.numbers("percent_2050")[group], 100 * Sums.of(shares, 0, group + 1), 0.8);
        }
    }

    @Test
    @Tag("validation")
    void convergenceReproducesUruguaysDepartments() {
        Csv table = Csv.read(PAPERS.resolve("uruguay-fertility-by-department.csv"));
        for (int row = 1; row < table.rows().size(); row++) {
            double base = table.numbers("tfr_2007_2011")[row];
            double printed = table.numbers("tfr_2025")[row];
            assertEquals(printed, FertilityConvergence.totalFertility(base, 1.94, 1.75, 1.7), 0.016);
            assertEquals(printed, FertilityConvergence.totalFertility(base, 1.94, 1.755, 1.7), 0.006);
            double[] pattern = FertilityConvergence.pattern(
                    withMeanAge(table.numbers("mean_age_2007_2011")[row]), withMeanAge(28.5), 2025, 2009, 2050);
            assertEquals(table.numbers("mean_age_2025")[row], FertilitySchedule.meanAge(pattern), 0.08);
        }
    }

    @Test
    void regionsKeepTheirOrderWhateverTheNationDoes() {
        for (double nationBase : new double[] {1.94, 1.7, 1.701, 1.5}) {
            for (double nation : new double[] {1.2, 1.69, 1.71, 2.5}) {
                double high = FertilityConvergence.totalFertility(2.4, nationBase, nation, 1.7);
                double low = FertilityConvergence.totalFertility(1.4, nationBase, nation, 1.7);
                assertThat(nation).isStrictlyBetween(low, high);
                assertThat(high).isLessThan(4.5);
            }
        }
        assertEquals(1.2 * 2.4 / 1.94, FertilityConvergence.totalFertility(2.4, 1.94, 1.2, 1.7), 1e-12);
    }

    @Test
    void gompertzGivesSharesWhoseTransformLiesOnItsLine() {
        var random = new Random(6);
        double[] standard = StandardFertility.shares(100);
        for (int trial = 0; trial < 50; trial++) {
            var model = new RelationalGompertz(random.nextDouble(-1, 1), random.nextDouble(0.5, 2));
            double[] shares = model.apply(standard);
            assertEquals(1, Sums.of(shares), 1e-12);
            assertTrue(Arrays.stream(shares).allMatch(share -> share >= 0));
            assertEquals(0, Sums.of(shares, 50, 101) + Sums.of(shares, 0, 13));
            for (int age : new int[] {22, 28, 34}) {
                assertEquals(
                        model.alpha() + model.beta() * Math.log(-Math.log(Sums.of(standard, 0, age))),
                        Math.log(-Math.log(Sums.of(shares, 0, age))),
                        1e-9);
            }
        }
    }

    @Test
    void theStandardHasAMeanAgeOf28() {
        assertEquals(28, FertilitySchedule.meanAge(StandardFertility.shares(100)), 0.01);
    }

    @Test
    void theBasePatternIsSmoothedWithinTheAgesOfMothers() {
        double[][] years = {{0, 3, 0, 3, 0, 0}, {0, 0, 6, 0, 0, 0}};
        assertArrayEquals(new double[] {0, 0.3, 0.4, 0.3, 0, 0}, FertilitySchedule.basePattern(years, 3), 1e-12);
    }

    private static double[] withMeanAge(double meanAge) {
        double[] shares = new double[51];
        shares[35] = (meanAge - 20.5) / 15;
        shares[20] = 1 - shares[35];
        return shares;
    }
}
