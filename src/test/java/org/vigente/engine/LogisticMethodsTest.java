package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

class LogisticMethodsTest {
    private static final String FERTILITY = "fertility: {method: logistic, lower: 1.7, upper: 5.0}";

    @TempDir
    Path directory;

    @Test
    @Tag("validation")
    void theExampleGivesThePapersRates() {
        LoadedStudy loaded = Studies.read(Path.of("docs/examples/uruguay/study.yaml"));
        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        assertThat(Studies.warningCodes(result)).containsOnly("standard-pattern");
        assertThat(Studies.indicator(result, "tfr", 2025)).isCloseTo(1.75, within(0.02));
        assertThat(Studies.indicator(result, "e0_male", 2050)).isCloseTo(80.09, within(0.3));
        assertThat(Studies.indicator(result, "e0_female", 2050)).isCloseTo(85.21, within(0.3));
        assertThat(Studies.indicator(result, "mean_age_childbearing", 2050)).isCloseTo(28.5, within(0.2));
        // The paper's formula on its rounded figures. It prints 1.86, from a national 1.754.
        assertThat(regional(result, "Río Negro", "tfr"))
                .isCloseTo(1.7 + (2.40 - 1.7) * (1.75 - 1.7) / (1.94 - 1.7), within(0.01));
        assertThat(regional(result, "Rocha", "e0_male")).isCloseTo(74.52, within(0.3));
    }

    @Test
    void aLogisticSeriesIsContinuedAcrossAGapAndAYearJustBegun() {
        var rates = new StringBuilder("year,tfr\n");
        for (int year = 2000; year <= 2010; year++) {
            rates.append(year == 2004 ? "" : year + "," + logistic(year) + "\n");
        }
        Studies.write(directory, "january.csv", "year,month,births\n2011,1,40\n");
        Result result = project(rates, "  - {source: early, kind: births, file: january.csv}\n" + FERTILITY);
        assertThat(Studies.warningCodes(result)).doesNotContain("past-asymptote", "short-history");
        assertThat(Studies.indicator(result, "tfr", 2030)).isCloseTo(logistic(2030), within(0.005));
    }

    @Test
    void oneYearOfHistoryHandsOverToTheDefaults() {
        String rates = "year,tfr,e0\n2010,2.4,74\n";
        Result result = project(rates, FERTILITY + "\nmortality: {method: logistic}");
        assertThat(Studies.warningCodes(result)).contains("short-history");
        assertThat(Studies.cells(result, ResultTable.POPULATION, "population"))
                .isEqualTo(Studies.cells(project(rates, ""), ResultTable.POPULATION, "population"));
    }

    @Test
    void trendsInTheWrongDirectionAreReported() {
        String rates = "year,tfr,e0\n2004,1.8,76\n2007,1.9,75.5\n2010,2.0,75\n";
        Result result = project(rates, FERTILITY + "\nmortality: {method: logistic}");
        assertThat(Studies.warningCodes(result)).contains("rising-logistic", "falling-expectancy");
        assertThat(Studies.indicator(result, "e0_male", 2030))
                .isGreaterThan(Studies.indicator(result, "e0_male", 2010));
    }

    @Test
    void anEpidemicInTheLastYearDoesNotBendTheCurve() {
        var rates = new StringBuilder("year,tfr,e0\n");
        for (int year = 1998; year < 2010; year++) {
            rates.append(year + ",2," + (72 + 0.2 * (year - 1998)) + "\n");
        }
        Result calm = project(rates, "mortality: {method: logistic}");
        Result shocked = project(rates + "2010,2,71\n", "mortality: {method: logistic}");
        assertThat(Studies.warningCodes(shocked)).contains("shock-years");
        assertThat(Studies.indicator(shocked, "e0_male", 2030))
                .isCloseTo(Studies.indicator(calm, "e0_male", 2030), within(0.05));
    }

    @Test
    void mistakesNameTheirKey() {
        Studies.write(directory, "limit.csv", "family,age,mx\nWest,0,0.002\nWest,1,0.0001\nWest,5,0.012\n");
        Map.of(
                        "fertility: {method: logistic, lower: 5, upper: 1.7}", "fertility.upper",
                        "mortality: {method: logistic, lower: {men: 40}}", "mortality.lower.men",
                        "mortality: {method: logistic, limit-family: West}", "limit-tables",
                        "mortality: {method: logistic, limit-tables: limit.csv, limit-family: Wes}", "mean 'West'")
                .forEach((section, message) -> assertThatThrownBy(() -> project("year,tfr\n2010,2\n", section))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
    }

    private Result project(CharSequence rates, String more) {
        SyntheticCountry.write(directory, 1);
        Studies.write(directory, "rates.csv", rates);
        Studies.write(directory, "level.csv", "year,e0\n2009,74.2\n");
        return Studies.project(
                directory,
                """
                name: synthetic
                base: {file: base.csv, date: 2010-06-30}
                horizon: 2030
                observations:
                  - {source: rates, kind: rates, file: rates.csv}
                """ + (rates.toString().contains("e0") ? "" : "  - {source: level, kind: rates, file: level.csv}\n")
                        + more);
    }

    private static double logistic(int year) {
        return 1.7 + 3.3 / (1 + Math.exp(0.08 * (year - 1990)));
    }

    private static double regional(Result result, String region, String name) {
        return Studies.sum(
                result,
                ResultTable.INDICATORS,
                "value",
                "scenario",
                "main",
                "region",
                region,
                "year",
                2025,
                "indicator",
                name);
    }
}
