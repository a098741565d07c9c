package org.vigente.analysis.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Shared;

/** Populations carried by events alone, against later official figures. It prints docs/accuracy.md's figures. */
@Tag("validation")
@Tag("reference")
class OfficialEstimatesTest {
    private record Row(String region, String sex, int age, double persons) {}

    /** Percentages: the total's error, and mean absolute errors by sex and five-year age and by region. */
    private record Errors(double total, double bySexAndAge, double byRegion) {}

    @Test
    void uruguayComesWithinTwoAndAHalfPercentOfTheCensusThatItNeverSaw() throws IOException {
        List<Row> census = read("uruguay/census_2023_national_age5.csv", 2023);
        List<Row> revision = read("uruguay/ine_rev2013_population_national_age5_1996_2050.csv", 2023);
        double official = compare("Revision 2013", revision, census, 80).bySexAndAge();

        for (String study : List.of("uruguay", "uruguay-rates")) {
            assertThat(compare(study, carried(study, 2023), census, 80).bySexAndAge())
                    .isLessThanOrEqualTo(2.5)
                    .isLessThan(official);
        }
        assertThat(compare("uruguay-airport", carried("uruguay-airport", 2023), census, 80)
                        .total())
                .as("the airport's balance of nationals is an outflow")
                .isNegative();
    }

    @Test
    void greenlandsRegisterIsReproducedFromItsEvents() throws IOException {
        Errors errors =
                compare("greenland", carried("greenland", 2021), read("greenland/population_1jan.csv", 2021), 80);

        assertThat(Math.abs(errors.total())).isLessThan(1);
        assertThat(errors.bySexAndAge()).isLessThan(2);
        assertThat(errors.byRegion()).isLessThan(2);
    }

    @Test
    void newZealandStaysNearItsOfficialEstimatesForTwentyYears() throws IOException {
        for (int year : new int[] {2001, 2006, 2016}) {
            Errors errors = compare(
                    "new-zealand " + year,
                    carried("new-zealand", year),
                    read("new-zealand/population_age5.csv", year),
                    80);

            assertThat(Math.abs(errors.total())).isLessThan(4);
            assertThat(errors.bySexAndAge()).isLessThan(5);
        }
    }

    private static List<Row> carried(String study, int year) {
        LoadedStudy loaded = ReferenceStudies.load(study);
        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        return Studies.cells(result, ResultTable.POPULATION, "population").entrySet().stream()
                .filter(cell -> cell.getKey().matches("main/(?!total/)[^/]+/" + year + "/.*"))
                .map(cell -> {
                    String[] key = cell.getKey().split("/");
                    return new Row(key[1], key[3], Integer.parseInt(key[4]), cell.getValue());
                })
                .toList();
    }

    private static List<Row> read(String file, int year) throws IOException {
        List<String> lines = Files.readAllLines(Shared.path("data/" + file));
        List<String> columns = List.of(lines.get(0).split(","));
        return lines.stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[columns.indexOf("year")].equals(String.valueOf(year)))
                .map(cells -> new Row(
                        columns.contains("region") ? cells[columns.indexOf("region")] : "total",
                        cells[columns.indexOf("sex")],
                        Integer.parseInt(cells[columns.indexOf("age")]),
                        Double.parseDouble(cells[columns.indexOf("population")])))
                .toList();
    }

    private static Errors compare(String name, List<Row> own, List<Row> official, int openAge) {
        Map<String, Double> regions = sums(official, Row::region);
        // A few hundred people outside any region would outweigh all the regions.
        regions.keySet().removeIf(region -> region.startsWith("Area Outside"));
        Function<Row, String> group = row -> row.sex() + Math.min(openAge, row.age()) / 5;
        var errors = new Errors(
                100 * (sums(own, row -> "").get("") / sums(official, row -> "").get("") - 1),
                error(sums(own, group), sums(official, group)),
                regions.size() > 1 ? error(sums(own, Row::region), regions) : 0);
        System.out.printf(
                Locale.ROOT,
                "%s: %,.0f against %,.0f, %s%n",
                name,
                sums(own, row -> "").get(""),
                sums(official, row -> "").get(""),
                errors);
        return errors;
    }

    private static double error(Map<String, Double> own, Map<String, Double> official) {
        return official.entrySet().stream()
                .mapToDouble(group -> 100 * Math.abs(own.get(group.getKey()) / group.getValue() - 1))
                .average()
                .orElseThrow();
    }

    private static Map<String, Double> sums(List<Row> rows, Function<Row, String> key) {
        Map<String, Double> sums = new TreeMap<>();
        rows.forEach(row -> sums.merge(key.apply(row), row.persons(), Double::sum));
        return sums;
    }
}
