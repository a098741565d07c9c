package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.analysis.backtest.RegionalBacktest;
import org.vigente.analysis.backtest.Replay;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.StatedMethod;

/** A synthetic country in which nobody dies before 85, and each year 2% of Rural's people aged 20 to 29 move to City. */
class InferredMigrationTest {
    private static final String STUDY = """
            name: s
            base: {file: %d.csv, date: %<d-01-01}
            horizon: 2040
            open-age: 85
            observations:
              - {source: b, kind: births, file: events.csv}
              - {source: d, kind: deaths, file: deaths.csv}
            """;
    private static final String CENSUS = "benchmarks: [{file: 2005.csv, date: 2005-01-01}]\n";
    private static final String STOCKS = "  - {source: register, kind: population, file: stocks.csv}\n";
    private static final List<String> REGIONS = List.of("City", "Rural");

    private final Map<Integer, double[][]> truth = new TreeMap<>();

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {CENSUS, STOCKS})
    void regionsGoOnAsTheirCountsShow(String evidence) {
        write(2000, 2010, year -> 0);

        LoadedStudy loaded = Studies.load(directory, STUDY.formatted(2010) + evidence);
        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();

        double moved = Sums.of(truth.get(2011)[0], 20, 30) - Sums.of(truth.get(2010)[0], 19, 29);
        // Ratios by five-year group place a move to within five years of age.
        assertThat(gained(result, 15, 35)).isCloseTo(moved, within(0.1 * moved));
        assertThat(gained(result, 35, 50)).isCloseTo(0, within(0.1 * moved));
        assertThat(Studies.sum(result, ResultTable.CALIBRATION, "value", "source", "City", "method", "residual"))
                .isBetween(3200.0, 3700.0);
        assertThat(Studies.sum(result, ResultTable.FLOWS, "net_internal", "region", "City", "year", 2007))
                .isZero();
        Invariants.peopleAreConserved(loaded.study(), result);
    }

    @Test
    void aStepOfFiveYearsMovesAsManyPeople() {
        write(2000, 2010, year -> 0);

        double yearly = movedBy2030("");

        assertThat(yearly).isGreaterThan(50_000);
        assertThat(movedBy2030("step: 5\n")).isCloseTo(yearly, within(0.05 * yearly));
    }

    @Test
    void stocksAfterTheBaseAreMatched() {
        write(2000, 2010, year -> 0);

        Result result = Studies.project(directory, STUDY.formatted(2000) + STOCKS);

        assertThat(people(result, "City", 2009, 30)).isCloseTo(truth.get(2009)[0][30], within(0.01));
    }

    @Test
    void aStockThatIsMatchedHasNoInterval() {
        write(2000, 2010, year -> 0);
        LoadedStudy loaded =
                Studies.load(directory, STUDY.formatted(2000) + STOCKS + "uncertainty: {trajectories: 40}\n");

        Result intervals = Engine.intervals(Studies.revise(new Engine(), loaded, loaded.snapshot()));

        Map<String, Double> low = Studies.cells(intervals, ResultTable.INTERVALS, "low95");
        Map<String, Double> high = Studies.cells(intervals, ResultTable.INTERVALS, "high95");
        assertThat(high.get("City/2009/population")).isEqualTo(low.get("City/2009/population"));
        assertThat(high.get("City/2010/population")).isGreaterThan(low.get("City/2010/population"));
    }

    @Test
    void theBacktestDoesNotSeeTheMovesAfterItsOrigin() {
        write(2000, 2012, year -> 0);
        Studies.write(directory, "moves.csv", "year,origin,destination,age,migrants\n2010,City,Rural,50,9000\n");
        String study = STUDY.formatted(2010) + STOCKS;

        assertThat(oneYearAhead(study + "  - {source: m, kind: moves, file: moves.csv}\n"))
                .isEqualTo(oneYearAhead(study));
    }

    private double oneYearAhead(String study) {
        LoadedStudy loaded = Studies.load(directory, study);
        return new RegionalBacktest(new Replay(loaded.study(), loaded.snapshot()))
                .trials(2010, Set.of(1))
                .get(0)
                .totals()
                .get("study");
    }

    @Test
    void aStockOf31DecemberIsThatOfTheNext1January() {
        write(2000, 2010, year -> 0);
        var stocks = new StringBuilder("Population on 31 December 2008\nregion,age,population\n");
        for (int region = 0; region < 2; region++) {
            for (int age = 0; age <= 85; age++) {
                stocks.append(String.format(
                        Locale.ROOT, "%s,%d,%.4f\n", REGIONS.get(region), age, 2 * truth.get(2009)[region][age]));
            }
        }
        Studies.write(directory, "stocks.csv", stocks.toString());

        Result result = Studies.project(directory, STUDY.formatted(2000) + STOCKS);

        assertThat(people(result, "City", 2009, 25)).isCloseTo(truth.get(2009)[0][25], within(0.01));
    }

    @Test
    void aRegistersResidualIsTakenForMigrationAndMostOfACensussIsNot() {
        write(2000, 2010, year -> 1000);

        double fromStocks = national(Studies.project(directory, STUDY.formatted(2010) + STOCKS));
        double fromCensuses = national(Studies.project(directory, STUDY.formatted(2010) + CENSUS));

        assertThat(fromStocks).isCloseTo(0.897 * 2000, within(15.0));
        assertThat(fromCensuses).isCloseTo(0.163 * 2000, within(15.0));
    }

    @Test
    void aStockOfSomeRegionsIsNotUsed() {
        write(2000, 2010, year -> 0);
        Studies.write(directory, "stocks.csv", "region,year,population\nCity,2005,5\n");

        Result result = Studies.project(directory, STUDY.formatted(2010) + STOCKS);

        assertThat(Studies.warningCodes(result)).contains("unusable-stock");
        assertThat(Studies.sum(result, ResultTable.FLOWS, "net_internal", "region", "City", "year", 2015))
                .isZero();
    }

    @Test
    void aCensusPutsItsErrorInTheYearsWhoseMigrantsWereNotCounted() {
        write(2000, 2010, year -> year < 2008 ? 500 : 20_000);
        Studies.write(
                directory,
                "migrants.csv",
                IntStream.range(2000, 2008)
                        .mapToObj(year -> year + ",City,29,1,1000\n")
                        .collect(Collectors.joining("", "year,region,age,age_span,net_migrants\n", "")));

        Result result = Studies.project(
                directory,
                STUDY.formatted(2000)
                        + "  - {source: m, kind: migrations, file: migrants.csv}\nbenchmarks: [{file: 2010.csv, date: 2010-01-01}]\n");

        // Spread evenly, the 78,000 uncounted migrants would put 2008 too high by 62,000.
        assertThat(total(result, "total", 2008))
                .isCloseTo(2 * (Sums.of(truth.get(2008)[0]) + Sums.of(truth.get(2008)[1])), within(2500.0));
    }

    @Test
    void theBacktestShowsWhichMethodSuitsTheRegions() {
        write(2000, 2020, year -> 0);
        LoadedStudy loaded = Studies.load(
                directory,
                STUDY.formatted(2010)
                        + "benchmarks: [{file: 2005.csv, date: 2005-01-01}, {file: 2020.csv, date: 2020-01-01}]\n");
        var backtest = new RegionalBacktest(new Replay(loaded.study(), loaded.snapshot()));

        assertThat(backtest.origins()).containsExactly(2010, 2020);
        assertThat(backtest.trials(2010, Set.of())).singleElement().satisfies(trial -> {
            assertThat(trial.year()).isEqualTo(2020);
            assertThat(trial.totals().get("constant-shares")).isGreaterThan(2);
            assertThat(trial.totals().get("study")).isBetween(0.01, 0.6);
            assertThat(trial.bySexAndAge().get("hamilton-perry")).isLessThan(0.6);
        });
    }

    /** The events are those before the last year, and the immigrants are of each sex, aged 30 at the year's end. */
    private void write(int first, int last, IntToDoubleFunction immigrants) {
        var people = new double[2][86];
        Arrays.stream(people).forEach(ages -> Arrays.fill(ages, 10_000));
        var events = new StringBuilder("year,region,sex,births\n");
        var deaths = new StringBuilder("year,region,sex,age,deaths\n");
        var stocks = new StringBuilder("region,year,sex,age,population\n");
        for (int year = first; year <= last + 1; year++) {
            truth.put(year, people);
            var census = new StringBuilder();
            var next = new double[2][86];
            for (int region = 0; region < 2; region++) {
                next[region][0] = 10_000;
                System.arraycopy(people[region], 0, next[region], 1, 84);
                next[region][85] = people[region][85];
                for (String sex : List.of("female", "male")) {
                    String place = year + "," + REGIONS.get(region) + "," + sex;
                    events.append(year < last ? place + ",10000\n" : "");
                    deaths.append(
                            year < last
                                    ? place + ",0,0\n" + place + ",84,0\n" + place + ",85," + people[region][84] + "\n"
                                    : "");
                    for (int age = 0; age <= 85; age++) {
                        census.append(String.format(
                                Locale.ROOT,
                                "%s,%d,%s,%d,%.4f\n",
                                REGIONS.get(region),
                                year,
                                sex,
                                age,
                                people[region][age]));
                    }
                }
            }
            for (int age = 20; age < 30; age++) {
                next[0][age] += 0.02 * next[1][age];
                next[1][age] *= 0.98;
            }
            next[0][30] += immigrants.applyAsDouble(year);
            Studies.write(directory, year + ".csv", "region,year,sex,age,population\n" + census);
            stocks.append(year < last ? census : "");
            people = next;
        }
        Studies.write(directory, "events.csv", events);
        Studies.write(directory, "deaths.csv", deaths);
        Studies.write(directory, "stocks.csv", stocks);
    }

    private static double gained(Result result, int fromAge, int toAge) {
        return IntStream.range(fromAge, toAge)
                .mapToDouble(age -> people(result, "City", 2011, age) - people(result, "City", 2010, age - 1))
                .sum();
    }

    private double movedBy2030(String step) {
        String study = STUDY.formatted(2010) + CENSUS + step;
        return total(Studies.project(directory, study), "City", 2030)
                - total(Studies.project(directory, study + "internal-migration: none\n"), "City", 2030);
    }

    private static double national(Result result) {
        return Studies.sum(
                result, ResultTable.CALIBRATION, "value", "component", "net_international", "quantity", "net_migrants");
    }

    private static double people(Result result, String region, int year, int age) {
        return Studies.sum(
                result,
                ResultTable.POPULATION,
                "population",
                "region",
                region,
                "year",
                year,
                "sex",
                "female",
                "age",
                age);
    }

    private static double total(Result result, String region, int year) {
        return Studies.sum(result, ResultTable.POPULATION, "population", "region", region, "year", year);
    }

    @Test
    void thePublicationNamesTheMethodThatMovedThePeople() {
        write(2000, 2010, year -> 0);
        for (String evidence : List.of("", CENSUS)) {
            LoadedStudy loaded = Studies.load(directory, STUDY.formatted(2010) + evidence);
            Result result =
                    Studies.revise(new Engine(), loaded, loaded.snapshot()).result();

            assertThat(StatedMethod.assumptions(PublishedVersion.of(loaded.study(), result, result)))
                    .extracting(StatedMethod::id)
                    .contains(evidence.isEmpty() ? "internal-migration.pool" : "internal-migration.residual");
        }
    }
}
