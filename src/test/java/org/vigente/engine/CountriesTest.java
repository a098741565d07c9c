package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.engine.core.Language.ENGLISH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** The comparisons of docs/countries.md, whose figures it prints. */
@Tag("validation")
@Tag("reference")
class CountriesTest {
    private static final List<String> INTERNAL = List.of("none", "pool", "multiregional");

    @TempDir
    Path directory;

    @Test
    void uruguaysDepartmentsComeCloserToThe2023CensusThanRevision2013() throws IOException {
        Map<String, Double> census =
                totals(csv("uruguay/census_totals_by_department_1963_2023.csv").where("year", 2023));
        double official = shareError(
                totals(csv("uruguay/ine_rev2013_population_departments_age5_1996_2025.csv")
                        .where("year", 2023)),
                census);
        print("Uruguay, Revision 2013", official);
        Map<String, Double> errors = new TreeMap<>();
        for (String until : List.of("2011", "2022")) {
            for (String method : INTERNAL) {
                Result result = project(study("uruguay-multiregional")
                        .replace("until: 2022", "until: " + until)
                        .replace("method: multiregional", "method: " + method));
                errors.put(method + until, shareError(totals(result, 2023), census));
                print("Uruguay, events to " + until + ", " + method, errors.get(method + until));
            }
        }

        assertThat(official).isCloseTo(3.7, within(0.05));
        assertThat(errors.get("multiregional2011")).isLessThan(official);
        assertThat(errors.get("multiregional2022")).isLessThan(official).isLessThan(errors.get("none2022"));
    }

    @Test
    void uruguaysCensusesAloneBringItsDepartmentsCloserThanMovingNobody() throws IOException {
        Map<String, Double> census =
                totals(csv("uruguay/census_totals_by_department_1963_2023.csv").where("year", 2023));
        Result result = project(study("uruguay-censuses"));
        double inferred = shareError(totals(result, 2023), census);
        double none =
                shareError(totals(project(study("uruguay-censuses") + "internal-migration: none\n"), 2023), census);
        print("Uruguay, censuses to 2011", inferred);
        print("Uruguay, censuses to 2011, nobody moving", none);

        assertThat(inferred).isLessThan(none);
        assertThat(totals(result, 2023).get("Maldonado"))
                .isGreaterThan(1.1 * totals(result, 2011).get("Maldonado"));
    }

    @Test
    void newZealandsRegionsComeCloserWithItsCensusFlowsThanWithout() throws IOException {
        Map<String, Double> official =
                totals(csv("new-zealand/population_age5.csv").where("year", 2016));
        official.remove("Area Outside Region");
        Map<String, Double> errors = new TreeMap<>();
        for (String method : INTERNAL) {
            Result result =
                    project(study("new-zealand-multiregional").replace("method: multiregional", "method: " + method));
            errors.put(method, shareError(totals(result, 2016), official));
            print("New Zealand, " + method, errors.get(method));
        }

        assertThat(errors.get("multiregional")).isLessThan(errors.get("none"));
    }

    @ParameterizedTest
    @CsvSource({
        "uruguay/ine_rev2013_population_departments_age5_1996_2025.csv, uruguay/internal_migration_od_age5_census_2011.csv, 2011, 1",
        "new-zealand/population_age5.csv, new-zealand/internal_migration_od_census.csv, 2001, 5"
    })
    void withNoMovesEveryRegionEqualsItsOwnStudy(String base, String flows, int year, int step) {
        SyntheticCountry.write(directory, 1);
        String frame = """
                name: regions
                horizon: %d
                step: %d
                fertility: {method: given, file: given.csv}
                mortality: {method: given, file: given.csv}
                base:
                  file: '%s'
                  date: %d-06-30
                """.formatted(year + 10, step, data(base), year);
        Result together = project(frame + """
                observations: [{source: census, kind: transitions, file: '%s', census-date: %d-06-30}]
                internal-migration: {method: multiregional, scale: [{factor: 0}]}
                """.formatted(data(flows), year));

        Map<String, Double> cells = Studies.cells(together, ResultTable.POPULATION, "population");
        assertThat(Studies.warningCodes(together)).doesNotContain("no-internal-flows");
        for (String region : totals(csv(base)).keySet()) {
            Map<String, Double> alone = Studies.cells(
                    project(frame + "  where: {region: \"" + region + "\"}\n"), ResultTable.POPULATION, "population");
            alone.keySet().removeIf(key -> key.startsWith("main/total/"));
            assertThat(alone)
                    .isNotEmpty()
                    .allSatisfy(
                            (key, people) -> assertThat(cells.get(key)).as(key).isEqualTo(people));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cohort-ratios", "urban-share"})
    void chilesAreasSumToItsProjectionAndBeatConstantShares(String method) throws IOException {
        Result result = project(study("chile-areas").replace("cohort-ratios", method));

        Map<String, Double> sums = new TreeMap<>();
        Studies.cells(result, ResultTable.POPULATION, "population").forEach((key, people) -> {
            if (key.contains(")/")) {
                sums.merge(key.substring(key.indexOf(")/") + 2), people, Double::sum);
            }
        });
        double worst = 0;
        for (String[] row :
                csv("chile/ine_base2017_national_single_age_1992_2050.csv").rows()) {
            int year = Integer.parseInt(row[0]);
            if (year > 2012 && year <= 2022) {
                worst = Math.max(
                        worst,
                        Math.abs(sums.get(String.join("/", row[0], row[1], row[2])) - Double.parseDouble(row[3])));
            }
        }
        System.out.printf(Locale.ROOT, "Chile, %s, largest gap to the nation: %.1e persons%n", method, worst);
        assertThat(worst).isLessThan(1e-6);

        for (int year : new int[] {2017, 2022}) {
            for (String area : List.of("", "urban", "rural")) {
                Map<String, Double> official = chile(year, area);
                Map<String, Double> held = chile(2012, area);
                double growth = sum(chile(year, "")) / sum(chile(2012, ""));
                held.replaceAll((place, people) -> people * growth);
                double error = meanError(totals(result, year), official);
                print("Chile, " + method + ", " + year + " " + area, error);
                print("Chile, shares of 2012, " + year + " " + area, meanError(held, official));
                assertThat(error).isLessThan(meanError(held, official));
            }
            print(
                    "Chile, " + method + ", national rural " + year,
                    100 * (totals(result, year).get("rural") / sum(chile(year, "rural")) - 1));
        }
    }

    @Test
    void ecuadorsCensusesCannotTellHowCompleteItsDeathsAre() throws IOException {
        Result result = project(study("ecuador"));

        Csv un = csv("ecuador/death_registration_completeness_wpp2022.csv");
        for (String sex : List.of("female", "male")) {
            Csv own = un.where("sex", sex);
            print(
                    "Ecuador, UN, " + sex,
                    IntStream.rangeClosed(2011, 2021)
                            .mapToDouble(year -> own.where("year", year).only("completeness"))
                            .average()
                            .orElseThrow());
            for (String figure : ResultTable.CALIBRATION.figures()) {
                print(
                        "Ecuador, " + sex + " " + figure,
                        Studies.sum(result, ResultTable.CALIBRATION, figure, "quantity", "completeness_" + sex));
            }
            assertThat(Studies.sum(
                            result,
                            ResultTable.CALIBRATION,
                            "high",
                            "quantity",
                            "completeness_" + sex,
                            "applied",
                            false))
                    .isGreaterThan(1);
        }
        assertThat(result.warnings())
                .anyMatch(warning -> warning.code().equals("completeness-unknown")
                        && ENGLISH.word(warning.message()).contains("Cannot tell"));
        assertThat(Studies.sum(result, ResultTable.COMPONENTS, "omitted", "component", "deaths"))
                .isZero();
        assertThat(Studies.sum(result, ResultTable.CLOSURE, "survivors")
                        + Studies.sum(result, ResultTable.CLOSURE, "closure"))
                .isCloseTo(16_938_986, within(0.01));
    }

    private static Map<String, Double> chile(int year, String area) {
        Map<String, Double> places = new TreeMap<>();
        for (String[] row : csv("chile/ine_base2017_region_urban_rural_age5_2002_2035.csv")
                .where("year", year)
                .rows()) {
            if (area.isEmpty() || area.equals(row[1])) {
                places.merge(
                        area.isEmpty() ? row[0] : row[0] + " (" + area + ")", Double.parseDouble(row[5]), Double::sum);
            }
        }
        return places;
    }

    /** The mean absolute percentage error of the places' shares. */
    private static double shareError(Map<String, Double> projected, Map<String, Double> actual) {
        double scale = sum(actual)
                / actual.keySet().stream().mapToDouble(projected::get).sum();
        Map<String, Double> scaled = new TreeMap<>(projected);
        scaled.replaceAll((place, people) -> people * scale);
        return meanError(scaled, actual);
    }

    private static double meanError(Map<String, Double> projected, Map<String, Double> actual) {
        return actual.entrySet().stream()
                .mapToDouble(place -> 100 * Math.abs(projected.get(place.getKey()) / place.getValue() - 1))
                .average()
                .orElseThrow();
    }

    private static double sum(Map<String, Double> places) {
        return places.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static Map<String, Double> totals(Csv table) {
        Map<String, Double> totals = new TreeMap<>();
        List<String> regions = table.texts("region");
        double[] people = table.numbers("population");
        IntStream.range(0, people.length).forEach(row -> totals.merge(regions.get(row), people[row], Double::sum));
        return totals;
    }

    private static Map<String, Double> totals(Result result, int year) {
        Map<String, Double> totals = new TreeMap<>();
        for (ResultBlock block : result.blocks(ResultTable.POPULATION)) {
            block.forEachRow(
                    Map.of("year", Set.of("" + year)),
                    (labels, row) -> totals.merge(labels[1], block.figure(0, row), Double::sum));
        }
        return totals;
    }

    private Result project(String yaml) {
        return Studies.project(directory, yaml);
    }

    private static String study(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources/studies", name + ".yaml"))
                .replace("../../../../../shared/data", data("").toString());
    }

    private static Path data(String file) {
        return Shared.path("data/" + file).toAbsolutePath();
    }

    private static Csv csv(String file) {
        return Csv.read(data(file));
    }

    private static void print(String what, double figure) {
        System.out.printf(Locale.ROOT, "%s: %.3f%n", what, figure);
    }
}
