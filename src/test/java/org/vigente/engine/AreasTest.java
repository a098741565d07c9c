package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Csv;
import org.vigente.testing.Run;

/** Cohort ratios and urban shares in a synthetic country of three regions, two of which make up a zone. */
class AreasTest {
    private static final List<String> REGIONS = List.of("A", "B", "C");
    private static final String EARLIER = "earlier: {file: areas.csv, date: 2000-06-30}";
    private static final String RATES =
            "fertility: {method: given, file: given.csv}\nmortality: {method: given, file: given.csv}\n";

    @TempDir
    Path directory;

    /** From 2000 to 2010 every cohort keeps its size but rural A's, which loses 19%: a tenth every five years. */
    @BeforeEach
    void writeCountry() {
        SyntheticCountry.write(directory, 1);
        var areas = new StringBuilder("year,region,area,sex,age,population\n");
        var nation = new StringBuilder("year,sex,age,population\n");
        var rural = new StringBuilder("year,area,sex,age,population\n");
        var regions = new StringBuilder("year,region,sex,age,population\n");
        for (String sex : List.of("female", "male")) {
            for (int age = 0; age <= 80; age += 5) {
                for (String region : REGIONS) {
                    areas.append(
                            "2000,%s,urban,%s,%d,3000\n2010,%1$s,urban,%2$s,%3$d,3000\n".formatted(region, sex, age));
                    areas.append("2000,%s,rural,%s,%d,1000\n2010,%1$s,rural,%2$s,%3$d,%4$d\n"
                            .formatted(region, sex, age, region.equals("A") ? 810 : 1000));
                }
                for (int year = 2010; year <= 2030; year += 5) {
                    nation.append("%d,%s,%d,%d\n".formatted(year, sex, age, 11_810 + 30 * (year - 2010)));
                    rural.append("%d,rural,%s,%d,%d\n".formatted(year, sex, age, 2810 - 10 * (year - 2010)));
                    regions.append("%d,A,%s,%d,3810\n".formatted(year, sex, age));
                }
            }
        }
        Studies.write(directory, "areas.csv", areas);
        Studies.write(directory, "nation.csv", nation);
        Studies.write(directory, "rural.csv", rural);
        Studies.write(directory, "a.csv", regions);
        Studies.write(directory, "zones.csv", "region,parent\nA,West\nB,West\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void ruralAreasShareTheNationsRuralPeopleByTheirRatiosAndUrbanIsTheRemainder(int step) {
        Result result = project(
                step, "subnational: {method: cohort-ratios, " + EARLIER + ", parent: [nation.csv, rural.csv, a.csv]}");

        double ruralA = 2760 * 810 * 0.9 / (810 * 0.9 + 2000);
        assertThat(group(result, "A (rural)", 2015, 30)).isCloseTo(ruralA, within(0.01));
        assertThat(group(result, "A (urban)", 2015, 30)).isCloseTo(3810 - ruralA, within(0.01));
        assertThat(group(result, "total", 2030, 30)).isCloseTo(12_410, within(1e-6));
        assertThat(group(result, "urban", 2030, 30)).isCloseTo(12_410 - 2610, within(1e-6));
        assertThat(group(result, "West", 2020, 30)).isCloseTo(3810 + group(result, "B", 2020, 30), within(1e-6));
    }

    @Test
    void aParentFileNeedsNoBirthsOrDeathsAndNoneArePublished() {
        Result result = project(1, "subnational: {method: cohort-ratios, " + EARLIER + ", parent: nation.csv}");

        assertThat(Studies.warningCodes(result)).contains("stocks-only");
        assertThat(group(result, "total", 2012, 30)).isCloseTo(11_870, within(1e-6));
        assertThat(group(result, "A (rural)", 2012, 30)).isBetween(group(result, "A (rural)", 2015, 30), 810.0);
        assertThat(result.blocks(ResultTable.COMPONENTS)).isEmpty();
        assertThat(result.blocks(ResultTable.LIFE_TABLES)).isEmpty();
        assertThat(Studies.sum(result, ResultTable.FLOWS, "births")).isZero();
        assertThat(Studies.cells(result, ResultTable.INDICATORS, "value").keySet())
                .noneMatch(key -> key.endsWith("/tfr"));
    }

    @ParameterizedTest
    @CsvSource({"cohort-ratios,1", "cohort-ratios,5", "urban-share,1", "urban-share,5"})
    void theStudysOwnNationIsUnchanged(String method, int step) {
        Result result = project(step, RATES + "subnational: {method: " + method + ", " + EARLIER + "}");
        Result plain = project(step, RATES);

        for (int year = 2010; year <= 2030; year += step) {
            for (String indicator : List.of("population", "births", "deaths", "median_age")) {
                assertThat(Studies.indicator(result, indicator, year))
                        .as(indicator)
                        .isCloseTo(Studies.indicator(plain, indicator, year), withinPercentage(1e-7));
            }
        }
        assertThat(Studies.cells(result, ResultTable.FLOWS, "adjustment").values())
                .containsOnly(0.0);
        assertThat(Studies.sum(result, ResultTable.FLOWS, "net_internal", "region", "A (rural)"))
                .isNegative();
    }

    @Test
    void theOddsOfBeingRuralGoOnFallingByTheSameFactor() {
        Result result = project(5, "subnational: {method: urban-share, " + EARLIER + ", parent: nation.csv}");

        assertThat(people(result, "A (rural)", 2020) / people(result, "A (urban)", 2020))
                .isCloseTo(0.81 * 0.81 / 3, within(1e-8));
        assertThat(people(result, "B (rural)", 2030) / people(result, "B (urban)", 2030))
                .isCloseTo(1.0 / 3, within(1e-8));
    }

    @Test
    void wholePersonsAddUpByRegionAndByArea() {
        project(5, "subnational: {method: cohort-ratios, " + EARLIER + ", parent: nation.csv}");
        Path out = directory.resolve("out");
        Run.of("project", directory.resolve("study.yaml").toString(), "--out", out.toString(), "--whole-persons")
                .ok();

        Csv table = Csv.read(out.resolve("population.csv")).where("year", 2025);
        ToDoubleFunction<List<String>> sum = places -> places.stream()
                .mapToDouble(place -> table.where("region", place).sum("population"))
                .sum();
        assertThat(sum.applyAsDouble(List.of("total")))
                .isPositive()
                .isEqualTo(sum.applyAsDouble(REGIONS))
                .isEqualTo(sum.applyAsDouble(List.of("urban", "rural")));
        assertThat(sum.applyAsDouble(List.of("rural")))
                .isEqualTo(sum.applyAsDouble(List.of("A (rural)", "B (rural)", "C (rural)")));
    }

    @Test
    void areasHaveIntervalsButAStudyWithoutRatesHasNone() {
        Function<String, Result> intervals = more -> {
            project(5, "uncertainty: {trajectories: 50}\nsubnational: {method: cohort-ratios, " + EARLIER + more);
            LoadedStudy loaded = Studies.read(directory.resolve("study.yaml"));
            return Engine.intervals(Studies.revise(new Engine(), loaded, loaded.snapshot()));
        };

        Result own = intervals.apply("}\n" + RATES);
        ToDoubleFunction<String> rural = figure -> Studies.sum(
                own, ResultTable.INTERVALS, figure, "region", "rural", "year", 2030, "indicator", "population");
        assertThat(rural.applyAsDouble("low95")).isPositive().isLessThan(rural.applyAsDouble("high95"));
        assertThat(intervals.apply(", parent: nation.csv}").blocks()).isEmpty();
    }

    @Test
    void aRemainderNeverGoesNegative() throws IOException {
        Studies.write(
                directory, "a.csv", Files.readString(directory.resolve("a.csv")).replace("3810", "500"));

        Result result = project(
                5, "subnational: {method: cohort-ratios, " + EARLIER + ", parent: [nation.csv, rural.csv, a.csv]}");

        assertThat(group(result, "A", 2015, 30)).isCloseTo(500, within(1e-6));
        assertThat(group(result, "rural", 2015, 30)).isCloseTo(2760, within(1e-6));
        assertThat(group(result, "A (urban)", 2015, 30)).isPositive();
    }

    @Test
    void aParentThatEndsTooSoonOrLacksTheCountryIsRefused() throws IOException {
        assertThatThrownBy(() -> project(1, "subnational: {method: cohort-ratios, " + EARLIER + ", parent: rural.csv}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("whole country");

        Studies.write(
                directory,
                "nation.csv",
                Files.readString(directory.resolve("nation.csv")).replaceAll("(?m)^2030.*\n", ""));
        assertThatThrownBy(
                        () -> project(1, "subnational: {method: cohort-ratios, " + EARLIER + ", parent: nation.csv}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nation.csv runs from 2010 to 2025");
    }

    private Result project(int step, String more) {
        LoadedStudy loaded = Studies.load(directory, """
                name: areas
                base: {file: areas.csv, date: 2010-06-30}
                regions: {file: zones.csv}
                horizon: 2030
                step: %d
                """.formatted(step) + more);
        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        Invariants.peopleAreConserved(Engine.validate(loaded.definition()), result);
        return result;
    }

    private static double people(Result result, String region, int year) {
        return Studies.sum(result, ResultTable.POPULATION, "population", "region", region, "year", year);
    }

    /** The women of five years of age. */
    private static double group(Result result, String region, int year, int from) {
        return IntStream.range(from, from + 5)
                .mapToDouble(age -> Studies.people(result, region, year, "female", age))
                .sum();
    }
}
