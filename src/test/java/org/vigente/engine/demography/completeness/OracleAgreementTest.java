package org.vigente.engine.demography.completeness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** The textbook methods against other software's results. */
@Tag("validation")
@Tag("reference")
class OracleAgreementTest {
    private static Csv oracle(String name) {
        return Csv.read(Shared.path("oracles/" + name + ".csv"));
    }

    private static void close(double expected, double actual) {
        assertEquals(expected, actual, 1e-9 * Math.abs(expected) + 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"germany-all-ages", "germany-age-05-14-sparse"})
    void chainLadder(String name) {
        double[][] rows = oracle("chain-ladder/" + name + "-input").rows().stream()
                .map(row -> Arrays.stream(row)
                        .skip(1)
                        .filter(cell -> !cell.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        var ladder = new ChainLadder(rows);
        Csv delays = oracle("chain-ladder/" + name + "-expected-delays");
        for (int j = 0; j < delays.rows().size(); j++) {
            close(delays.numbers("probability")[j], ladder.probability(j));
            assertEquals(delays.numbers("development_factor")[j], ladder.developmentFactor(j), 2e-9);
        }
        Csv totals = oracle("chain-ladder/" + name + "-expected-totals");
        for (int i = 0; i < rows.length; i++) {
            assertEquals(totals.numbers("chain_ladder")[i], ladder.eventual(i), 5e-7);
            close(totals.numbers("zero_adjusted")[i], ladder.zeroAdjusted(i));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"brazil-ceara-female-1991-2000", "south-africa-male-2001-2007"})
    void deathDistribution(String name) {
        Csv in = oracle("death-completeness/" + name + "-input");
        var data = new DeathDistribution(
                in.numbers("pop1"),
                in.numbers("pop2"),
                in.numbers("deaths_per_year"),
                in.numbers("net_migrants_per_year"),
                in.numbers("date2")[0] - in.numbers("date1")[0]);
        double[] expected = oracle("death-completeness/" + name + "-expected").numbers("value");
        int from = (int) expected[0];
        int to = (int) expected[1];
        var line = data.growthBalance(from, to);
        double[] actual = {
            line.intercept(),
            line.slope(),
            line.coverageRatio(),
            line.completeness(),
            data.extinctGenerations(from, to, expected[2]),
            data.combined(from, to, expected[2])
        };
        // Row 7 is the same line by total least squares, which Vigente does not offer.
        int[] rows = {3, 4, 5, 6, 8, 9};
        for (int i = 0; i < actual.length; i++) {
            close(expected[rows[i]], actual[i]);
        }
    }
}
