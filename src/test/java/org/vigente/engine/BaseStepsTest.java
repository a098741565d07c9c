package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.engine.core.Language.ENGLISH;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

class BaseStepsTest {
    private static final String HEAD = "name: synthetic\nhorizon: 2012\nopen-age: 60\n";
    private static final String SOURCES = """
            fertility: {method: given, file: rates.csv}
            mortality: {method: given, file: rates.csv}
            observations: [{source: births, kind: births, file: births.csv}]
            """;

    @TempDir
    Path directory;

    /** 1,000 women and 1,000 men of each age, three quarters in the north, and nobody dying young. */
    @BeforeEach
    void writeFiles() {
        var base = new StringBuilder("region,sex,age,population\n");
        var heaped = new StringBuilder("sex,age,population\n");
        var rates = new StringBuilder("age,asfr,mx\n");
        for (int age = 0; age <= 60; age++) {
            for (String sex : List.of("female", "male")) {
                base.append("North,%s,%d,750\nSouth,%s,%d,250\n".formatted(sex, age, sex, age));
                heaped.append("%s,%d,%d\n".formatted(sex, age, age % 5 == 0 ? 1400 : 900));
            }
            rates.append(age + "," + (age >= 20 && age < 40 ? "0.1" : "0") + "," + (age == 60 ? "0.5" : "0") + "\n");
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(directory, "heaped.csv", heaped);
        Studies.write(directory, "rates.csv", rates);
        Studies.write(
                directory,
                "births.csv",
                "year,births\n2007,1000\n2008,3000\n2009,2050\n2010,2460\n2011,2000\n2012,2000\n");
    }

    @Test
    void childrenAreTheSurvivorsOfBirthsAndRegionsKeepTheirShares() {
        Result result = project("base: {file: base.csv, date: 2010-06-30, children-from-births: 5}");
        assertThat(people(result, "total", 2010, 0)).isCloseTo((2050 + 2460) / 2.0, within(1.0));
        assertThat(people(result, "total", 2010, 1)).isCloseTo((3000 + 2050) / 2.0, within(1.0));
        assertThat(people(result, "South", 2010, 1)).isCloseTo((3000 + 2050) / 8.0, within(1.0));
        assertThat(people(result, "total", 2010, 3)).isEqualTo(2000);
        assertThat(result.warnings())
                .anyMatch(warning -> ENGLISH.word(warning.message()).contains("children aged 3, 4,"));
    }

    @Test
    void agesGoBackToTheCohortsTheyWereBornIn() {
        String frame = "reference-date: 01-01\nbase: {file: base.csv, date: 2010-06-30, children-from-births: 3";
        Result weighted = project(frame + ", cohorts: births}");
        assertThat(people(weighted, "total", 2011, 2)).isCloseTo(3000, within(2.0));
        assertThat(people(weighted, "total", 2011, 1)).isCloseTo(2050, within(2.0));
        assertThat(people(weighted, "total", 2010, 1)).isCloseTo(3000, within(2.0));
        assertThat(people(project(frame + "}"), "total", 2011, 2)).isCloseTo((2525 + 2000) / 2.0, within(2.0));
    }

    @Test
    void smoothingRemovesHeapingFromABaseAndFromABenchmark() {
        Result base = project("base: {file: heaped.csv, date: 2010-06-30, smooth: {from: 30, to: 54}}");
        assertThat(people(base, "total", 2010, 40)).isCloseTo(2000, within(1e-6));
        assertThat(people(base, "total", 2010, 25)).isEqualTo(2800);
        Result benchmark = project("""
                base: {file: base.csv, date: 2010-06-30}
                benchmarks: [{file: heaped.csv, date: 2012-06-30, smooth: {to: 54}, children-from-births: 2}]""");
        assertThat(people(benchmark, "total", 2012, 40)).isCloseTo(2000, within(1e-6));
        assertThat(people(benchmark, "total", 2012, 25)).isCloseTo(2800, within(1e-6));
        assertThat(people(benchmark, "total", 2012, 0)).isCloseTo(2000, within(1.0));
    }

    @Test
    void regionsAgreeWithANationalTableAndWithTheirOwnTotals() {
        Studies.write(directory, "totals.csv", "region,population\nNorth,61400\nSouth,61400\n");
        Result one = project("base: {file: base.csv, date: 2010-06-30, agree-with: heaped.csv}");
        assertThat(people(one, "South", 2010, 40)).isCloseTo(700, within(1e-6));
        Result both = project("base: {file: base.csv, date: 2010-06-30, agree-with: [totals.csv, heaped.csv]}");
        assertThat(people(both, "total", 2010, 40)).isCloseTo(2800, within(1e-6));
        assertThat(people(both, "South", 2010, 40)).isCloseTo(1400, within(1e-6));
    }

    @Test
    void aLateBirthRerunsNoBaseStepAndNoEarlierYearUnlessItIsOfTheBasesChildren() {
        LoadedStudy loaded = Studies.load(
                directory,
                HEAD + "base: {file: base.csv, date: 2010-06-30, children-from-births: 3, cohorts: births}\n"
                        + SOURCES);
        var engine = new Engine();
        Result first = Studies.revise(engine, loaded, loaded.snapshot()).result();
        assertThat(Studies.revise(engine, loaded, withBirth(loaded, 2012)).steps())
                .filteredOn(
                        step -> step.name().startsWith("base") || step.name().matches("estimate 201[01]"))
                .hasSizeGreaterThanOrEqualTo(4)
                .allMatch(Outcome.LineageStep::reused);
        Result revised = Studies.revise(engine, loaded, withBirth(loaded, 2008)).result();
        assertThat(Studies.indicator(revised, "population", 2010) - Studies.indicator(first, "population", 2010))
                .isCloseTo(1, within(0.01));
        assertThat(revised.digest())
                .isEqualTo(Studies.revise(new Engine(), loaded, withBirth(loaded, 2008))
                        .result()
                        .digest());
    }

    @Test
    void anEvenWindowIsRefusedWithItsKey() {
        assertThatThrownBy(() -> project("base: {file: base.csv, date: 2010-06-30, smooth: {ages: 4}}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("base.smooth.ages");
    }

    private static Snapshot withBirth(LoadedStudy loaded, int year) {
        return Studies.withEvents(loaded, "births", Kind.BIRTHS, Studies.one(Cell.in(Period.ofMonth(year, 3))));
    }

    private Result project(String frame) {
        return Studies.project(directory, HEAD + frame + "\n" + SOURCES);
    }

    private static double people(Result result, String region, int year, int age) {
        return Studies.sum(result, ResultTable.POPULATION, "population", "region", region, "year", year, "age", age);
    }
}
