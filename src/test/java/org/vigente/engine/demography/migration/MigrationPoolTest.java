package org.vigente.engine.demography.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sums;

class MigrationPoolTest {
    @Test
    void thePoolNeitherMakesNorLosesPeople() {
        var random = new Random(12);
        double[][] population = new double[7][];
        double[][] rates = new double[7][];
        double[][] arrivals = new double[7][];
        Arrays.setAll(population, region -> random.doubles(91, 0, 1000).toArray());
        Arrays.setAll(rates, region -> random.doubles(91, 0, 1.2).toArray());
        Arrays.setAll(arrivals, region -> Arrays.copyOf(random.doubles(60).toArray(), 91));
        double[][] shares = MigrationPool.destinationShares(arrivals, MigrationPool.ageGroups(15, 29, 90));
        assertEquals(shares[0][30], shares[0][34]);
        assertThat(shares[0][28]).isNotEqualTo(shares[0][29]);
        double[][] net = MigrationPool.netMigrants(population, rates, shares);
        for (int age = 0; age <= 90; age++) {
            double sum = 0;
            for (int region = 0; region < net.length; region++) {
                sum += net[region][age];
                assertThat(population[region][age] + net[region][age]).isPositive();
            }
            assertEquals(0, sum, 1e-9);
        }
    }

    @Test
    void leaversAreSharedByTheWeights() {
        double[][] net = MigrationPool.netMigrants(
                new double[][] {{1000}, {200}}, new double[][] {{0.01}, {0.1}}, new double[][] {{0.8}, {0.2}});
        assertEquals(14, net[0][0], 1e-12);
    }

    @Test
    void theCensusQuestionGivesBackTheRatesAtTheAgeOfTheMove() {
        double[] population = new double[61];
        Arrays.fill(population, 1000);
        double[] rates = new double[61];
        Arrays.fill(rates, 0.01);
        rates[18] = 0.08;
        double[][] migrants = new double[5][61];
        for (int duration = 0; duration < 5; duration++) {
            for (int age = 0; age <= 60; age++) {
                migrants[duration][Math.min(60, age + duration)] += age + duration < 5 ? 0 : 1000 * rates[age];
            }
        }
        assertArrayEquals(rates, OutMigrationRates.fromCensus(migrants, population), 1e-12);
        double[] byAge = new double[61];
        Arrays.setAll(
                byAge,
                age -> Arrays.stream(migrants).mapToDouble(row -> row[age]).sum());
        double[] flattened = OutMigrationRates.fromCensus(byAge, population, 5);
        assertEquals(OutMigrationRates.gross(rates), OutMigrationRates.gross(flattened), 1e-12);
        assertEquals(0.024, flattened[18], 1e-12);
    }

    @Test
    void anOutsideTotalScalesASeriesOfOneSignAndOnlyShiftsOneThatCancels() {
        assertArrayEquals(
                new double[] {-30, -90}, MigrationTotal.shareAmongYears(-120, new double[] {-10, -30}), 1e-12);
        assertArrayEquals(
                new double[] {-105, 95}, MigrationTotal.shareAmongYears(-10, new double[] {-100, 100}), 1e-12);
        assertArrayEquals(new double[] {4, 4}, MigrationTotal.shareAmongYears(8, new double[] {-10, -30}), 1e-12);
        assertArrayEquals(new double[] {4, 4}, MigrationTotal.shareAmongYears(8, new double[2]), 1e-12);
    }

    @Test
    void standardMigrantsAreMostlyYoungAdults() {
        double[] shares = StandardMigration.shares(100);
        assertEquals(1, Sums.of(shares), 1e-12);
        assertThat(Sums.of(shares, 15, 40)).isBetween(0.5, 0.7);
    }
}
