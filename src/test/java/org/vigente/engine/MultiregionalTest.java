package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.engine.core.Language.ENGLISH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/** The multiregional method on a synthetic country of two regions, whose results can be worked out by hand. */
class MultiregionalTest {
    private static final String TRANSITIONS =
            "observations: [{source: census, kind: transitions, file: od.csv, census-date: 2010-01-01}]\n";

    @TempDir
    Path directory;

    /** Each region has 1,000 people of each sex and age to 39. Nobody is born, and nobody dies before 99. */
    @BeforeEach
    void writeCountry() {
        var base = new StringBuilder("region,sex,age,population\n");
        var rates = new StringBuilder("sex,age,asfr,mx\n");
        var flows = new StringBuilder("origin,destination,sex,age,persons\n");
        for (String sex : List.of("female", "male")) {
            for (int age = 0; age <= 100; age++) {
                base.append("A,%s,%d,%d\nB,%1$s,%2$d,%3$d\n".formatted(sex, age, age < 40 ? 1000 : 0));
                rates.append("%s,%d,0,%d\n".formatted(sex, age, age < 99 ? 0 : 1));
            }
            for (int age = 5; age <= 85; age += 5) {
                flows.append(
                        "A,A,%s,%d,800\nA,B,%1$s,%2$d,200\nB,B,%1$s,%2$d,950\nB,A,%1$s,%2$d,50\n".formatted(sex, age));
            }
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(directory, "rates.csv", rates);
        Studies.write(directory, "od.csv", flows);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void fiveYearsGiveBackTheCensusSharesInEitherStep(int step) {
        Result result = project(step, TRANSITIONS + "internal-migration: {method: multiregional}");

        assertThat(people(result, "main", "A", 2015)).isCloseTo(40_000 * 2 * (0.8 + 0.05), within(0.01));
        assertThat(origin(result, "B", "A", 2015)).isCloseTo(80_000 * 0.2, within(0.01));
        assertThat(origin(result, "A", "B", 2020)).isCloseTo(80_000 * (0.05 * 0.8 + 0.95 * 0.05), within(0.01));
        assertThat(origin(result, "total", "A", 2020)).isCloseTo(80_000, within(0.01));
    }

    @Test
    void aScenarioScalesOnlyItsFlowsInItsYears() {
        Result result = project(5, TRANSITIONS + """
                internal-migration: {method: multiregional}
                scenarios:
                  stay: {internal-migration: {scale: [{origin: A, from: 2015, until: 2019, factor: 0.5}]}}
                """);

        assertThat(people(result, "stay", "A", 2015)).isEqualTo(people(result, "main", "A", 2015));
        assertThat(people(result, "stay", "A", 2020)).isCloseTo(68_000 * 0.9 + 92_000 * 0.05, within(0.01));
    }

    /** Rates a and b each way leave a / (a + b) (1 - exp(-(a + b))) of A's people in B after a year. */
    @Test
    void movesAreEventsOfWhichOnePersonMayMakeSeveral() {
        var moves = new StringBuilder("year,origin,destination,sex,age,count\n");
        for (String sex : List.of("female", "male")) {
            for (int age = 0; age < 45; age++) {
                moves.append("2010,A,B,%s,%d,%d\n2010,B,A,%1$s,%2$d,%3$d\n"
                        .formatted(sex, age, age > 0 && age < 40 ? 300 : 0));
            }
        }
        Studies.write(directory, "moves.csv", moves);
        Result result = project(
                1,
                "observations: [{source: register, kind: moves, file: moves.csv}]\n"
                        + "internal-migration: {method: multiregional}");

        double found = origin(result, "B", "A", 2012) / 80_000;
        assertThat(found).isCloseTo(0.5 * (1 - Math.exp(-0.6)), within(0.012));
        assertThat(Studies.warningCodes(result)).doesNotContain("moves-without-pairs", "no-internal-flows");
    }

    @Test
    void withNoFlowsItSaysSoAndEqualsTheRegionsAlone() {
        Result result = project(1, "internal-migration: {method: multiregional}");

        assertThat(Studies.warningCodes(result)).contains("no-internal-flows");
        assertThat(Studies.cells(result, ResultTable.POPULATION, "population"))
                .isEqualTo(Studies.cells(project(1, ""), ResultTable.POPULATION, "population"));
    }

    @Test
    void aMisspeltRegionInAScaleIsNamed() {
        assertThatThrownBy(() ->
                        project(1, "internal-migration: {method: multiregional, scale: [{origin: Aa, factor: 2}]}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("scale.origin")
                .hasMessageContaining("Did you mean 'A'");
    }

    @Test
    void theChecksAreQuietOnASoundCountryAndNameAnUnsoundRegion() throws IOException {
        SyntheticCountry.write(directory, 1);
        String study = "name: checked\nhorizon: 2035\nbase: {file: base.csv, date: 2010-06-30}\n"
                + SyntheticCountry.OBSERVATIONS;
        assertThat(Studies.warningCodes(Studies.project(directory, study)))
                .noneMatch(code -> code.startsWith("unusual"));

        String base = Files.readString(directory.resolve("base.csv"));
        Studies.write(directory, "base.csv", base.replaceFirst("South,male,20,\\d+", "South,male,20,6000"));
        Result result = Studies.project(directory, study);
        assertThat(Studies.warningCodes(result)).contains("unusual-sex-ratio", "unusual-growth");
        assertThat(result.warnings())
                .filteredOn(warning -> warning.code().startsWith("unusual"))
                .allMatch(warning -> ENGLISH.word(warning.message()).contains("South")
                        && !ENGLISH.word(warning.message()).contains("North"));
    }

    private Result project(int step, String more) {
        return Studies.project(directory, """
                name: two
                base: {file: base.csv, date: 2010-01-01}
                horizon: 2020
                step: %d
                fertility: {method: given, file: rates.csv}
                mortality: {method: given, file: rates.csv}
                """.formatted(step) + more);
    }

    private static double people(Result result, String scenario, String region, int year) {
        return Studies.sum(
                result, ResultTable.POPULATION, "population", "scenario", scenario, "region", region, "year", year);
    }

    private static double origin(Result result, String region, String origin, int year) {
        return Studies.sum(
                result,
                ResultTable.ORIGINS,
                "population",
                "scenario",
                "main",
                "region",
                region,
                "origin",
                origin,
                "year",
                year);
    }
}
