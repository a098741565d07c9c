package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** Whole studies, from files to tables, against projections that others have published. */
@Tag("validation")
class PublishedProjectionsTest {
    @TempDir
    Path directory;

    @Test
    @Tag("reference")
    void reproducesTheUnitedNationsRunForCanada() {
        Path data = Shared.path("data/un-ccmpp-canada");
        Result result = Studies.project(directory, """
                name: canada
                base: {file: "%1$s/input_base_population.csv", date: 1950-01-01}
                horizon: 2020
                fertility: {method: given, file: "%1$s/input_asfr.csv", sex-ratio-at-birth: "%1$s/input_sex_ratio_at_birth.csv"}
                mortality: {method: given, file: "%1$s/input_mortality_migration.csv"}
                migration: {method: given, file: "%1$s/input_mortality_migration.csv", timing: end}
                """.formatted(data));

        Map<String, Double> cells = Studies.cells(result, ResultTable.POPULATION, "population");
        Csv expected = Csv.read(data.resolve("output_population.csv"));
        assertThat(cells).hasSize(71 * 2 * 101).hasSameSizeAs(expected.rows());
        for (String[] row : expected.rows()) {
            String key = "main/total/" + row[0] + "/" + row[1] + "/" + row[2];
            assertThat(cells.get(key)).as(key).isCloseTo(Double.parseDouble(row[3]), within(0.001));
        }
        Map<String, Double> births = Studies.cells(result, ResultTable.FLOWS, "births");
        Map<String, Double> deaths = Studies.cells(result, ResultTable.FLOWS, "deaths");
        for (String[] row : Csv.read(data.resolve("output_births_deaths.csv")).rows()) {
            String key = "main/total/" + row[0] + "/" + row[1];
            assertThat(births.get(key)).as(key).isCloseTo(Double.parseDouble(row[2]), within(0.001));
            assertThat(deaths.get(key)).as(key).isCloseTo(Double.parseDouble(row[3]), within(0.001));
        }
    }

    @Test
    void reproducesTheLecturesSwedishWomenInFiveYearSteps() {
        Csv table = Csv.read(Path.of("src/test/resources/papers/sweden-1993-females.csv"));
        double[] years = table.numbers("person_years_5Lx");
        var rows = new StringBuilder("sex,age,population,survival_ratio,asfr\n");
        for (int group = 0; group < years.length; group++) {
            double before = group == 0 ? 500_000 : years[group - 1] + (group == years.length - 1 ? years[group] : 0);
            String[] row = table.rows().get(group);
            rows.append(String.join(",", "female", "" + 5 * group, row[1], "" + years[group] / before, row[3]))
                    .append('\n');
        }
        Studies.write(directory, "sweden.csv", rows);

        Result result = Studies.project(directory, """
                name: sweden
                base: {file: sweden.csv, date: 1993-01-01}
                horizon: 2003
                step: 5
                fertility: {method: given, file: sweden.csv, sex-ratio-at-birth: 1.05}
                mortality: {method: given, file: sweden.csv}
                migration: {method: none}
                """);

        Map<String, Double> cells = Studies.cells(result, ResultTable.POPULATION, "population");
        for (int year : new int[] {1998, 2003}) {
            double[] printed = table.numbers("population_" + year);
            for (int group = 0; group < printed.length; group++) {
                assertThat(cells.get("main/total/" + year + "/female/" + 5 * group))
                        .isCloseTo(printed[group], within(0.5));
            }
        }
        assertThat(Studies.sum(result, ResultTable.FLOWS, "births", "year", 1993))
                .isCloseTo(604_866, within(0.5));
        assertThat(Studies.sum(result, ResultTable.FLOWS, "births", "year", 1998))
                .isCloseTo(577_148, within(0.5));
        assertThat(Studies.warningCodes(result)).containsExactly("one-sex-base");
    }

    @ParameterizedTest
    @ValueSource(strings = {"end", "even"})
    @Tag("reference")
    void reproducesTheCohortComponentOracleForMexico(String timing) {
        Path oracle = Shared.path("oracles/cohort-component");
        var base = new StringBuilder("sex,age,population\n");
        for (String[] row :
                Csv.read(oracle.resolve("mexico-1950-1989-input-base.csv")).rows()) {
            base.append("male,%s,%s\nfemale,%1$s,%s\n".formatted(row[0], row[1], row[2]));
        }
        var rates = new StringBuilder("year,age,sex,mx,asfr,net_migrants\n");
        for (String[] row :
                Csv.read(oracle.resolve("mexico-1950-1989-input-rates.csv")).rows()) {
            rates.append(String.join(",", row[0], row[1], "male", row[2], "", row[5]))
                    .append('\n');
            rates.append(String.join(",", row[0], row[1], "female", row[3], row[4], row[6]))
                    .append('\n');
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(directory, "rates.csv", rates);

        Result result = Studies.project(directory, """
                name: mexico
                base: {file: base.csv, date: 1950-01-01}
                horizon: 1989
                fertility: {method: given, file: rates.csv, sex-ratio-at-birth: "%s/mexico-1950-1989-input-srb.csv"}
                mortality: {method: given, file: rates.csv}
                migration: {method: given, file: rates.csv, timing: %s}
                """.formatted(oracle, timing));

        Map<String, Double> cells = Studies.cells(result, ResultTable.POPULATION, "population");
        for (String[] row : Csv.read(oracle.resolve("mexico-1950-1989-expected-" + timing + "-ages.csv"))
                .rows()) {
            assertClose(cells.get("main/total/" + row[0] + "/male/" + row[1]), row[2]);
            assertClose(cells.get("main/total/" + row[0] + "/female/" + row[1]), row[3]);
        }
        Map<String, Double> births = Studies.cells(result, ResultTable.FLOWS, "births");
        Map<String, Double> deaths = Studies.cells(result, ResultTable.FLOWS, "deaths");
        for (String[] row : Csv.read(oracle.resolve("mexico-1950-1989-expected-" + timing + "-totals.csv"))
                .rows()) {
            List<String> sexes = List.of("male", "female");
            for (int sex = 0; sex < 2; sex++) {
                assertClose(births.get("main/total/" + row[0] + "/" + sexes.get(sex)), row[1 + sex]);
                assertClose(deaths.get("main/total/" + row[0] + "/" + sexes.get(sex)), row[3 + sex]);
            }
        }
    }

    private static void assertClose(double actual, String expected) {
        assertThat(actual).isCloseTo(Double.parseDouble(expected), withinPercentage(1e-7));
    }
}
