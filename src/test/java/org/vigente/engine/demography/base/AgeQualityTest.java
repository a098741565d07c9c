package org.vigente.engine.demography.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.demography.curve.WhittakerHenderson;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

@Tag("validation")
@Tag("reference")
class AgeQualityTest {
    @ParameterizedTest
    @ValueSource(strings = {"india-1971-male", "russia-2002-male"})
    void heapingIndicesAgreeWithDemoTools(String name) {
        double[] people = Csv.read(Shared.path("oracles/age-heaping/" + name + "-input.csv"))
                .numbers("population");
        assertArrayEquals(
                Csv.read(Shared.path("oracles/age-heaping/" + name + "-expected.csv"))
                        .numbers("value"),
                new double[] {
                    AgeHeaping.whipple(people), AgeHeaping.myers(people, 89), AgeHeaping.myersPasex(people, 89)
                },
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"norway-1990-female-survival", "norway-2019-male-log-mx"})
    void graduationAgreesWithTheWhPackage(String name) {
        Csv input = Csv.read(Shared.path("oracles/whittaker-henderson/" + name + "-input.csv"));
        Csv expected = Csv.read(Shared.path("oracles/whittaker-henderson/" + name + "-expected.csv"));
        for (String column : expected.header().subList(1, expected.header().size())) {
            String[] settings = column.substring("order".length()).split("_lambda", -1);
            assertArrayEquals(
                    expected.numbers(column),
                    WhittakerHenderson.smooth(
                            input.numbers("y"),
                            input.numbers("weight"),
                            Integer.parseInt(settings[0]),
                            Double.parseDouble(settings[1])),
                    1e-9);
        }
    }
}
