package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vigente.engine.stage.calibration.SyntheticRegister.START;
import static org.vigente.engine.stage.calibration.SyntheticRegister.birth;
import static org.vigente.engine.stage.calibration.SyntheticRegister.births;
import static org.vigente.engine.stage.calibration.SyntheticRegister.events;
import static org.vigente.engine.stage.calibration.SyntheticRegister.monthly;
import static org.vigente.engine.stage.calibration.SyntheticRegister.result;
import static org.vigente.engine.stage.calibration.SyntheticRegister.snapshot;
import static org.vigente.engine.stage.calibration.SyntheticRegister.status;
import static org.vigente.engine.stage.calibration.SyntheticRegister.truth;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.Engine;
import org.vigente.engine.Invariants;
import org.vigente.engine.Outcome;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.calibration.SyntheticRegister.Sent;
import org.vigente.formats.read.study.LoadedStudy;

class LiveRegisterTest {
    private static final int NOW = 12 * 2018 + 5;
    private static final double[] DELAYS = {0.2, 0.25, 0.3, 0.15, 0.05, 0.05};
    private static final double[] UNDATED = {};
    private static final Sent ALL = (region, occurred, registered) -> 1;

    @TempDir
    Path directory;

    private LoadedStudy loaded;

    @BeforeEach
    void load() {
        loaded = SyntheticRegister.study(directory, "");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void thinMonthsAreNowcastEvenIfNothingIsEverReportedInItsOwnMonth(double prompt) {
        Result result = result(loaded, events(NOW, new double[] {prompt, 0.3 - prompt, 0.4, 0.3}, ALL));
        for (int month = NOW - 2; month <= NOW; month++) {
            assertThat(births(result, "total", month)).isCloseTo(truth(month), withinPercentage(5));
            assertThat(births(result, "South", month)).isCloseTo(truth(1, month), withinPercentage(8));
            assertThat(status(result, month)).isEqualTo("nowcast");
        }
        assertThat(status(result, NOW - 5)).isEqualTo("estimate");
        assertThat(status(result, NOW + 1)).isEqualTo("projection");
        Invariants.peopleAreConserved(Engine.validate(loaded.definition()), result);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.3, 0.6, 0.8})
    void aMonthOfRegistrationThatIsNotOverIsNoFall(double elapsed) {
        Result result =
                result(loaded, events(NOW, DELAYS, (region, occurred, registered) -> registered == NOW ? elapsed : 1));
        for (int month = NOW - 3; month <= NOW; month++) {
            assertThat(births(result, "total", month)).isCloseTo(truth(month), withinPercentage(5));
        }
    }

    @Test
    void norIsAnUndatedMonthThatIsStillBeingSent() {
        Result result =
                result(loaded, events(NOW, UNDATED, (region, occurred, registered) -> occurred == NOW ? 0.6 : 1));
        assertThat(births(result, "total", NOW)).isCloseTo(truth(NOW), withinPercentage(5));
    }

    @Test
    void theRestOfTheYearFollowsTheSeason() {
        Result result = result(loaded, events(NOW, UNDATED, ALL));
        assertThat(births(result, "total", NOW + 7) / births(result, "total", NOW + 1))
                .isCloseTo(truth(NOW + 7) / truth(NOW + 1), withinPercentage(4));
    }

    @Test
    void aStrayRegistrationDateDoesNotCompleteTheTriangle() {
        double before = births(result(loaded, events(NOW, DELAYS, ALL)), "total", NOW);
        Tally stray = events(NOW, DELAYS, ALL)
                .add(birth(0, NOW - 1).registered(NOW + 40).build(), Kind.BIRTHS.unit());
        // The stray changes the regions' shares of the late births, and so how their sum is rounded.
        assertThat(births(result(loaded, stray), "total", NOW)).isCloseTo(before, within(4 * Math.ulp(before)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2011, 2016})
    void aLateBirthRerunsNoEarlierYearAndMovesNoCellByMuchMoreThanOne(int year) {
        var engine = new Engine();
        Result before = Studies.revise(engine, loaded, snapshot(loaded, events(NOW, DELAYS, ALL)))
                .result();
        Tally more = events(NOW, DELAYS, ALL)
                .add(birth(1, 12 * year + 3).registered(NOW).build(), Kind.BIRTHS.unit());
        Outcome.Computed after = Studies.revise(engine, loaded, snapshot(loaded, more));
        assertThat(after.steps())
                .filteredOn(step ->
                        step.name().startsWith("estimate ") && step.name().compareTo("estimate " + year) < 0)
                .isNotEmpty()
                .allMatch(Outcome.LineageStep::reused);
        Map<String, Double> cells = Studies.cells(before, ResultTable.POPULATION, "population");
        Studies.cells(after.result(), ResultTable.POPULATION, "population")
                .forEach((cell, persons) -> assertThat(persons).as(cell).isCloseTo(cells.get(cell), within(1.5)));
        assertThat(after.result().digest()).isEqualTo(result(loaded, more).digest());
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 4", "false, 1, 4", "true, 0, 4", "false, 0, 4", "true, 0, 2", "false, 0, 1", "true, 1, 2"})
    void aRegionThatStopsIsModelledAndFlagged(boolean dated, int stopped, int months) {
        String name = SyntheticCountry.REGIONS.get(stopped);
        Tally events = events(
                NOW,
                dated ? DELAYS : UNDATED,
                (region, occurred, registered) -> region == stopped && registered > NOW - months ? 0 : 1);
        Result result = result(loaded, events);
        for (int month = NOW - 8; month <= NOW; month++) {
            assertThat(births(result, name, month))
                    .as("month " + month)
                    .isCloseTo(truth(stopped, month), withinPercentage(10));
            assertThat(births(result, "total", month)).isCloseTo(truth(month), withinPercentage(6));
        }
        assertThat(status(result, NOW)).isEqualTo("nowcast");
        assertThat(Studies.warningCodes(result)).contains("region-silent");
        assertThat(alerts(events, NOW + 1)).containsExactly(Monitor.REGION_SILENT);
        Invariants.peopleAreConserved(Engine.validate(loaded.definition()), result);
    }

    @Test
    void aRegionThatIsOnlySlowIsNotSilentAndGetsItsOwnLateEvents() {
        Tally events = events(
                NOW,
                new double[] {0.5, 0.5},
                (region, occurred, registered) -> region != 1 ? 1 : 2 * (registered - occurred));
        Result result = result(loaded, events);
        assertThat(Studies.warningCodes(result)).doesNotContain("region-silent");
        assertThat(births(result, "South", NOW)).isCloseTo(truth(1, NOW), withinPercentage(8));
    }

    @Test
    void theMonitorSeesSilenceAndJumpsAndNothingElse() {
        assertThat(alerts(events(NOW, DELAYS, ALL), NOW + 2)).isEmpty();
        assertThat(alerts(events(NOW, DELAYS, ALL), NOW + 3)).containsExactly(Monitor.SOURCE_SILENT);
        assertThat(alerts(events(NOW, UNDATED, ALL), NOW + 3)).isEmpty();
        assertThat(alerts(events(NOW, UNDATED, ALL), NOW + 9)).containsExactly(Monitor.SOURCE_SILENT);
        Sent doubled = (region, occurred, registered) -> occurred >= NOW - 1 ? 2 : 1;
        assertThat(alerts(events(NOW, DELAYS, doubled), NOW + 1)).containsOnly(Monitor.COUNT_JUMP);
        assertThat(alerts(events(NOW, UNDATED, doubled), NOW + 1)).containsOnly(Monitor.COUNT_JUMP);
    }

    @Test
    void cutOffsCountByCohortOrByPeriodAndNoneCountsAll() {
        var tally = new Tally();
        for (int month = START; month <= NOW; month++) {
            tally.add(birth(0, month).registered(month).build(), 100_000_000L);
        }
        tally.add(birth(0, 12 * 2013).registered(12 * 2013 + 23).build(), 10_000_000L);
        tally.add(birth(0, 12 * 2013).registered(12 * 2013 + 24).build(), 1_000_000L);
        Map.of(
                        "{method: cohort, months: 23}",
                        List.of(1210, 1200),
                        "{method: period, months: 23}",
                        List.of(1200, 1210),
                        "none",
                        List.of(1211, 1200))
                .forEach((method, expected) -> {
                    LoadedStudy study =
                            SyntheticRegister.study(directory, "corrections: {late-registration: " + method + "}");
                    Result result = result(study, tally);
                    for (int i = 0; i < 2; i++) {
                        assertThat(Studies.indicator(result, "births", 2013 + i))
                                .as(method)
                                .isCloseTo(expected.get(i), within(1e-6));
                    }
                    assertThat(monthly(result, "registered", "births", "total", 12 * 2013))
                            .isEqualTo(111);
                });
    }

    @Test
    void countsByYearAreRaisedAsEarlierYearsRose() {
        var tally = new Tally();
        for (int year = 2010; year <= 2018; year++) {
            for (int delay = 0; delay < 2 && year + delay <= 2018; delay++) {
                Cell cell = Cell.in(Period.ofYear(year))
                        .registered(12 * (year + delay) + 11)
                        .build();
                tally.add(cell, (delay == 0 ? 800 : 200) * Kind.BIRTHS.unit());
            }
        }
        assertThat(Studies.indicator(result(loaded, tally), "births", 2018)).isCloseTo(1000, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.97, 2020, ''", "0.6, 2020, count-jump", "0.97, 2021, source-silent"})
    void aYearlySourceIsWatchedByTheYear(double change, int today, String expected) {
        var tally = new Tally();
        for (int year = 2012; year <= 2018; year++) {
            tally.add(
                    Cell.in(Period.ofYear(year)).build(),
                    Math.round(3000 * (year == 2018 ? change : 1)) * Kind.BIRTHS.unit());
        }
        assertThat(String.join(",", alerts(tally, 12 * today))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"2018, 1, ''", "2017, 1, ''", "2018, 0.5, count-jump"})
    void aYearImportedForOneRegionIsComparedWithThatRegionAlone(int partial, double change, String expected) {
        var tally = new Tally();
        for (int year = 2012; year <= 2018; year++) {
            for (String region : SyntheticCountry.REGIONS.subList(0, year == partial ? 1 : 2)) {
                tally.add(
                        Cell.in(Period.ofYear(year)).region(region).build(),
                        Math.round(3000 * (year == 2018 ? change : 1)) * Kind.BIRTHS.unit());
            }
        }
        Snapshot snapshot = loaded.snapshot()
                .with(new ImportHistory(Kind.BIRTHS, List.of(tally.toImport(Kind.BIRTHS, false, false)))
                        .counts(loaded.study().sources(Kind.BIRTHS).get(0).source(), List.of(), List.of()));
        assertThat(Monitor.check(loaded.study(), snapshot, LocalDate.of(2020, 1, 15)).stream()
                        .map(Monitor.Alert::code)
                        .collect(Collectors.joining(",")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 500})
    void datedEventsAmongUndatedYearsAddOnlyThemselves(int each) {
        var tally = new Tally();
        for (int year = 2010; year <= 2018; year++) {
            tally.add(Cell.in(Period.ofYear(year)).build(), 30_000 * Kind.BIRTHS.unit());
        }
        for (int[] years : new int[][] {{2015, 2015}, {2015, 2019}, {2018, 2019}}) {
            tally.add(
                    Cell.in(Period.ofYear(years[0]))
                            .registered(12 * years[1] + 2)
                            .build(),
                    each * Kind.BIRTHS.unit());
            tally.add(birth(0, 12 * years[0]).registered(12 * years[1] + 2).build(), each * Kind.BIRTHS.unit());
        }
        Result result = result(loaded, tally);
        assertThat(Studies.cells(result, ResultTable.COMPONENTS, "late").values())
                .containsOnly(0.0);
        assertThat(Studies.indicator(result, "births", 2018)).isCloseTo(30_000 + 2 * each, within(1e-6));
    }

    private List<String> alerts(Tally events, int month) {
        return Monitor.check(
                        Engine.validate(loaded.definition()),
                        snapshot(loaded, events),
                        Period.yearMonth(month).atDay(15))
                .stream()
                .map(Monitor.Alert::code)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2010-01-01", "2010-06-30"})
    void withNothingObservedTheFirstTwoYearsStillHaveTheirMonths(String base) {
        String study = SyntheticRegister.STUDY.replace("2010-01-01", base).replaceAll("(?s)observations:.*", "");
        LoadedStudy given = Studies.load(directory, study + "fertility: {method: given, file: given.csv}");
        Result result = Studies.revise(new Engine(), given, given.snapshot()).result();
        for (int year = 2010; year <= 2011; year++) {
            double sum = 0;
            for (int month = 12 * year; month < 12 * year + 12; month++) {
                sum += births(result, "total", month);
            }
            assertThat(sum).isPositive().isCloseTo(Studies.indicator(result, "births", year), within(1e-6));
        }
        assertThat(monthly(result, "estimate", "population", "total", base.endsWith("01") ? START : START + 6))
                .isCloseTo(Studies.indicator(result, "population", 2010), within(1e-6));
        assertThat(monthly(result, "estimate", "population", "total", START))
                .isNotEqualTo(monthly(result, "estimate", "population", "total", START + 1));
    }
}
