package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vigente.engine.core.Language.ENGLISH;
import static org.vigente.engine.result.ResultTable.COMPONENTS;
import static org.vigente.engine.result.ResultTable.FLOWS;
import static org.vigente.engine.result.ResultTable.POPULATION;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** How gaps, several sources, unknowns and late events reach the tables. */
class EvidenceRulesTest {
    private static final String FRAME = "name: s\nhorizon: 2030\nbase: {file: base.csv, date: 2010-06-30}\n";
    private static final String DEATHS = "observations:\n  - {source: deaths, kind: deaths, file: deaths.csv}\n";

    @TempDir
    Path directory;

    @BeforeEach
    void writeFiles() {
        SyntheticCountry.write(directory, 1);
    }

    @Test
    void aMissingYearIsImputedAndNotZero() {
        Result result = Studies.project(directory, FRAME + SyntheticCountry.OBSERVATIONS);

        assertThat(Studies.status(result, COMPONENTS, 2014, "births")).isEqualTo("imputed");
        assertThat(births(result, "registered", "total", 2014)).isZero();
        assertThat(births(result, "estimate", "total", 2014))
                .isCloseTo(births(result, "estimate", "total", 2013), withinPercentage(8));
        assertThat(Studies.status(result, POPULATION, 2019)).isEqualTo("estimate");
        assertThat(Studies.status(result, POPULATION, 2020)).isEqualTo("nowcast");
        assertThat(Studies.status(result, POPULATION, 2021)).isEqualTo("projection");
    }

    @Test
    void theFirstSourceGivesTheTotalAndALaterOneItsBreakdown() {
        Result result = withBirths(
                "year,births\n2011,2000\n", "year,region,births\n2011,North,300\n2011,South,690\n2011,Isla,10\n");

        assertThat(births(result, "registered", "total", 2011)).isEqualTo(2000);
        assertThat(births(result, "estimate", "South", 2011)).isCloseTo(1380, within(1e-6));
    }

    @Test
    void aSourceThatCoversTheWholeYearBeatsAnEarlierOneThatCoversPartOfIt() {
        Result result = withBirths("year,month,births\n2011,1,170\n2011,2,160\n", "year,births\n2011,2100\n");

        assertThat(births(result, "estimate", "total", 2011)).isCloseTo(2100, within(1e-6));
    }

    @Test
    void unknownsAreSharedOutStrangersReportedAndNonResidentsLeftOut() {
        Result result = withBirths("""
                year,region,births
                2011,north,1200
                2011,SOUTH,600
                2011,Isla,0
                2011,unknown,60
                2011,Atlantis,30
                2011,abroad,11
                """);

        assertThat(births(result, "registered", "total", 2011)).isEqualTo(1890);
        assertThat(births(result, "estimate", "North", 2011)).isCloseTo(1260, within(1e-6));
        assertThat(result.warnings())
                .anyMatch(warning -> ENGLISH.word(warning.message()).contains("Atlantis"));
        assertThat(Studies.sum(result, ResultTable.CALIBRATION, "value", "quantity", "non_residents"))
                .isEqualTo(11);
    }

    @Test
    void aRegionWithoutRowsIsModelledAndFlagged() {
        Result result = withBirths(
                "year,region,births\n2011,North,1200\n2011,South,600\n2011,Isla,4\n2012,North,1200\n2012,Isla,4\n");

        assertThat(births(result, "estimate", "South", 2012)).isCloseTo(600, withinPercentage(10));
        assertThat(Studies.status(result, COMPONENTS, 2012, "births")).isEqualTo("nowcast");
    }

    @Test
    void aYearInProgressIsCompletedFromItsMonthsAndTheModel() {
        var months = new StringBuilder("year,month,births\n");
        for (int month = 0; month < 18; month++) {
            months.append(2011 + month / 12).append(',').append(month % 12 + 1).append(",150\n");
        }
        Result result = withBirths(months.toString());

        assertThat(births(result, "registered", "total", 2012)).isEqualTo(900);
        assertThat(births(result, "estimate", "total", 2012)).isCloseTo(1800, withinPercentage(2));
        assertThat(Studies.status(result, COMPONENTS, 2012, "births")).isEqualTo("nowcast");
    }

    @Test
    void aYearThatNoPopulationCouldHaveHadCountsButIsNotProjected() {
        for (int reported : new int[] {0, 30_000}) {
            Result result = withBirths("year,births\n2010,2000\n2011,2000\n2012," + reported + "\n");

            assertThat(births(result, "estimate", "total", 2012)).isCloseTo(reported, within(1e-6));
            assertThat(births(result, "estimate", "total", 2014)).isCloseTo(2000, withinPercentage(10));
            assertThat(Studies.warningCodes(result)).contains("implausible-year");
        }
    }

    @Test
    void aMidYearStepTakesHalfOfEachCalendarYear() {
        Result result = withBirths("year,births\n2010,1800\n2011,2200\n");

        assertThat(Studies.sum(result, FLOWS, "births", "region", "total", "year", 2010))
                .isCloseTo(2000, within(1e-6));
    }

    @Test
    void aLexisTriangleDecidesWhichCohortLosesThePerson() {
        Map<String, Double> lower = afterDeathsAtForty("lower");
        Map<String, Double> upper = afterDeathsAtForty("upper");

        assertThat(upper.get("main/North/2011/female/40") - lower.get("main/North/2011/female/40"))
                .isCloseTo(100, within(1e-6));
        assertThat(lower.get("main/North/2011/female/41") - upper.get("main/North/2011/female/41"))
                .isCloseTo(100, within(1e-6));
    }

    @Test
    void aLateBirthMovesOnePersonAndRerunsNoEarlierYear() {
        LoadedStudy loaded = Studies.load(directory, FRAME + SyntheticCountry.OBSERVATIONS);
        var engine = new Engine();
        Result before = Studies.revise(engine, loaded, loaded.snapshot()).result();
        Tally birth = Studies.one(
                Cell.in(Period.ofMonth(2017, 12)).region("South").sex(0).age(29, 1));
        Outcome.Computed after =
                Studies.revise(engine, loaded, Studies.withEvents(loaded, "births", Kind.BIRTHS, birth));

        assertThat(births(after.result(), "registered", "total", 2017))
                .isEqualTo(births(before, "registered", "total", 2017) + 1);
        Map<String, Double> was = Studies.cells(before, POPULATION, "population");
        Studies.cells(after.result(), POPULATION, "population").forEach((key, persons) -> {
            int year = Integer.parseInt(key.split("/")[2]);
            if (year <= 2018) {
                assertThat(persons).as(key).isCloseTo(was.get(key), within(year < 2017 ? 0 : 1.05));
            }
        });
        assertThat(after.steps())
                .filteredOn(step -> step.name().matches("base.*|.* 20(0\\d|1[0-6])"))
                .isNotEmpty()
                .allMatch(Outcome.LineageStep::reused);
    }

    @Test
    void aStrayEventCoversNothingButAPlausibleRunOfMonthsDoes() {
        LoadedStudy loaded = Studies.load(directory, FRAME + SyntheticCountry.OBSERVATIONS);
        Result before = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        Tally events = Studies.one(Cell.in(Period.ofMonth(2024, 5)));
        Result stray = revised(loaded, events);
        for (int month = 1; month <= 12; month++) {
            events.add(Cell.in(Period.ofMonth(2020, month)).build(), 170 * Kind.BIRTHS.unit());
        }
        Result live = revised(loaded, events);

        assertThat(Studies.cells(stray, POPULATION, "population"))
                .isEqualTo(Studies.cells(before, POPULATION, "population"));
        assertThat(births(stray, "registered", "total", 2024)).isEqualTo(1);
        assertThat(births(live, "estimate", "total", 2020)).isCloseTo(2040, within(1e-6));
        assertThat(Studies.status(live, COMPONENTS, 2020, "births")).isEqualTo("estimate");
    }

    @Test
    void observedUntilIgnoresLaterYears() {
        Result result = Studies.project(directory, FRAME + "observed-until: 2016\n" + SyntheticCountry.OBSERVATIONS);

        assertThat(Studies.status(result, COMPONENTS, 2016, "births")).isEqualTo("estimate");
        assertThat(Studies.status(result, COMPONENTS, 2017, "births")).isEqualTo("projection");
    }

    @Test
    void ratesGiveTheLevelOnlyWhereThereAreNoCounts() {
        Studies.write(directory, "tfr.csv", "year,tfr\n2013,1.1\n2014,1.1\n");
        Result result = Studies.project(
                directory,
                FRAME + SyntheticCountry.OBSERVATIONS + "  - {source: survey, kind: rates, file: tfr.csv}\n");

        assertThat(Studies.indicator(result, "tfr", 2013)).isGreaterThan(1.7);
        assertThat(Studies.indicator(result, "tfr", 2014)).isCloseTo(1.1, within(1e-9));
    }

    @Test
    void aStudyWithNoBirthsWaitsAndSaysForWhat() {
        LoadedStudy loaded = Studies.load(directory, FRAME + DEATHS + "  - {source: ministry, kind: births}\n");

        assertThat(new Engine().revise(Engine.validate(loaded.definition()), loaded.snapshot()))
                .isInstanceOfSatisfying(
                        Outcome.Waiting.class,
                        waiting -> assertThat(Language.ENGLISH.word(waiting.reason()))
                                .contains("births", "ministry")
                                .doesNotContain("deaths"));
    }

    private Result revised(LoadedStudy loaded, Tally births) {
        Snapshot snapshot = Studies.withEvents(loaded, "births", Kind.BIRTHS, births);
        return Studies.revise(new Engine(), loaded, snapshot).result();
    }

    private Map<String, Double> afterDeathsAtForty(String triangle) {
        Studies.write(directory, "lexis.csv", """
                year,region,sex,age,triangle,deaths
                2010,North,female,40,%s,100
                2010,South,male,70,lower,10
                2010,Isla,male,70,lower,0
                """.formatted(triangle));
        return Studies.cells(Studies.project(directory, """
                name: s
                horizon: 2011
                base: {file: base.csv, date: 2010-01-01}
                observations:
                  - {source: births, kind: births, file: births.csv}
                  - {source: deaths, kind: deaths, file: lexis.csv}
                """), POPULATION, "population");
    }

    private Result withBirths(String... tables) {
        var study = new StringBuilder(FRAME + DEATHS);
        for (int i = 0; i < tables.length; i++) {
            Studies.write(directory, i + ".csv", tables[i]);
            study.append("  - {source: s%d, kind: births, file: %1$d.csv}\n".formatted(i));
        }
        return Studies.project(directory, study.toString());
    }

    private static double births(Result result, String figure, String region, int year) {
        return Studies.sum(result, COMPONENTS, figure, "region", region, "year", year, "component", "births");
    }
}
