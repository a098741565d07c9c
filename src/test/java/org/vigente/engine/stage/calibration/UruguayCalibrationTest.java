package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.analysis.backtest.AsOf;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

@Tag("validation")
@Tag("reference")
class UruguayCalibrationTest {
    private static final String STUDY = """
            name: uruguay
            base: {file: DATA/ine_rev2013_population_national_age5_1996_2050.csv, date: 2011-06-30}
            reference-date: 05-31
            horizon: 2023
            observations:
              - {source: births, kind: births, file: DATA/births_deaths_national_1900_2024.csv}
              - {source: fertility, kind: rates, file: DATA/asfr_single_age_1996_2024.csv}
            """;
    private static final String YEARLY_DEATHS = """
              - {source: deaths-by-age, kind: deaths, file: DATA/deaths_single_age_1997_2020.csv}
              - {source: deaths, kind: deaths, file: DATA/births_deaths_national_1900_2024.csv}
            """;
    private static final String AIRPORT =
            "  - {source: carrasco, kind: crossings, file: DATA/carrasco_airport_net_passengers_1975_2025.csv%s}\n";

    @TempDir
    Path directory;

    private LoadedStudy load(String yaml) {
        return Studies.load(
                directory,
                yaml.replace(
                        "DATA", Shared.path("data/uruguay").toAbsolutePath().toString()));
    }

    /** The mean absolute percentage error against the 2023 census, by sex and five-year age. */
    private double censusError(String airportSettings) {
        LoadedStudy loaded = load(STUDY + YEARLY_DEATHS + AIRPORT.formatted(airportSettings));
        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        Map<String, Double> cells = Studies.cells(result, ResultTable.POPULATION, "population");
        double error = 0;
        for (String sex : List.of("female", "male")) {
            double[] counted = Csv.read(Shared.path("data/uruguay/census_2023_national_age5.csv"))
                    .where("sex", sex)
                    .numbers("population");
            var carried = new double[counted.length];
            for (int age = 0; age <= 100; age++) {
                carried[Math.min(age / 5, carried.length - 1)] += cells.get("main/total/2023/" + sex + "/" + age);
            }
            for (int group = 0; group < counted.length; group++) {
                error += 100 * Math.abs(carried[group] / counted[group] - 1) / (2 * counted.length);
            }
        }
        System.out.println("Airport" + airportSettings + ": " + error + "% by sex and age, total "
                + Studies.indicator(result, "population", 2023));
        return error;
    }

    @Test
    void theUncalibratedAirportBalanceIsLeftOutAndWouldMakeTheEstimateWorse() {
        assertThat(censusError("")).isLessThan(2.5).isLessThan(censusError(", scale: 1"));
    }

    @Test
    void aYearsDeathsAreBetterToldWithTheSeasonThanByScalingItsFirstMonths() {
        LoadedStudy loaded =
                load(STUDY + "  - {source: monthly, kind: deaths, file: DATA/deaths_monthly_2015_2023.csv, lag: 0}\n");
        Study study = Engine.validate(loaded.definition());
        double[] deaths = Csv.read(Shared.path("data/uruguay/deaths_monthly_2015_2023.csv"))
                .numbers("deaths");
        var engine = new Engine();
        double error = 0;
        double plain = 0;
        for (int year = 2018; year <= 2019; year++) {
            int january = 12 * (year - 2015);
            double truth = Sums.of(deaths, january, january + 12);
            for (int months = 1; months < 12; months++) {
                Snapshot known = AsOf.snapshot(
                        study, loaded.snapshot(), YearMonth.of(year, months).atEndOfMonth());
                error += 100
                        * Math.abs(Studies.indicator(
                                                Studies.revise(engine, loaded, known)
                                                        .result(),
                                                "deaths",
                                                year)
                                        / truth
                                - 1)
                        / 22;
                plain += 100 * Math.abs(Sums.of(deaths, january, january + months) * 12 / months / truth - 1) / 22;
            }
        }
        System.out.println("Uruguay's deaths in 2018 and 2019: " + error + "% against " + plain + "%");
        assertThat(error).isLessThan(plain / 2);
    }
}
