package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/** The methods of Ecuador's projections, in whole studies of synthetic countries. */
class EcuadorianMethodsTest {
    private static final String GIVEN =
            "fertility: {method: given, file: given.csv}\nmortality: {method: given, file: given.csv}\n";

    @TempDir
    Path directory;

    /** Beside the synthetic country, a flat population whose ages in 0 and 5 hold 1,600 people instead of 1,000. */
    @BeforeEach
    void writeCountries() {
        SyntheticCountry.write(directory, 3);
        var heaped = new StringBuilder("year,sex,age,population,deaths\n");
        for (String sex : List.of("female", "male")) {
            for (int age = 0; age <= 100; age++) {
                int people = age % 5 == 0 ? 1600 : 850;
                heaped.append("2010,%s,%d,%d,%s\n".formatted(sex, age, people, people / 40.0));
            }
        }
        Studies.write(directory, "heaped.csv", heaped);
    }

    @Test
    void heapingIsMeasuredAsCountedAndCorrectedOnRequest() {
        Result kept = Studies.project(directory, flat("") + GIVEN);
        Result corrected = Studies.project(directory, flat(", age-heaping: gray") + GIVEN);

        for (Result result : List.of(kept, corrected)) {
            assertThat(calibration(result, "whipple_male", "2010-01-01")).isCloseTo(1.6, within(1e-9));
            assertThat(calibration(result, "myers_female", "2010-01-01")).isCloseTo(12, within(1e-9));
        }
        assertThat(Studies.warningCodes(kept)).contains("age-heaping");
        assertThat(Studies.warningCodes(corrected)).doesNotContain("age-heaping");
        assertThat(women(kept, 2010, 40)).isEqualTo(1600);
        assertThat(women(corrected, 2010, 40)).isCloseTo(1000, withinPercentage(0.5));
        assertThat(Studies.indicator(corrected, "population", 2010))
                .isCloseTo(Studies.indicator(kept, "population", 2010), within(1e-6));
    }

    @Test
    void aBenchmarkIsCorrectedToo() throws IOException {
        Studies.write(
                directory,
                "later.csv",
                Files.readString(directory.resolve("heaped.csv")).replace("2010,", "2015,"));

        Result result = Studies.project(
                directory,
                flat(", age-heaping: gray") + GIVEN
                        + "benchmarks: [{file: later.csv, date: 2015-01-01, age-heaping: gray}]");

        assertThat(women(result, 2015, 40)).isCloseTo(1000, withinPercentage(0.5));
        assertThat(calibration(result, "whipple_male", "2015-01-01")).isCloseTo(1.6, within(1e-9));
    }

    @Test
    void correctedDeathsKeepTheirTotalAndLoseTheirSpikesAlsoInAnEngineThatRanWithout() {
        String study = flat(", age-heaping: gray") + "fertility: {method: given, file: given.csv}\n"
                + "observations: [{source: deaths, kind: deaths, file: heaped.csv, age-heaping: %s}]";
        var engine = new Engine();
        List<Result> results = Stream.of("keep", "gray")
                .map(choice -> Studies.load(directory, study.formatted(choice)))
                .map(loaded -> Studies.revise(engine, loaded, loaded.snapshot()).result())
                .toList();

        assertThat(rate(results.get(0), 2010, 40) / rate(results.get(0), 2010, 41))
                .isCloseTo(1600 / 850.0, within(0.02));
        assertThat(rate(results.get(1), 2010, 40) / rate(results.get(1), 2010, 41))
                .isCloseTo(1, within(0.01));
        assertThat(Studies.indicator(results.get(1), "deaths", 2010))
                .isCloseTo(Studies.indicator(results.get(0), "deaths", 2010), within(1e-6));
    }

    @Test
    void netRatesApplyToTheLivingPopulation() {
        Studies.write(directory, "net.csv", "age,net_rate\n0,-0.01\n50,-0.01\n");

        Result result = Studies.project(directory, flat("") + GIVEN + "migration: {method: net-rates, file: net.csv}");

        for (int year : new int[] {2010, 2025}) {
            assertThat(Studies.indicator(result, "net_migration_rate", year)).isCloseTo(-10, within(1e-9));
        }
    }

    @Test
    void aCensusGivesImmigrantsOverItsIntervalAndEmigrantsOverTheirOwnYears() {
        Studies.write(directory, "questions.csv", "sex,immigrants,emigrants\nfemale,500,2700\nmale,1000,1800\n");

        Result result = Studies.project(
                directory,
                flat("") + GIVEN + "migration: {method: net-rates, census: questions.csv, emigrant-years: 9}");

        assertThat(Studies.sum(result, ResultTable.FLOWS, "net_international", "year", 2010, "sex", "female"))
                .isCloseTo(100 - 300, within(1e-6));
        assertThat(Studies.sum(result, ResultTable.FLOWS, "net_international", "year", 2010, "sex", "male"))
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void theYearsLivedBelow65FollowThePapersLogistic() {
        Result result =
                observed("mortality: {method: partial-expectancy, intercept: 2.716866, slope: 0.033976, origin: 2010}");

        assertThat(Studies.warningCodes(result)).contains("target-off-observed");
        for (int year : new int[] {2022, 2030}) {
            double lived = IntStream.range(0, 65)
                    .mapToDouble(age -> lifeTable(result, "person_years", year, age))
                    .sum();
            assertThat(lived / 100_000)
                    .isCloseTo(65 / (1 + Math.exp(-2.716866 - 0.033976 * (year - 2010))), within(0.01));
        }
    }

    @Test
    void theWestRuleHoldsTheForceOfMortalityConstantWithinEachAge() {
        Result west = observed("life-table: coale-demeny-west");

        assertThat(lifeTable(west, "qx", 2025, 95)).isCloseTo(1 - Math.exp(-rate(west, 2025, 95)), within(1e-12));
        assertThat(women(west, 2030, 95)).isNotEqualTo(women(observed(""), 2030, 95));
    }

    @Test
    void oldAgesAreGraduatedAndYoungOnesLeft() {
        Result rough = observed("mortality: {method: hold}");
        Result smooth = observed("mortality: {method: hold, graduate-old-ages: {from: 60}}");

        ToDoubleFunction<Result> roughness = result -> IntStream.range(62, 80)
                .mapToDouble(age -> Math.abs(Math.log(rate(result, 2025, age - 1) * rate(result, 2025, age + 1))
                        - 2 * Math.log(rate(result, 2025, age))))
                .sum();
        assertThat(roughness.applyAsDouble(smooth)).isLessThan(roughness.applyAsDouble(rough) / 10);
        assertThat(rate(smooth, 2025, 50)).isCloseTo(rate(rough, 2025, 50), withinPercentage(0.1));
    }

    @Test
    void fertilityIsFittedToSurveysAndToTheMeanOfRegisterAndCensus() {
        Studies.write(directory, "tfr.csv", "year,tfr\n1990,4\n1995,3.4\n2000,3\n2019,2.6\n");
        double register = Studies.indicator(observed(""), "tfr", 2019);

        Result result = observed(
                "fertility: {method: hold, combine: {file: tfr.csv, surveys-until: 2000, register-from: 2019}}");

        double mean = (register + 2.6) / 2;
        assertThat(calibration(result, "tfr", "1992")).isCloseTo(3.736, within(1e-9));
        assertThat(calibration(result, "tfr", "2019")).isCloseTo(mean, within(1e-3));
        assertThat(calibration(result, "tfr", "2010")).isCloseTo(3 + (mean - 3) * 10 / 19, within(1e-3));
        assertThat(Studies.indicator(result, "tfr", 2019)).isCloseTo(register, within(0.02));
        assertThat(Studies.indicator(result, "tfr", 2022)).isCloseTo(mean, within(0.05));
    }

    private Result observed(String more) {
        return Studies.project(
                directory,
                "name: synthetic\nhorizon: 2030\nbase: {file: base.csv, date: 2010-06-30}\n"
                        + SyntheticCountry.OBSERVATIONS + more);
    }

    private static String flat(String base) {
        return "name: flat\nhorizon: 2030\nbase: {file: heaped.csv, date: 2010-01-01" + base + "}\n";
    }

    private static double calibration(Result result, String quantity, String period) {
        return Studies.sum(result, ResultTable.CALIBRATION, "value", "quantity", quantity, "period", period);
    }

    private static double women(Result result, int year, int age) {
        return Studies.people(result, "total", year, "female", age);
    }

    private static double rate(Result result, int year, int age) {
        return lifeTable(result, "mx", year, age);
    }

    private static double lifeTable(Result result, String figure, int year, int age) {
        return Studies.sum(result, ResultTable.LIFE_TABLES, figure, "year", year, "sex", "female", "age", age);
    }
}
