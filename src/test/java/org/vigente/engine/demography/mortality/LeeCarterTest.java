package org.vigente.engine.demography.mortality;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

@Tag("validation")
@Tag("reference")
class LeeCarterTest {
    @ParameterizedTest
    @ValueSource(strings = {"france-female-1977-2006", "france-male-1950-2006-abridged"})
    void agreesWithTheDemographyPackage(String name) {
        Csv input = Csv.read(Shared.path("oracles/lee-carter/" + name + "-input.csv"));
        Csv ages = Csv.read(Shared.path("oracles/lee-carter/" + name + "-expected-ages.csv"));
        Csv years = Csv.read(Shared.path("oracles/lee-carter/" + name + "-expected-years.csv"));
        double[][] mx = years.texts("year").stream()
                .map(year -> input.where("year", year).numbers("mx"))
                .toArray(double[][]::new);
        var model = LeeCarter.fit(mx);
        assertArrayEquals(ages.numbers("ax"), model.ax(), 1e-10);
        assertArrayEquals(ages.numbers("bx"), model.bx(), 1e-12);
        assertArrayEquals(years.numbers("kt"), model.kt(), 1e-9);
        for (int t = 0; t < mx.length; t++) {
            double[] exposure = input.where("year", years.texts("year").get(t)).numbers("exposure");
            double deaths = 0;
            for (int x = 0; x < exposure.length; x++) {
                deaths += exposure[x] * mx[t][x];
            }
            assertEquals(years.numbers("kt_deaths")[t], model.indexMatching(deaths, exposure), 1e-4);
        }
    }
}
