package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.testing.Csv;
import org.vigente.testing.Run;

/** Adds the tables and settings of each page in docs/how-to to the tutorial's study, and projects it. */
class HowToTest {
    private static final Pattern TABLE = Pattern.compile("(?s)`([\\w-]+\\.csv)`:\n\n```csv\n(.*?)```");
    private static final Pattern SETTINGS = Pattern.compile("(?s)```yaml\n(.*?)```");
    private static final Pattern TOP_LEVEL_KEY = Pattern.compile("(?m)^([\\w-]+):.*\n(?: .*\n)*");
    private static final String TUTORIAL = """
            name: tutorial
            base: {file: poblacion.xlsx, date: 2020-01-01}
            horizon: 2050
            observations:
              - {source: tutorial-births, kind: births, file: nacimientos.csv}
              - {source: tutorial-deaths, kind: deaths, file: defunciones.csv}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"start-from-your-files", "publish"})
    void theSettingsLeaveTheBaseAsItIs(String page) throws IOException {
        follow(page);

        assertThat(indicator("main", "population", 2020)).isCloseTo(43_130, within(0.01));
    }

    @Test
    void theCommitteesFiguresAreMet() throws IOException {
        follow("state-assumptions");

        assertThat(indicator("main", "tfr", 2030)).isCloseTo(1.5, within(0.001));
        assertThat(indicator("main", "e0_female", 2045)).isCloseTo(84, within(0.01));
        assertThat(indicator("main", "net_international", 2026)).isCloseTo(-100, within(0.01));
    }

    @Test
    void theCensusIsCorrectedForOmission() throws IOException {
        follow("add-a-census");

        Csv row = table("closure").where("region", "Sierra Alta");
        assertThat(row.only("census")).isEqualTo(7_700);
        assertThat(row.only("survivors") + row.only("closure")).isCloseTo(7_700 / 0.98, within(0.01));
    }

    @Test
    void theNewYearIsCounted() throws IOException {
        follow("add-a-year");

        assertThat(indicator("main", "births", 2024)).isCloseTo(236 + 158 + 91, within(0.01));
    }

    @Test
    void theInteriorLosesPeopleToTheCoast() throws IOException {
        follow("project-regions");

        assertThat(table("flows")
                        .where("region", "Interior")
                        .where("year", 2030)
                        .where("sex", "female")
                        .only("net_internal"))
                .isNegative();
    }

    @Test
    void pupilsAreTheChildrenTimesTheirEnrolment() throws IOException {
        follow("households-and-pupils");

        assertThat(indicator("main", "pupils", 2040))
                .isCloseTo(
                        0.99 * indicator("main", "population_6_11", 2040)
                                + 0.95 * indicator("main", "population_12_17", 2040),
                        within(0.01));
    }

    @Test
    void eachScenarioHasItsOwnAssumptions() throws IOException {
        follow("compare-scenarios");

        assertThat(indicator("main", "population", 2040))
                .isStrictlyBetween(indicator("low", "population", 2040), indicator("high", "population", 2040));
        assertThat(indicator("recovery", "tfr", 2040)).isCloseTo(2.1, within(0.001));
        assertThat(indicator("emigration", "net_international", 2040)).isCloseTo(-200, within(0.01));
        assertThat(table("growth").rows()).isNotEmpty();
        assertThat(table("intervals").rows()).isNotEmpty();
    }

    private void follow(String name) throws IOException {
        for (String file : new String[] {"poblacion.xlsx", "nacimientos.csv", "defunciones.csv"}) {
            Files.copy(Path.of("docs/examples/tutorial", file), folder.resolve(file));
        }
        String page = Files.readString(Path.of("docs/how-to", name + ".md"));
        for (MatchResult table : TABLE.matcher(page).results().toList()) {
            Files.writeString(folder.resolve(table.group(1)), table.group(2));
        }
        var written = new StringBuilder(TUTORIAL);
        SETTINGS.matcher(page).results().forEach(block -> written.append(block.group(1)));
        Map<String, String> lastOfEachKey = new LinkedHashMap<>();
        TOP_LEVEL_KEY.matcher(written).results().forEach(key -> lastOfEachKey.put(key.group(1), key.group()));
        Path study = Files.writeString(folder.resolve("study.yaml"), String.join("", lastOfEachKey.values()));
        Run.of("project", study.toString(), "--out", folder.resolve("results").toString())
                .ok();
    }

    private Csv table(String name) {
        return Csv.read(folder.resolve("results").resolve(name + ".csv"));
    }

    private double indicator(String scenario, String name, int year) {
        return table("indicators")
                .where("scenario", scenario)
                .where("region", "total")
                .where("year", year)
                .where("indicator", name)
                .only("value");
    }
}
