package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/** Splits, mergers and transfers in a synthetic country whose regions have the same births and deaths every year. */
class BoundariesTest {
    private static final String SPLIT = "boundaries: [{date: 2014-01-01, split: A, into: {C: 0.25}}]";

    @TempDir
    Path directory;

    @Test
    void aSplitChangesNoNationalTotalAndShowsNoFallInBirths() {
        base("A:1000 B:500");
        events("A:800 B:400", "A:800 B:400", "A:800 B:400");
        Result whole = project("");
        events("A:800 B:400", "A:600 C:200 B:400", "A:600 C:200 B:400");
        Result split = project(SPLIT);

        for (int year = 2010; year <= 2016; year++) {
            assertThat(births(split, "A", year)).isCloseTo(600, within(1e-6));
            assertThat(births(split, "C", year)).isCloseTo(200, within(1e-6));
        }
        for (int year = 2010; year <= 2030; year++) {
            assertThat(Studies.indicator(split, "population", year))
                    .isCloseTo(Studies.indicator(whole, "population", year), within(1e-3));
        }
        assertThat(Studies.warningCodes(split)).isEqualTo(Studies.warningCodes(whole));
    }

    @Test
    void theYearOfASplitIsPartlyInEachSetOfBoundaries() {
        base("A:1000 B:500");
        events("A:800 B:400", "A:700 C:100 B:400", "A:600 C:200 B:400");

        Result result = project(SPLIT.replace("2014-01-01", "2014-07-01"));

        assertThat(births(result, "C", 2014)).isCloseTo(200, within(1e-5));
    }

    @Test
    void aBaseInTheNewBoundariesGivesTheShares() {
        base("A:750 C:250 B:500");
        events("A:800 B:400", "A:600 C:200 B:400", "A:600 C:200 B:400");

        Result result = project("boundaries: [{date: 2014-01-01, split: A, into: [A, C]}]");

        assertThat(births(result, "C", 2012)).isCloseTo(200, within(1e-6));
        assertThat(people(result, "C", 2010)).isCloseTo(people(result, "A", 2010) / 3, within(1e-6));
    }

    @Test
    void aMergedNameStillReachesItsNewRegion() {
        base("A:1000 B:500 D:500");
        events("A:800 B:400 D:400", "AB:1200 D:400", "AB:1100 B:100 D:400");

        Result result = project("boundaries: [{date: 2014-01-01, merge: [A, B], into: AB}]");

        for (int year = 2010; year <= 2016; year++) {
            assertThat(births(result, "AB", year)).isCloseTo(1200, within(1e-6));
        }
        assertThat(people(result, "AB", 2010)).isCloseTo(3 * people(result, "D", 2010), within(1e-6));
        assertThat(Studies.warningCodes(result)).doesNotContain("unknown-region");
    }

    @Test
    void aTransferMovesItsShareOfEarlierEventsUnlessTheSourceIsRecoded() {
        base("A:1000 B:500");
        events("A:800 B:400", "A:720 B:480", "A:720 B:480");
        String transfer = "boundaries: [{date: 2014-01-01, transfer: 0.1, from: A, to: B}]";

        assertThat(births(project(transfer), "B", 2013)).isCloseTo(480, within(1e-6));
        Result recoded = Studies.project(
                directory, study(transfer).replace("kind: births,", "kind: births, boundaries: latest,"));
        assertThat(births(recoded, "B", 2013)).isCloseTo(400, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            date: 2014-01-01, split: Aa, into: {C: 0.2}         | no region 'Aa'
            date: 2014-01-01, split: A, into: {C: 0.7, D: 0.7}  | sum to at most 1
            date: 2014-01-01, split: A, into: [C, D]            | give each its share
            date: 2014-01-01, transfer: 0.1, from: A, to: Bb    | Did you mean 'B'
            date: 2014-01-01, merge: [Aa, B], into: C           | no region 'Aa'
            date: 2005-01-01, merge: [A, B], into: B            | the base still has it
            """)
    void aMistakeIsNamed(String change, String message) {
        base("A:1000 B:500");
        events("A:800", "A:800", "A:800");

        assertThatThrownBy(() -> project("boundaries: [{" + change + "}]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private void base(String sizes) {
        var table = new StringBuilder("region,sex,age,population\n");
        for (String region : sizes.split(" ", -1)) {
            String[] parts = region.split(":", -1);
            for (int age = 0; age <= 85; age += 5) {
                double people = Integer.parseInt(parts[1]) * (100 - age) / 25.0;
                table.append("%s,female,%d,%s\n%1$s,male,%2$d,%3$s\n".formatted(parts[0], age, people));
            }
        }
        Studies.write(directory, "base.csv", table);
    }

    private void events(String before2014, String in2014, String after2014) {
        var table = new StringBuilder("year,region,births,deaths\n");
        for (int year = 2010; year <= 2016; year++) {
            for (String region : (year < 2014 ? before2014 : year == 2014 ? in2014 : after2014).split(" ", -1)) {
                String[] parts = region.split(":", -1);
                table.append("%d,%s,%s,%d\n".formatted(year, parts[0], parts[1], Integer.parseInt(parts[1]) / 2));
            }
        }
        Studies.write(directory, "events.csv", table);
    }

    private Result project(String more) {
        return Studies.project(directory, study(more));
    }

    private static String study(String more) {
        return """
                name: redrawn
                base: {file: base.csv, date: 2010-01-01}
                horizon: 2030
                observations:
                  - {source: births, kind: births, file: events.csv}
                  - {source: deaths, kind: deaths, file: events.csv}
                """ + more;
    }

    private static double births(Result result, String region, int year) {
        return Studies.sum(
                result, ResultTable.COMPONENTS, "estimate", "region", region, "year", year, "component", "births");
    }

    private static double people(Result result, String region, int year) {
        return Studies.sum(result, ResultTable.POPULATION, "population", "region", region, "year", year);
    }
}
