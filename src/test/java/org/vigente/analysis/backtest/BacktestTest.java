package org.vigente.analysis.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Period;
import org.vigente.testing.Run;

class BacktestTest {
    private static final String STUDY = "name: synthetic\nbase: {file: base.csv, date: 2010-06-30}\nhorizon: 2030\n"
            + SyntheticCountry.OBSERVATIONS + "  - {source: border, kind: migrations, file: migrants.csv}\n"
            + "benchmarks: [{file: census.csv, date: 2016-03-01, published: 2017-01-01}]\n";

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheCountry() {
        SyntheticCountry.write(directory, 3);
        Studies.write(directory, "study.yaml", STUDY);
    }

    @Test
    void changingLaterDataChangesNoEarlierForecast() throws IOException {
        String[] options = {"--origins", "2012-2016", "--horizons", "1-3", "--trajectories", "20"};
        JsonNode before = json(options).path("yearly").path("trials");
        for (String file : List.of("births.csv", "deaths.csv", "migrants.csv")) {
            List<String> rows = new ArrayList<>(Files.readAllLines(directory.resolve(file)));
            rows.replaceAll(row ->
                    row.matches("201[6-9],.*") ? row.replaceFirst("(?<=^\\d{4},\\w{1,9},.{0,12})(\\d+)$", "1$1") : row);
            Files.write(directory.resolve(file), rows);
        }
        Files.writeString(directory.resolve("census.csv"), Files.readString(directory.resolve("old-census.csv")));
        JsonNode after = json(options).path("yearly").path("trials");

        assertThat(after).hasSameSizeAs(before).hasSizeGreaterThan(50);
        assertThat(after.findValues("actual")).isNotEqualTo(before.findValues("actual"));
        for (int i = 0; i < before.size(); i++) {
            boolean same = after.get(i).path("forecasts").equals(before.get(i).path("forecasts"))
                    && after.get(i).path("interval").equals(before.get(i).path("interval"));
            assertThat(same)
                    .as("%s", before.get(i))
                    .isEqualTo(before.get(i).path("origin").asInt() < 2016);
        }
    }

    @Test
    void aForecastIsThatOfProjectAsOfItsDay() throws IOException {
        JsonNode trial = json("--origins", "2015", "--horizons", "3", "--region", "south")
                .path("yearly")
                .path("trials")
                .get(1);
        Path out = directory.resolve("out");
        Run.of(
                        "project",
                        study(),
                        "--out",
                        out.toString(),
                        "--as-of",
                        trial.path("asOf").asText())
                .ok();
        String row = Files.readAllLines(out.resolve("indicators.csv")).stream()
                .filter(line -> line.startsWith("main,South,2018,births,"))
                .findFirst()
                .orElseThrow();

        assertThat(trial.path("asOf").asText()).isEqualTo("2016-06-30");
        assertThat(trial.path("forecasts").path("study").asDouble())
                .isCloseTo(Double.parseDouble(row.split(",")[4]), within(1e-8));
    }

    @Test
    void laterRegistrationsChangeNoEarlierNowcast() throws IOException {
        writeRegister(0);
        JsonNode before = json("--mode", "monthly", "--origins", "2014").path("monthly");
        writeRegister(25);
        JsonNode after = json("--mode", "monthly", "--origins", "2014").path("monthly");

        assertThat(before.path("trials")).hasSize(36);
        assertThat(after.findValues("forecasts")).isEqualTo(before.findValues("forecasts"));
        assertThat(after.findValues("actual")).isNotEqualTo(before.findValues("actual"));
        JsonNode current = before.path("scores").get(0).path("methods");
        assertThat(current.path("raw-count").path("bias").asDouble()).isCloseTo(-50, within(1e-9));
        assertThat(current.path("chain-ladder").path("error").asDouble()).isCloseTo(0, within(1e-9));
        assertThat(current.path("trailing-mean").path("error").asDouble()).isCloseTo(0, within(1e-9));
        assertThat(current.path("study").path("error").asDouble()).isLessThan(5);
    }

    @Test
    void aScoreIsTheMeanOfItsTrials() {
        var day = LocalDate.of(2020, 6, 30);
        List<Double> interval = List.of(80.0, 95.0, 100.0, 105.0, 120.0);
        Score score = Score.of(List.of(
                new ForecastOutcome("births", "2018", day, 1, 100, Map.of(ForecastOutcome.STUDY, 110.0), interval),
                new ForecastOutcome("births", "2019", day, 1, 80, Map.of(ForecastOutcome.STUDY, 56.0), interval)));

        assertThat(score.methods().get(ForecastOutcome.STUDY).error()).isCloseTo(20, within(1e-9));
        assertThat(score.methods().get(ForecastOutcome.STUDY).bias()).isCloseTo(-10, within(1e-9));
        assertThat(List.of(score.within80(), score.within95())).containsExactly(50.0, 100.0);
    }

    @Test
    void itPrintsBaselinesAndExplainsMistakes() {
        assertThat(Run.of("backtest", study(), "--origins", "2017").ok())
                .contains("hold-rates", "hold-value", "as known on 2018-06-30")
                .containsPattern("births +1 +1 +\\d+\\.\\d\\d% +[-+]\\d");
        Map.of(
                        "--origins=2005", "No origin can precede the base",
                        "--origins=2025", "There is nothing to score",
                        "--horizons=one", "neither a number nor a range",
                        "--region=Nort", "Did you mean 'North'?",
                        "--trajectories=3", "from 10 to 20000",
                        "--mode=monthly", "registration dates")
                .forEach((option, message) -> {
                    Run run = Run.of("backtest", study(), option);
                    assertThat(run.exit()).as(option).isEqualTo(2);
                    assertThat(run.err()).contains(message);
                });
    }

    /** A hundred births a month, half registered at once and half a month later, and some more of 2014 in 2015. */
    private void writeRegister(int found) {
        var births = new StringBuilder("event_date,registration_date,births\n");
        for (int month = 12 * 2010; month < 12 * 2017; month++) {
            for (int delay = 0; delay < 2; delay++) {
                births.append("%s-10,%s-20,50%n".formatted(Period.yearMonth(month), Period.yearMonth(month + delay)));
            }
        }
        Studies.write(directory, "births.csv", births.append("2014-11-10,2015-01-01," + found + "\n"));
    }

    private String study() {
        return directory.resolve("study.yaml").toString();
    }

    private JsonNode json(String... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("backtest", study(), "--format", "json"));
        arguments.addAll(List.of(options));
        return Run.of(arguments.toArray(String[]::new)).json();
    }
}
