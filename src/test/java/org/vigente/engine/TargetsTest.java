package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.curve.TargetPath;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** Targets, variants and regions under a national assumption, on a synthetic country observed until 2019. */
class TargetsTest {
    private static final String MIGRANTS = "  - {source: border, kind: migrations, file: migrants.csv}\n";
    private static final String TARGETS = """
            fertility: {method: targets, tfr: {2030: 1.6, 2040: 1.8, South: {2030: 2}}, mean-age: {2040: 30, Isla: {2030: 28}}}
            mortality: {method: targets, e0-female: {2040: 86}, e0-male: {2040: 84, North: {2040: 83}}, graduate-old-ages: {from: 75}}
            migration: {method: targets, net-migrants: {2025: -500, 2030: 100, South: {2025: 40}}}
            scenarios: {low: {fertility: {tfr: {2030: 1.3}}}}
            """;

    @TempDir
    Path directory;

    @BeforeEach
    void writeCountry() {
        SyntheticCountry.write(directory, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|''", "1|''", "2|life-table: coale-demeny-west", "3|subnational: prorate"})
    void everyTargetIsTheFigureThatIndicatorsShow(int frame, String more) {
        Result result = Studies.project(
                directory, MethodCases.study(MethodCases.FRAMES.get(frame), 2045, MIGRANTS + TARGETS + more));

        Map<String, Double> shown = Studies.cells(result, ResultTable.INDICATORS, "value");
        Map.ofEntries(
                        Map.entry("main/total/2030/tfr", 1.6),
                        Map.entry("main/total/2035/tfr", 1.7),
                        Map.entry("main/total/2045/tfr", 1.8),
                        Map.entry("main/South/2030/tfr", 2.0),
                        Map.entry("low/total/2030/tfr", 1.3),
                        Map.entry("main/total/2040/mean_age_childbearing", 30.0),
                        Map.entry("main/Isla/2030/mean_age_childbearing", 28.0),
                        Map.entry("main/total/2040/e0_female", 86.0),
                        Map.entry("main/total/2040/e0_male", 84.0),
                        Map.entry("main/North/2040/e0_male", 83.0),
                        Map.entry("main/total/2025/net_international", -500.0),
                        Map.entry("main/South/2025/net_international", 40.0),
                        Map.entry("main/total/2030/net_international", 100.0))
                .forEach((key, target) -> assertThat(shown.get(key)).as(key).isCloseTo(target, within(1e-6)));
        assertThat(Studies.warningCodes(result)).doesNotContain("target-missed", "target-overtaken");
    }

    @Test
    void intervalsSurroundTheTargetsAndALateBirthGivesWhatAFullRunDoes() {
        LoadedStudy loaded = Studies.load(
                directory,
                MethodCases.study(
                        MethodCases.FRAMES.get(0),
                        2030,
                        MIGRANTS + TARGETS + "variants: no-migration\nuncertainty: {trajectories: 40}"));
        var engine = new Engine();
        Outcome.Computed first = Studies.revise(engine, loaded, loaded.snapshot());
        Result bounds = Engine.intervals(first);
        Snapshot later = Studies.withEvents(
                loaded,
                "births",
                Kind.BIRTHS,
                Studies.one(Cell.in(Period.ofMonth(2019, 5)).region("South").age(25, 1)));

        assertThat(1.6)
                .isStrictlyBetween(
                        Studies.cells(bounds, ResultTable.INTERVALS, "low80").get("total/2030/tfr"),
                        Studies.cells(bounds, ResultTable.INTERVALS, "high80").get("total/2030/tfr"));
        assertThat(Studies.revise(engine, loaded, later).result().digest())
                .isEqualTo(Studies.revise(new Engine(), loaded, later).result().digest())
                .isNotEqualTo(first.result().digest());
    }

    @Test
    void aTableStatesTheSameAsTheStudy() {
        Studies.write(
                directory,
                "targets.csv",
                "year,region,tfr,mean_age,e0_male,net_migrants\n2030,total,1.6,29,82,-50\n2030,South,2,,,\n");
        String stated = """
                fertility: {method: targets, tfr: %s, mean-age: %s}
                mortality: {method: targets, e0-male: %s}
                migration: {method: targets, net-migrants: %s}
                """;
        String file = "{file: targets.csv}";

        assertThat(project(stated.formatted(file, file, file, file)).digest())
                .isEqualTo(project(stated.formatted(
                                "{2030: 1.6, South: {2030: 2}}", "{2030: 29}", "{2030: 82}", "{2030: -50}"))
                        .digest());
    }

    @Test
    void whatHasNoTargetFollowsTheDefaultAndTheEstimatesStand() {
        Result plain = project("");
        Result result = project("""
                fertility: {method: targets, mean-age: {2030: 29}}
                mortality: {method: targets, e0-male: {2030: 82}}
                migration: {method: targets, net-migrants: {2022: -500}}
                """);

        assertThat(at(result, "total", "population", 2019)).isEqualTo(at(plain, "total", "population", 2019));
        assertThat(at(result, "total", "net_international", 2020)).isBetween(-200.0, -50.0);
        for (String indicator : List.of("tfr", "e0_female")) {
            assertThat(at(result, "total", indicator, 2030))
                    .isCloseTo(at(plain, "total", indicator, 2030), within(1e-3));
        }
    }

    @Test
    void migrantsThatNobodyCountedFollowTheirTargetsFromTheEstimatesOn() {
        Result result = project("migration: {method: targets, net-migrants: {2015: -1000, 2025: 0}}");

        assertThat(at(result, "total", "net_international", 2014)).isZero();
        for (int year = 2015; year <= 2025; year++) {
            assertThat(at(result, "total", "net_international", year)).isCloseTo(100.0 * (year - 2025), within(1e-6));
        }
    }

    @Test
    void targetsThatCannotHoldGiveWarningsAndAProjection() {
        Result result = project("""
                fertility: {method: targets, tfr: {2018: 1}}
                mortality: {method: targets, e0-female: {2021: 100}}
                migration: {method: targets, net-migrants: {2025: 0, North: {2025: 9}, South: {2025: 9}, Isla: {2025: 0}}}
                """);

        assertThat(Studies.warningCodes(result)).contains("target-overtaken", "target-implausible", "target-missed");
        assertThat(at(result, "total", "tfr", 2018)).isGreaterThan(1.5);
        assertThat(at(result, "total", "tfr", 2024)).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.5|a figure for each year",
                "{2030: 150}|0.1 to 12",
                "{Sout: {2030: 2}}|'South'",
                "{30: 2}|a figure for each year"
            },
            quoteCharacter = '"')
    void aMistakeIsNamed(String stated, String fix) {
        assertThatThrownBy(() -> project("fertility: {method: targets, tfr: " + stated + "}"))
                .hasMessageContaining("fertility.tfr")
                .hasMessageContaining(fix);
    }

    /** The worked example of docs/methods/targets.md. */
    @Test
    void thePathTurnsFromTheForecastToItsTargets() {
        var path =
                new TargetPath(2024, new TreeMap<>(Map.of(2027, 1.2, 2037, 1.5)), year -> 1.5 - 0.02 * (year - 2024));

        assertThat(IntStream.of(2024, 2025, 2026, 2027, 2032, 2050)
                        .mapToDouble(path::at)
                        .toArray())
                .containsExactly(new double[] {1.5, 1.431, 1.327, 1.2, 1.35, 1.5}, within(5e-4));
    }

    @Test
    void aHigherTargetNeverGivesALowerPath() {
        var random = new Random(7);
        for (int trial = 0; trial < 2000; trial++) {
            double[] forecast = random.doubles(100, 1, 3).toArray();
            NavigableMap<Integer, Double> lower = new TreeMap<>();
            random.ints(1 + random.nextInt(4), 2015, 2060)
                    .forEach(year -> lower.put(year, 1 + 2 * random.nextDouble()));
            NavigableMap<Integer, Double> higher = new TreeMap<>(lower);
            higher.replaceAll((year, target) -> target + random.nextInt(2) * random.nextDouble());
            var low = new TargetPath(2020, lower, year -> forecast[year - 2020]);
            var high = new TargetPath(2020, higher, year -> forecast[year - 2020]);
            for (int year = 2020; year <= 2065; year++) {
                assertThat(high.at(year)).isGreaterThanOrEqualTo(low.at(year) - 1e-12);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"fertility, tfr, 1, 1", "mortality, e0-female, 78, 5", "migration, net-migrants, -600, 600"})
    void aHigherTargetNeverGivesFewerPeople(String assumption, String key, double least, double range) {
        var random = new Random(key.length());
        double low = least + range * random.nextDouble();
        String target = "%s: {%s: {%d: %%s}}".formatted(assumption, key, 2022 + random.nextInt(10));
        Result result = project(MIGRANTS + target.formatted(low).replaceFirst("\\{", "{method: targets, ")
                + "\nscenarios: {high: {" + target.formatted(low + range * random.nextDouble()) + "}}");

        Map<String, Double> people = Studies.cells(result, ResultTable.POPULATION, "population");
        people.forEach((cell, persons) ->
                assertThat(people.get(cell.replace("main/", "high/"))).as(cell).isGreaterThanOrEqualTo(persons - 1e-6));
    }

    @Test
    void aNationalTableWarnsUnlessItKeepsDifferencesAndInterpolates() {
        Studies.write(
                directory,
                "births.csv",
                "year,region,mother_age,births\n2019,North,25-29,1000\n2019,South,25-29,700\n2019,Isla,25-29,4\n");
        Studies.write(directory, "asfr.csv", "year,age,asfr\n2020,25-29,0.3\n2030,25-29,0.4\n");
        Result plain = project("fertility: {method: given, file: asfr.csv}");
        String kept =
                "fertility: {method: given, file: asfr.csv, regions: keep-differences, between-years: interpolate";
        Result result = project(kept + "}");
        Result converging = project(kept + ", regions-converge-by: 2030}");

        assertThat(Studies.warningCodes(plain)).contains("given-jumps", "given-erases-regions");
        assertThat(at(plain, "South", "tfr", 2025)).isCloseTo(1.5, within(1e-9));
        assertThat(Studies.warningCodes(result)).doesNotContain("given-jumps", "given-erases-regions");
        assertThat(at(result, "total", "tfr", 2025)).isCloseTo(1.75, within(1e-9));
        assertThat(at(result, "South", "tfr", 2025) / at(result, "North", "tfr", 2025))
                .isCloseTo(at(result, "South", "tfr", 2019) / at(result, "North", "tfr", 2019), withinPercentage(3));
        assertThat(at(converging, "total", "tfr", 2025)).isCloseTo(1.75, within(1e-9));
        assertThat(at(converging, "South", "tfr", 2025)).isStrictlyBetween(1.8, at(result, "South", "tfr", 2025));
        assertThat(at(converging, "South", "tfr", 2030)).isCloseTo(2, within(1e-9));
    }

    @Test
    void givenMortalityKeepsTheRegionsDifferencesUntilTheyConverge() {
        Studies.write(directory, "deaths.csv", "year,region,deaths\n2019,North,1000\n2019,South,800\n2019,Isla,4\n");
        Result plain = project("mortality: {method: given, file: given.csv}");
        Result result = project(
                "mortality: {method: given, file: given.csv, regions: keep-differences, regions-converge-by: 2030}");

        assertThat(Studies.warningCodes(plain)).contains("given-erases-regions");
        assertThat(at(result, "total", "e0_male", 2021)).isCloseTo(at(plain, "total", "e0_male", 2021), within(1e-6));
        assertThat(at(result, "South", "e0_male", 2021)).isLessThan(at(result, "North", "e0_male", 2021) - 3);
        assertThat(at(result, "South", "deaths", 2021)).isGreaterThan(1.15 * at(plain, "South", "deaths", 2021));
        assertThat(at(result, "South", "e0_male", 2030)).isCloseTo(at(plain, "South", "e0_male", 2030), within(1e-6));
    }

    @Test
    void variantsChangeOneAssumptionEachAndTheCausesOfGrowthAddUp() {
        Result result = project(MIGRANTS + "fertility: {method: targets, tfr: {2030: 1.5}}\nvariants: all");

        Map<String, Double> shown = Studies.cells(result, ResultTable.INDICATORS, "value");
        assertThat(shown.get("high-fertility/total/2030/tfr")).isCloseTo(2, within(1e-9));
        assertThat(shown.get("low-fertility/total/2030/tfr")).isCloseTo(1, within(1e-9));
        assertThat(shown.get("replacement-fertility/total/2030/tfr")).isBetween(2.06, 2.12);
        assertThat(shown.get("constant-fertility/North/2030/tfr"))
                .isEqualTo(shown.get("constant-fertility/North/2021/tfr"));
        assertThat(shown.get("constant-mortality/North/2030/e0_male"))
                .isEqualTo(shown.get("constant-mortality/North/2021/e0_male"));
        assertThat(shown.get("no-migration/total/2030/net_international")).isZero();
        Map<String, Double> causes = Studies.cells(result, ResultTable.GROWTH, "change");
        assertThat(causes.get("total/2035/fertility")).isNegative();
        assertThat(causes.get("total/2035/mortality")).isPositive();
        assertThat(causes.get("total/2035/migration"))
                .isCloseTo(
                        shown.get("main/total/2035/population") - shown.get("no-migration/total/2035/population"),
                        withinPercentage(5));
        assertThat(Studies.sum(result, ResultTable.GROWTH, "change", "region", "South", "year", 2035))
                .isCloseTo(
                        shown.get("main/South/2035/population") - shown.get("main/South/2020/population"),
                        within(1e-6));
    }

    private Result project(String assumptions) {
        return Studies.project(directory, MethodCases.study(MethodCases.FRAMES.get(0), 2035, assumptions));
    }

    private static double at(Result result, String region, String indicator, int year) {
        return Studies.sum(
                result, ResultTable.INDICATORS, "value", "region", region, "year", year, "indicator", indicator);
    }
}
