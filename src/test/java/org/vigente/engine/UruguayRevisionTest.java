package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vigente.engine.core.Language.ENGLISH;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** Revision 2013 redone from its own 2011 population, and then kept running on what happened afterwards. */
@Tag("validation")
@Tag("reference")
class UruguayRevisionTest {
    private static final String NATIONAL = "ine_rev2013_indicators_national_1996_2050.csv";
    private static final String DEPARTMENTS = "ine_rev2013_population_departments_age5_1996_2025.csv";
    private static final String UNTIL_2011 = "observed-until: 2011\n";
    private static final String CENSUS_2023 =
            "benchmarks: [{file: DATA/census_2023_national_age5.csv, date: 2023-05-31}]\n";
    private static final String STUDY = """
            name: uruguay
            base: {file: DATA/ine_rev2013_population_departments_age5_1996_2025.csv, date: 2011-06-30}
            horizon: 2050
            observations:
              - {source: births, kind: births, file: DATA/births_by_department_1996_2024.csv}
              - {source: death-totals, kind: deaths, file: DATA/births_deaths_national_1900_2024.csv}
              - {source: deaths-by-age, kind: deaths, file: DATA/deaths_single_age_1997_2020.csv}
              - {source: fertility-by-age, kind: rates, file: DATA/asfr_single_age_1996_2024.csv}
              - {source: carrasco, kind: crossings, file: carrasco.csv, scale: 1, regional-shares: shares.csv}
              - {source: census-2011, kind: transitions, file: DATA/internal_migration_od_age5_census_2011.csv,
                 census-date: 2011-10-04, interval: 5}
            corrections:
              birth-omission: {method: given, file: omission.csv}
            fertility: {method: logistic, lower: 1.7, upper: 5.0, years: 16, converge-by: 2050, alpha: 0.2, beta: 1.1}
            mortality:
              method: logistic
              lower: {female: 65, male: 40}
              upper: 110
              years: 16
              converge-by: 2050
              regions-converge-by: 2051
              limit-tables: DATA/../un-model-life-tables/abridged.csv
              limit-family: CD_West
              limit-e0: 92
            migration: {method: none}
            internal-migration: {method: pool}
            subnational: {method: prorate}
            """;

    @TempDir
    Path directory;

    /** The paper's own corrections: the airport's balance, its table III, and the omission of births. */
    @BeforeEach
    void writeCorrections() {
        Studies.write(directory, "carrasco.csv", upTo2011(data("carrasco_airport_net_passengers_1975_2025.csv")));
        Studies.write(directory, "omission.csv", "year,omission\n1996,0.025\n2005,0.025\n2010,0\n");
        Csv printed = paper("uruguay-international-migration-share.csv");
        var shares = new StringBuilder("region,share\n");
        for (String name : printed.texts("name")) {
            Csv row = printed.where("name", name);
            shares.append(name + "," + (row.only("male_percent") + row.only("female_percent")) / 2 + "\n");
        }
        Studies.write(directory, "shares.csv", shares);
    }

    @Test
    void thePapersAssumptionsGiveThePapersProjection() {
        Result result = project(UNTIL_2011);
        Csv published = data(NATIONAL);
        double worst = 0;
        int peak = 2011;
        for (int year = 2011; year <= 2050; year++) {
            double ratio =
                    population(result, year) / published.where("year", year).only("population");
            worst = Math.max(worst, Math.abs(ratio - 1));
            peak = population(result, year) > population(result, peak) ? year : peak;
        }
        Csv departments = data(DEPARTMENTS).where("year", 2025);
        Csv fertility = paper("uruguay-fertility-by-department.csv");
        Csv gross = paper("uruguay-gross-outmigration-rate.csv");
        double totals = meanGap(name -> indicator(result, name, "population", 2025)
                        / departments.where("region", name).sum("population")
                - 1);
        assertThat(worst).as("the nation's worst year").isLessThan(0.005);
        assertThat(peak).isBetween(2044, 2048);
        assertThat(totals).as("departments' totals").isLessThan(0.02);
        assertThat(meanGap(name -> indicator(result, name, "tfr", 2025)
                        - fertility.where("name", name).only("tfr_2025")))
                .as("table 2")
                .isLessThan(0.02);
        for (String sex : List.of("female", "male")) {
            assertThat(meanGap(name -> Studies.sum(
                                            result,
                                            ResultTable.CALIBRATION,
                                            "value",
                                            "source",
                                            name,
                                            "quantity",
                                            "gross_rate_" + sex)
                                    / gross.where("name", name).only(sex)
                            - 1))
                    .as("table 5")
                    .isLessThan(0.05);
        }
    }

    /** No deaths by department are at hand, so INE's observed life expectancies stand in for them. */
    @Test
    void departmentsLifeExpectancyConvergesAsInTable4() {
        Studies.write(directory, "departments.csv", upTo2011(data("ine_rev2013_indicators_departments_1996_2025.csv")));
        Result result =
                run(STUDY.replace("corrections:", "  - {source: ine, kind: rates, file: departments.csv}\ncorrections:")
                        + UNTIL_2011);
        Csv printed = paper("uruguay-life-expectancy-by-department.csv");
        for (String sex : List.of("female", "male")) {
            assertThat(meanGap(name -> indicator(result, name, "e0_" + sex, 2025)
                            - printed.where("name", name).only(sex + "_2025")))
                    .isLessThan(0.5);
        }
    }

    @Test
    void fertilityBelowTheAsymptoteGoesOnFromTheLastObservedYear() {
        Result result = project("");
        assertThat(result.warnings())
                .filteredOn(warning -> warning.code().equals("past-asymptote"))
                .singleElement()
                .satisfies(warning ->
                        assertThat(ENGLISH.word(warning.message())).contains("1.18 in 2024", "1.70", "goes on"));
        double observed =
                data("births_deaths_national_1900_2024.csv").where("year", 2024).only("tfr");
        assertThat(Studies.indicator(result, "tfr", 2024)).isCloseTo(observed, within(0.01));
        for (int year = 2025; year <= 2050; year++) {
            assertThat(Studies.indicator(result, "tfr", year))
                    .isCloseTo(Studies.indicator(result, "tfr", year - 1), within(0.05));
        }
        for (String name : data("departments.csv").texts("region")) {
            assertThat(indicator(result, name, "tfr", 2050) / indicator(result, "Montevideo", "tfr", 2050))
                    .isCloseTo(
                            indicator(result, name, "tfr", 2026) / indicator(result, "Montevideo", "tfr", 2026),
                            within(1e-9));
        }
    }

    @Test
    void the2023CensusIsMetAndRevisesTheYearsBeforeItSmoothly() {
        Result before = project("");
        Result after = project(CENSUS_2023);
        Csv census = data("census_2023_national_age5.csv");
        double worstMonthOn = 0;
        for (String sex : List.of("female", "male")) {
            for (int age = 0; age <= 80; age += 5) {
                double counted = census.where("sex", sex).where("age", age).only("population");
                double met = 0;
                for (String figure : List.of("survivors", "closure")) {
                    met += Studies.sum(after, ResultTable.CLOSURE, figure, "sex", sex, "age", age);
                }
                assertThat(met).isCloseTo(counted, within(0.01));
                worstMonthOn = Math.max(worstMonthOn, Math.abs(group(after, 2023, sex, age) / counted - 1));
            }
        }
        // The published stock is a month later than the census.
        assertThat(worstMonthOn).isLessThan(0.01);
        assertThat(population(after, 2011)).isCloseTo(population(before, 2011), within(1e-3));
        double largestStep = 0;
        for (int year = 2012; year <= 2023; year++) {
            double revision = population(after, year) - population(before, year);
            largestStep = Math.max(
                    largestStep, Math.abs(revision - population(after, year - 1) + population(before, year - 1)));
        }
        assertThat(largestStep).isLessThan(0.0005 * census.sum("population"));
        // Men of 20-24 in 2023, the census's largest shortfall, lose it evenly over the twelve years.
        double shortfall = group(after, 2023, "male", 20) - group(before, 2023, "male", 20);
        assertThat(group(after, 2018, "male", 15) - group(before, 2018, "male", 15))
                .isCloseTo(shortfall * 7 / 12, withinPercentage(3));
        assertThat(group(after, 2028, "male", 25) - group(before, 2028, "male", 25))
                .isCloseTo(shortfall, withinPercentage(5));
    }

    @Test
    void the1996CensusGivesTheEstimatesBeforeTheBase() {
        Result result = project(UNTIL_2011 + """
                benchmarks:
                  - files: [DATA/census_totals_by_department_1963_2023.csv, DATA/census_national_age5_1963_1996.csv]
                    date: 1996-05-22
                    omission: 0.029
                """);
        double worst = 0;
        for (int year = 1996; year <= 2011; year++) {
            Csv published = data(NATIONAL).where("year", year);
            worst = Math.max(worst, Math.abs(population(result, year) / published.only("population") - 1));
        }
        assertThat(worst).isLessThan(0.005);
        // Deaths have no ages in 1996, so they must follow those of 1997, not those of the base's year.
        Csv printed = paper("uruguay-life-expectancy.csv").where("year", 1996);
        assertThat((Studies.indicator(result, "e0_male", 1996) + Studies.indicator(result, "e0_female", 1996)) / 2)
                .isCloseTo((printed.only("male") + printed.only("female")) / 2, within(0.5));
    }

    private static double meanGap(ToDoubleFunction<String> gap) {
        return data("departments.csv").texts("region").stream()
                .mapToDouble(gap)
                .map(Math::abs)
                .average()
                .orElseThrow();
    }

    private static Csv paper(String file) {
        return Csv.read(Shared.path("data/papers/" + file));
    }

    private Result project(String more) {
        return run(STUDY + more);
    }

    private Result run(String study) {
        return Studies.project(
                directory, study.replace("DATA", Shared.path("data/uruguay").toString()));
    }

    private static Csv data(String file) {
        return Csv.read(Shared.path("data/uruguay/" + file));
    }

    private static String upTo2011(Csv table) {
        int year = table.header().indexOf("year");
        var text = new StringBuilder(String.join(",", table.header())).append('\n');
        table.rows().stream()
                .filter(row -> Integer.parseInt(row[year]) <= 2011)
                .forEach(row -> text.append(String.join(",", row)).append('\n'));
        return text.toString();
    }

    private static double population(Result result, int year) {
        return Studies.indicator(result, "population", year);
    }

    private static double indicator(Result result, String region, String name, int year) {
        return Studies.sum(result, ResultTable.INDICATORS, "value", "region", region, "year", year, "indicator", name);
    }

    /** The nation's people of a five-year group; that of 80 is open. */
    private static double group(Result result, int year, String sex, int from) {
        return IntStream.rangeClosed(from, from == 80 ? 100 : from + 4)
                .mapToDouble(age -> Studies.people(result, "total", year, sex, age))
                .sum();
    }
}
