package org.vigente.engine.demography.completeness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.Language;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class DeathCompletenessTest {
    /** A synthetic population with falling mortality, uneven cohorts and young emigrants, counted ten years apart. */
    private static DeathDistribution synthetic(
            long seed, double completeness, double coverage, double emigration, boolean known) {
        var random = new Random(seed);
        double growth = 0.025 * random.nextDouble();
        double level = 3e-5 * (1 + random.nextDouble());
        double[] people = new double[111];
        double[][] table = new double[4][18];
        for (int year = -120; year < 10; year++) {
            double[] next = new double[people.length];
            next[0] = 1e5 * Math.exp(growth * year) * (1 + 0.02 * random.nextGaussian());
            for (int age = 0; age < 110; age++) {
                double deaths = people[age]
                        * (1 - Math.exp(-(0.001 + level * Math.exp(0.095 * (age + 1))) * Math.exp(-0.005 * year)));
                double leavers = year >= 0 && age >= 18 && age < 40 ? emigration * people[age] : 0;
                next[age + 1] = people[age] - deaths - leavers;
                table[0][Math.min(17, age / 5)] += year == 0 ? people[age] * coverage : 0;
                table[1][Math.min(17, (age + 1) / 5)] += year == 9 ? next[age + 1] : 0;
                for (int half = 0; year >= 0 && half < 2; half++) {
                    table[2][Math.min(17, (age + half) / 5)] += completeness * deaths / 20;
                    table[3][Math.min(17, (age + half) / 5)] -= known ? leavers / 20 : 0;
                }
            }
            table[1][0] += year == 9 ? next[0] : 0;
            people = next;
        }
        return new DeathDistribution(table[0], table[1], table[2], table[3], 10);
    }

    @Test
    void recoversAKnownCompletenessWithinThreePoints() {
        double worst = 0;
        for (int seed = 0; seed < 60; seed++) {
            double truth = 0.55 + 0.1 * (seed % 5);
            var result =
                    DeathCompleteness.assess(synthetic(seed, truth, seed % 3 == 0 ? 0.98 : 1, seed % 2 * 0.01, true));
            assertTrue(result.usable(), result.toString());
            assertEquals(truth, result.estimate(), 0.03, result.toString());
            worst = Math.max(worst, Math.abs(truth - result.estimate()));
        }
        System.out.println("Largest error in synthetic completeness: " + worst);
    }

    @Test
    void refusesWhatCannotBeBelieved() {
        assertEquals(
                DeathCompleteness.Verdict.ABOVE_ONE,
                DeathCompleteness.assess(synthetic(1, 1.2, 1, 0, true)).verdict());
        assertEquals(
                DeathCompleteness.Verdict.IMPLAUSIBLY_LOW,
                DeathCompleteness.assess(synthetic(1, 0.3, 1, 0, true)).verdict());
        assertEquals(
                DeathCompleteness.Verdict.NO_DATA,
                DeathCompleteness.assess(synthetic(1, 0, 1, 0, true)).verdict());
        assertEquals(
                DeathCompleteness.Verdict.UNSTABLE,
                DeathCompleteness.assess(synthetic(1, 0.6, 1, 0.02, false)).verdict());
    }

    @ParameterizedTest
    @Tag("reference")
    @ValueSource(strings = {"female", "male"})
    void cannotTellForEcuador(String sex) {
        Csv censuses = Csv.read(Shared.path("data/ecuador/census_2010_2022_single_age.csv"))
                .where("sex", sex);
        Csv registered = Csv.read(Shared.path("data/ecuador/registered_deaths_single_age.csv"))
                .where("sex", sex);
        for (int groups = 17; groups <= 21; groups++) {
            double[] deaths = new double[groups];
            for (int year = 2011; year <= 2022; year++) {
                double[] one = grouped(registered.where("year", year), "deaths", groups);
                Arrays.setAll(deaths, g -> deaths[g] + one[g] / 12);
            }
            var result = DeathCompleteness.assess(new DeathDistribution(
                    grouped(censuses.where("year", 2010), "population", groups),
                    grouped(censuses.where("year", 2022), "population", groups),
                    deaths,
                    new double[groups],
                    12));
            if (groups == 17) {
                System.out.println(sex + " " + result);
            }
            assertFalse(result.usable(), result.toString());
            assertTrue(Language.ENGLISH.word(result.reason()).startsWith("Cannot tell"));
        }
    }

    private static double[] grouped(Csv table, String column, int groups) {
        double[] result = new double[groups];
        double[] ages = table.numbers("age");
        double[] values = table.numbers(column);
        for (int i = 0; i < ages.length; i++) {
            result[Math.min(groups - 1, (int) ages[i] / 5)] += values[i];
        }
        return result;
    }
}
