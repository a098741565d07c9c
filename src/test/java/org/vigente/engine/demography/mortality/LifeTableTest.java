package org.vigente.engine.demography.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.demography.Sex;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class LifeTableTest {
    @ParameterizedTest
    @Tag("validation")
    @Tag("reference")
    @CsvSource({
        "single/france-2005-female,FEMALE", "single/mexico-1950-male,MALE",
        "abridged/france-1900-female,FEMALE", "abridged/france-2005-male,MALE"
    })
    void reproducesMortCast(String name, Sex sex) {
        String stem = "oracles/life-table-" + name;
        double[] mx = Csv.read(Shared.path(stem + "-input.csv")).numbers("mx");
        for (String code : new String[] {"ak", "cd"}) {
            InfantRule rule = code.equals("ak") ? InfantRule.ANDREEV_KINGKADE : InfantRule.COALE_DEMENY;
            boolean single = name.startsWith("single");
            LifeTable table = single ? LifeTable.complete(sex, mx, rule) : LifeTable.abridged(sex, mx, rule);
            Csv expected = Csv.read(Shared.path(stem + "-expected-" + code + ".csv"));
            matches(expected, "age", table::age);
            matches(expected, "ax", table::ax);
            matches(expected, "qx", table::qx);
            matches(expected, "lx", table::lx);
            matches(expected, "dx", table::dx);
            matches(expected, "Lx", table::personYears);
            matches(expected, "Tx", table::personYearsAbove);
            matches(expected, "ex", table::ex);
            if (single) {
                matches(expected, "Sx", row -> table.survivalRatios(1)[row]);
            }
        }
    }

    @Test
    void anyRatesGiveAValidTableAndTheFastPathsGiveTheSameBits() {
        var random = new Random(1);
        double[] extremes = {0, 0, Double.MIN_VALUE, 1e-12, 1.9999, 2, 3, 1e9, Double.MAX_VALUE};
        for (int trial = 0; trial < 400; trial++) {
            Sex sex = Sex.at(trial % 2);
            double[] mx = new double[6 + 5 * random.nextInt(5)];
            for (int row = 0; row < mx.length; row++) {
                mx[row] = random.nextInt(4) == 0 ? extremes[random.nextInt(extremes.length)] : random.nextDouble();
            }
            for (InfantRule rule : InfantRule.values()) {
                isValid(LifeTable.complete(sex, mx, rule));
                isValid(LifeTable.abridged(sex, mx, rule));
            }
            double[] fast = new double[mx.length];
            LifeTable.survivalRatios(sex, mx, fast);
            assertArrayEquals(LifeTable.complete(sex, mx).survivalRatios(1), fast);
            assertEquals(LifeTable.complete(sex, mx).lifeExpectancy(), LifeTable.lifeExpectancy(sex, mx));
        }
    }

    @Test
    void fiveYearRatiosAreRatiosOfPersonYears() {
        LifeTable table = LifeTable.complete(Sex.MALE, StandardMortality.rates(Sex.MALE, 60, 15));
        double[] above = new double[4];
        for (int group = 0; group < 4; group++) {
            above[group] = table.personYearsAbove(5 * group);
        }
        double[] expected = {
            (above[0] - above[1]) / 500_000,
            (above[1] - above[2]) / (above[0] - above[1]),
            (above[2] - above[3]) / (above[1] - above[2]),
            above[3] / above[2]
        };
        assertArrayEquals(expected, table.survivalRatios(5), 1e-12);
    }

    @Test
    void nobodyDiesWithoutDeathRates() {
        assertThat(LifeTable.complete(Sex.MALE, new double[11]).survivalRatios(1))
                .containsOnly(1);
    }

    @Test
    void probabilitiesComeBackAsGiven() {
        double[] qx = {0.06, 0.01, 0, 0.7};
        LifeTable table = LifeTable.ofProbabilities(Sex.FEMALE, qx, 0.5);
        for (int age = 0; age < qx.length; age++) {
            assertEquals(qx[age], table.qx(age), 1e-15);
        }
        assertEquals(2, table.ex(4));
    }

    @Test
    void theWestRuleFollowsTheProbabilityOfDyingAndThenAConstantForce() {
        double[] mx = {0.03, 0.004, 0.002, 0.001, 0.001, 0.2, 0.5};
        LifeTable table = LifeTable.complete(Sex.MALE, mx, InfantRule.COALE_DEMENY_WEST);
        assertEquals(0.0425 + 2.875 * table.qx(0), table.ax(0), 1e-14);
        assertEquals(0.44, table.ax(1));
        assertEquals(1 - Math.exp(-0.2), table.qx(5), 1e-14);
    }

    @Test
    void aNegativeRateIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LifeTable.complete(Sex.MALE, new double[] {0.1, -0.2}))
                .withMessageContaining("-0.2");
    }

    private static void isValid(LifeTable table) {
        for (int row = 0; row < table.size(); row++) {
            assertTrue(table.qx(row) >= 0 && table.qx(row) <= 1);
            assertTrue(table.ax(row) >= 0 && table.lx(row) >= 0 && table.personYears(row) >= 0);
            assertTrue(table.ex(row) >= 0 && Double.isFinite(table.personYearsAbove(row)));
        }
        for (double ratio : table.survivalRatios(5)) {
            assertTrue(ratio >= 0 && ratio <= 1);
        }
    }

    private static void matches(Csv expected, String column, IntToDoubleFunction actual) {
        double[] values = expected.numbers(column);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                assertEquals(values[row], actual.applyAsDouble(row), 1e-9 * values[row], column + " row " + row);
            }
        }
    }
}
