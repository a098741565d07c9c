package org.vigente.publication.disclosure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.analysis.explain.ExplainedFigure;
import org.vigente.analysis.explain.Explanation;
import org.vigente.analysis.explain.Explanation.Cause;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.formats.write.options.ExportOptions.Format;

/** On a synthetic country of four regions, in which Isla has two deaths in 2016 and many months have few. */
class SmallCountsTest {
    private static final int THRESHOLD = 5;
    private static final Map<String, Integer> SIZES =
            new TreeMap<>(Map.of("Isla", 1, "Este", 4, "Sur", 30, "Norte", 60));

    private static Result result;
    private static Study study;

    @BeforeAll
    static void project(@TempDir Path folder) {
        var random = new Random(11);
        var population = new StringBuilder("region,sex,age,population\n");
        var births = new StringBuilder("year,month,region,births\n");
        var deaths = new StringBuilder("year,month,region,deaths\n");
        SIZES.forEach((region, size) -> {
            for (int age = 0; age <= 90; age += 5) {
                population.append("%s,female,%s,%s\n".formatted(region, age, size * (100 - age)));
                population.append("%s,male,%s,%s\n".formatted(region, age, size * (98 - age)));
            }
            for (int month = 0; month < 48; month++) {
                String key = "%s,%s,%s,".formatted(2015 + month / 12, 1 + month % 12, region);
                boolean few = size == 1 && month / 12 == 1;
                births.append(key + (2 * size + random.nextInt(3)) + "\n");
                deaths.append(key + (few ? (month % 6 == 0 ? 1 : 0) : size + random.nextInt(3)) + "\n");
            }
        });
        LoadedStudy loaded = load(folder, 2022, population, births, deaths);
        study = loaded.study();
        result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
    }

    @Test
    void aSmallYearIsWithheldWithTheNextSmallestRegionInEveryTableThatRepeatsIt() {
        Map<String, Double> components = shown(ResultTable.COMPONENTS, "registered");
        Map<String, Double> indicators = shown(ResultTable.INDICATORS, "value");

        for (String region : List.of("Isla", "Este")) {
            assertThat(components.get(region + "/2016/deaths")).isNaN();
            assertThat(components.get(region + "/2016/births")).isNaN();
            assertThat(components.get(region + "/2017/deaths")).isGreaterThan(THRESHOLD);
            assertThat(indicators.get("main/" + region + "/2016/crude_death_rate"))
                    .isNaN();
            assertThat(indicators.get("main/" + region + "/2016/population")).isPositive();
            assertThat(shown(ResultTable.FLOWS, "deaths").get("main/" + region + "/2016/male"))
                    .isNaN();
            assertThat(shown(ResultTable.MONTHLY, "registered").get(region + "/2016/2/deaths"))
                    .isNaN();
        }
        assertThat(components.get("Sur/2016/deaths")).isPositive();
        assertThat(components.get("total/2016/deaths")).isPositive();
        assertThat(indicators.get("main/Isla/2017/infant_mortality")).isNaN();
        assertThat(indicators.get("main/Isla/2021/deaths")).isNotNaN();
    }

    @Test
    void noSmallCountIsShownOrLeftByASumOverRegionsAgesSexesOrMonths() {
        assertSafe(ResultTable.POPULATION, "population", "region", "age");
        assertSafe(ResultTable.FLOWS, "deaths", "region", "sex");
        assertSafe(ResultTable.MONTHLY, "registered", "region", "month");
        assertSafe(ResultTable.COMPONENTS, "estimate", "region");
    }

    @Test
    void aRegionsFewMenAreNotLeftByTheOtherRegionsOrByItsWomen(@TempDir Path folder) {
        var census = new StringBuilder("region,sex,age,population\n");
        for (int age = 0; age <= 90; age += 5) {
            census.append("Faro,female,%1$s,30\nFaro,male,%1$s,%2$s\n".formatted(age, age == 40 ? 2 : 0));
            for (String sex : List.of("female", "male")) {
                census.append("Este,%1$s,%2$s,400\nSur,%1$s,%2$s,900\nNorte,%1$s,%2$s,2000\n".formatted(sex, age));
            }
        }
        LoadedStudy loaded = load(folder, 2017, census, "year,births\n2015,1500\n", "year,deaths\n2015,2500\n");
        Result few = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();

        Map<String, Double> totals = shown(few, loaded.study(), ResultTable.INDICATORS, "value");
        Map<String, Double> cells = shown(few, loaded.study(), ResultTable.POPULATION, "population");

        for (String region : List.of("Faro", "Este")) {
            for (String indicator : List.of("population_male", "population_female", "sex_ratio")) {
                assertThat(totals.get("main/" + region + "/2015/" + indicator)).isNaN();
            }
            assertThat(cells.get("main/" + region + "/2015/male/7")).isNaN();
            assertThat(totals.get("main/" + region + "/2015/population")).isPositive();
        }
        assertThat(totals.get("main/Sur/2015/population_male")).isPositive();
        assertThat(cells.get("main/Sur/2015/male/7")).isPositive();
    }

    @Test
    void aRatioWithNobodyToDivideByIsMissingInEveryFormatAndIsNotCalledWithheld(@TempDir Path folder) {
        var census = new StringBuilder("region,sex,age,population\n");
        for (int age = 0; age <= 90; age += 5) {
            census.append(
                    "Faro,female,%1$s,0\nFaro,male,%1$s,30\nSur,female,%1$s,900\nSur,male,%1$s,900\n".formatted(age));
        }
        LoadedStudy loaded = load(folder, 2016, census, "year,births\n2015,400\n", "year,deaths\n2015,500\n");
        Result men = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        var filter = Map.of("region", Set.of("Faro"), "year", Set.of("2015"), "indicator", Set.of("sex_ratio"));
        Map<Format, String> expected = Map.of(
                Format.CSV,
                "sex_ratio,,estimate",
                Format.JSON,
                "\"value\":null",
                Format.SDMX,
                "sex_ratio,2015,NaN,M,",
                Format.SDMX_STRUCTURE,
                "<s:Code id=\"M\">");

        expected.forEach((format, text) -> {
            var out = new ByteArrayOutputStream();
            TableWriter.write(
                    ResultTable.INDICATORS,
                    men.blocks(ResultTable.INDICATORS),
                    filter,
                    new ExportOptions(format, true, "small", 1),
                    out);
            assertThat(out.toString(StandardCharsets.UTF_8)).contains(text);
        });
        assertThat(men.blocks())
                .allMatch(block -> ResultBlock.decode(block.encode()).digest().equals(block.digest()));
    }

    @Test
    void ratesByAgeAreShownForProjectedYearsAlone() {
        Map<String, Double> rates = shown(ResultTable.LIFE_TABLES, "mx");

        assertThat(rates.get("main/total/2016/male/40")).isNaN();
        assertThat(rates.get("main/total/2021/male/40")).isPositive();
    }

    @Test
    void everyFormatPrintsAWithheldFigureAsMissing() {
        assertThat(print(ResultTable.COMPONENTS, Format.CSV)).contains("Isla,2016,deaths,,,,,estimate,\n");
        assertThat(print(ResultTable.COMPONENTS, Format.JSON)).contains("\"deaths\",\"registered\":null,");
        assertThat(print(ResultTable.COMPONENTS, Format.SDMX)).contains(",Isla,deaths,registered,2016,NaN,Q,");
        assertThat(print(ResultTable.POPULATION, Format.XLSX)).startsWith("PK");
    }

    @Test
    void aSmallCauseIsMergedWithAnotherAndASmallChangeIsNotExplained() {
        Explanation shown =
                PublicExplanation.of(explanation(500, -1, 40), THRESHOLD).orElseThrow();

        assertThat(shown.causes()).map(Cause::persons).containsExactly(500.0, 39.0);
        assertThat(shown.toString()).doesNotContain("March");
        assertThat(PublicExplanation.of(explanation(-1), THRESHOLD)).isEmpty();
    }

    private static Explanation explanation(double... persons) {
        List<Cause> causes = new ArrayList<>();
        double change = 0;
        for (double part : persons) {
            causes.add(
                    new Cause("source " + causes.size(), "source", part, part, 0, List.of(Message.verbatim("March"))));
            change += part;
        }
        return new Explanation(
                1,
                2,
                new ExplainedFigure("main", "total", 2020, null, null, ExplainedFigure.POPULATION),
                1000,
                1000 + change,
                change,
                causes,
                Message.verbatim("March"));
    }

    private static void assertSafe(ResultTable table, String figure, String... summedOver) {
        var observed = new Result(
                result.blocks(table).stream()
                        .filter(block -> !block.labels("status").contains("projection"))
                        .toList(),
                List.of());
        Map<String, Double> truth = Studies.cells(observed, table, figure);
        truth.keySet().removeIf(key -> key.matches(".*/(net_international|population)"));
        Map<String, Double> shown = shown(table, figure);
        assertThat(truth.keySet()).anyMatch(key -> shown.get(key).isNaN()).anyMatch(key -> shown.get(key) > 0);
        for (String dimension : summedOver) {
            Map<String, List<Double>> hidden = new TreeMap<>();
            truth.forEach((key, value) -> {
                assertThat(SmallCounts.isSmall(shown.get(key), THRESHOLD))
                        .as(key)
                        .isFalse();
                String[] labels = key.split("/");
                int axis = table.dimensions().indexOf(dimension);
                if (shown.get(key).isNaN() && !labels[axis].equals("total")) {
                    labels[axis] = "total";
                    hidden.computeIfAbsent(String.join("/", labels), sum -> new ArrayList<>())
                            .add(value);
                }
            });
            hidden.forEach((sum, parts) -> {
                // Isla's year 2016 is itself withheld, so its months and sexes add up to nothing known.
                if (!shown.getOrDefault(sum, 0.0).isNaN() && !sum.contains("Isla/2016")) {
                    assertThat(parts).as(sum).hasSizeGreaterThan(1);
                    double together =
                            parts.stream().mapToDouble(Double::doubleValue).sum();
                    assertThat(SmallCounts.isSmall(together, THRESHOLD)).as(sum).isFalse();
                }
            });
        }
    }

    private static LoadedStudy load(
            Path folder, int horizon, CharSequence population, CharSequence births, CharSequence deaths) {
        Studies.write(folder, "population.csv", population);
        Studies.write(folder, "births.csv", births);
        Studies.write(folder, "deaths.csv", deaths);
        return Studies.load(folder, """
                name: small
                base: {file: population.csv, date: 2015-01-01}
                horizon: %s
                observations:
                  - {source: b, kind: births, file: births.csv}
                  - {source: d, kind: deaths, file: deaths.csv}
                """.formatted(horizon));
    }

    private static Map<String, Double> shown(ResultTable table, String figure) {
        return shown(result, study, table, figure);
    }

    private static Map<String, Double> shown(Result whole, Study frame, ResultTable table, String figure) {
        List<ResultBlock> blocks = whole.blocks(table).stream()
                .map(new SmallCounts(table, Map.of(), frame, THRESHOLD, whole::blocks))
                .toList();
        return Studies.cells(new Result(blocks, List.of()), table, figure);
    }

    private static String print(ResultTable table, Format format) {
        var out = new ByteArrayOutputStream();
        TableWriter.write(
                table,
                result.blocks(table),
                protection(table),
                Map.of("year", Set.of("2016")),
                new ExportOptions(format, true, "small", 1),
                out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private static SmallCounts protection(ResultTable table) {
        return new SmallCounts(table, Map.of(), study, THRESHOLD, result::blocks);
    }
}
