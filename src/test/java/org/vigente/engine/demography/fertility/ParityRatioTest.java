package org.vigente.engine.demography.fertility;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class ParityRatioTest {
    @ParameterizedTest
    @Tag("validation")
    @Tag("reference")
    @ValueSource(strings = {"bangladesh-1974", "constructed-85pct"})
    void agreesWithFertestrUpToItsRounding(String name) {
        Csv input = Csv.read(Shared.path("oracles/brass-pf/" + name + "-input.csv"));
        Csv all = Csv.read(Shared.path("oracles/brass-pf/" + name + "-expected.csv"));
        List<String> labels = List.of("brass", "coale_trussell_shift", "coale_trussell_noshift");
        double[] parity = input.numbers("parity");
        for (int v = 0; v < labels.size(); v++) {
            Csv expected = all.where("variant", labels.get(v));
            var result = new ParityRatio(parity, input.numbers("asfr"), ParityRatio.ParityVariant.values()[v]);
            // The package rounds to three decimals at each step; the same rounding gives its every digit.
            double[] cumulated = v == 0 ? rounded(result.cumulated()) : result.cumulated();
            assertArrayEquals(expected.numbers("F"), cumulated, 1e-9);
            double[] ratios = rounded(IntStream.range(0, 7)
                    .mapToDouble(i -> parity[i] / cumulated[i])
                    .toArray());
            assertArrayEquals(expected.numbers("PF"), ratios, 1e-9);
            double rescale = (ratios[1] + ratios[2]) / 2 / result.correction();
            assertEquals(1, rescale, 1e-3);
            assertArrayEquals(
                    expected.numbers("adjusted_asfr"),
                    rounded(Arrays.stream(result.adjustedRates())
                            .map(f -> f * rescale)
                            .toArray()),
                    1e-9);
        }
    }

    @Test
    void noBirthsGiveNoCorrection() {
        var result = new ParityRatio(new double[7], new double[7], ParityRatio.ParityVariant.BRASS);
        assertFalse(result.usable());
        assertEquals(0, result.adjustedTfr());
    }

    private static double[] rounded(double[] values) {
        return Arrays.stream(values)
                .map(value -> Math.rint(value * 1000) / 1000)
                .toArray();
    }
}
