package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.engine.core.Language.ENGLISH;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.fertility.ParityRatio;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.Steps;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Shared;

/** Omission and completeness through the whole engine, on a synthetic country whose truth is known. */
class UndercountTest {
    private static final String STUDY = """
            name: synthetic
            base: {file: first.csv, date: 2010-01-01}
            horizon: 2022
            benchmarks: [{file: second.csv, date: 2020-01-01}]
            observations:
              - {source: clinics, kind: births, file: clinics.csv}
              - {source: births, kind: births, file: births.csv}
              - {source: deaths, kind: deaths, file: deaths.csv}
              - {source: border, kind: migrations, file: migrants.csv}
            """;
    private static final String ONE_SOURCE = STUDY.replaceFirst(".*clinics.*\n", "");
    private static final List<String> REGIONS = List.of("North", "South");
    private static final double[] OMISSION = {0.02, 0.08};
    private static final double[] BIRTHS_BY_AGE = {0.1, 0.26, 0.28, 0.21, 0.11, 0.035, 0.005};

    @TempDir
    Path directory;

    /** Two like regions with falling mortality and young emigrants. The clinics see a share of the births. */
    private void write(long seed, double completeness, double clinicShare) {
        var random = new Random(seed);
        double growth = 0.02 * random.nextDouble();
        var files = new LinkedHashMap<String, StringBuilder>();
        Map.of("first", "population", "second", "population", "deaths", "deaths", "migrants", "emigrants")
                .forEach((name, count) -> files.put(name, new StringBuilder("year,region,sex,age," + count + "\n")));
        List.of("births", "clinics")
                .forEach(name -> files.put(name, new StringBuilder("year,region,mother_age,births\n")));
        var people = new double[111];
        for (int year = 1890; year <= 2020; year++) {
            double born = 2e4 * Math.exp(growth * (year - 2010)) * (1 + 0.02 * random.nextGaussian());
            var next = new double[people.length];
            var deaths = new double[people.length];
            var leavers = new double[people.length];
            deaths[0] = 0.02 * born;
            next[0] = born - deaths[0];
            for (int age = 0; age < 110; age++) {
                double dying = people[age]
                        * (1
                                - Math.exp(-(0.001 + 4e-5 * Math.exp(0.095 * (age + 1)))
                                        * Math.exp(-0.005 * (year - 2010))));
                double leaving = year >= 2010 && age < 40 ? 0.005 * people[age] : 0;
                next[age + 1] = people[age] - dying - leaving;
                for (int half = 0; half < 2; half++) {
                    deaths[age + half] += dying / 2;
                    leavers[age + half] += leaving / 2;
                }
            }
            for (int region = 0; year >= 2010 && region < 2; region++) {
                String place = year + "," + REGIONS.get(region) + ",";
                for (int i = 0; i < 2 * people.length; i++) {
                    String row = place + (i % 2 == 0 ? "female," : "male,") + i / 2 + ",";
                    files.get(year == 2010 ? "first" : "second")
                            .append(year % 10 == 0 ? row + Math.round(people[i / 2]) + "\n" : "");
                    if (year < 2020) {
                        files.get("deaths").append(row + draw(random, deaths[i / 2], i < 10 ? 1 : completeness) + "\n");
                        files.get("migrants").append(row + Math.round(leavers[i / 2]) + "\n");
                    }
                }
                for (int group = 0; year < 2020 && group < BIRTHS_BY_AGE.length; group++) {
                    double births = 2 * born * BIRTHS_BY_AGE[group];
                    String row = place + (15 + 5 * group) + ",";
                    files.get("births").append(row + draw(random, births, 1 - OMISSION[region]) + "\n");
                    files.get("clinics").append(year < 2018 ? row + draw(random, births, clinicShare) + "\n" : "");
                }
            }
            people = next;
        }
        files.forEach((name, rows) -> Studies.write(directory, name + ".csv", rows));
    }

    private static long draw(Random random, double events, double share) {
        return Math.max(
                0,
                Math.round(
                        events * share + Math.sqrt(events * share * Math.max(0, 1 - share)) * random.nextGaussian()));
    }

    private Result project(String study, String corrections) {
        return Studies.project(directory, study + "corrections: {" + corrections + "}\n");
    }

    private static double missed(Result result, String component, String region, int year) {
        Object[] where = {"component", component, "region", region, "year", year};
        return Studies.sum(result, ResultTable.COMPONENTS, "omitted", where)
                / Studies.sum(result, ResultTable.COMPONENTS, "estimate", where);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.97})
    void aSecondSourceRecoversEachRegionsOmissionAndIsNeverTheTotal(double coverage) {
        write(1, 1, coverage);
        Result result =
                project(STUDY, "birth-omission: {method: second-source, source: clinics, coverage: " + coverage + "}");
        double worst = 0;
        for (int year = 2010; year < 2020; year++) {
            for (int region = 0; region < 2; region++) {
                worst = Math.max(
                        worst, Math.abs(missed(result, "births", REGIONS.get(region), year) - OMISSION[region]));
            }
        }
        System.out.println("Largest error of omission by a second source: " + worst);
        assertThat(worst).isLessThan(0.005);
        assertThat(Studies.warningCodes(result)).contains("omission-not-measured");
    }

    @Test
    void aSecondSourceWithFewerBirthsShowsNothing() {
        write(1, 1, 0.8);
        Result result = project(STUDY, "birth-omission: {method: second-source, source: clinics}");
        assertThat(missed(result, "births", "total", 2015)).isZero();
        assertThat(Studies.warningCodes(result)).contains("second-source-lower");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.6", "2, 0.7", "3, 0.8", "4, 0.9"})
    void twoCensusesRecoverOmissionAndCompleteness(long seed, double completeness) {
        write(seed, completeness, 1);
        Result result = project(ONE_SOURCE, "birth-omission: census, death-completeness: death-distribution");
        double found =
                Studies.sum(result, ResultTable.CALIBRATION, "value", "quantity", "completeness_male", "applied", true);
        double[] omissions = {missed(result, "births", "total", 2012), missed(result, "births", "total", 2017)};
        System.out.println("Completeness " + completeness + " found as " + found + "; omission 0.05 as "
                + Arrays.toString(omissions));
        assertThat(found).isCloseTo(completeness, within(0.03));
        assertThat(omissions).containsExactly(new double[] {0.05, 0.05}, within(0.005));
        assertThat(missed(result, "deaths", "total", 2015)).isBetween(0.8 * (1 - found), 1 - found);
        Result plain = project(ONE_SOURCE, "birth-omission: census");
        assertThat(Studies.indicator(result, "e0_male", 2015))
                .isLessThan(Studies.indicator(plain, "e0_male", 2015) - 1);
    }

    @Test
    void deathsUnderFiveAreNeverRaised() {
        write(1, 0.7, 1);
        LoadedStudy loaded =
                Studies.load(directory, ONE_SOURCE + "corrections: {death-completeness: death-distribution}");
        Evidence evidence =
                new Calibration(Engine.validate(loaded.definition())).evidence(loaded.snapshot(), new Steps());
        Grid completeness = Objects.requireNonNull(
                evidence.year(Flow.DEATHS, 2015).orElseThrow().correction().completeness());
        assertThat(Arrays.copyOf(completeness.row(0, 0), 5)).containsOnly(1);
        assertThat(completeness.get(0, 0, 5)).isCloseTo(0.7, within(0.03));
    }

    @Test
    void paritiesRecoverOmissionWhereFertilityIsSteady() {
        write(1, 1, 1);
        Result truth = project(STUDY, "");
        var table = new StringBuilder("age,parity\n");
        double births = Studies.indicator(truth, "births", 2010);
        var rates = new double[BIRTHS_BY_AGE.length];
        for (int i = 0; i < 5 * rates.length; i++) {
            rates[i / 5] += Studies.sum(
                    truth,
                    ResultTable.POPULATION,
                    "population",
                    "region",
                    "total",
                    "year",
                    2010,
                    "sex",
                    "female",
                    "age",
                    15 + i);
        }
        Arrays.setAll(rates, group -> births * BIRTHS_BY_AGE[group] / rates[group]);
        double[] parity = new ParityRatio(rates, rates, ParityRatio.ParityVariant.COALE_TRUSSELL).cumulated();
        for (int group = 0; group < parity.length; group++) {
            table.append(15 + 5 * group).append(',').append(parity[group]).append('\n');
        }
        Studies.write(directory, "parities.csv", table);
        Result result = project(ONE_SOURCE, "birth-omission: {method: brass-pf, file: parities.csv}");
        assertThat(missed(result, "births", "total", 2015)).isCloseTo(0.05, within(0.005));
    }

    @Test
    void aGivenTableIsInterpolatedAndARegionOverridesTheCountry() {
        write(1, 1, 1);
        Studies.write(directory, "omission.csv", "year,region,omission\n2012,,0.04\n2016,,0\n2012,South,0.1\n");
        Result result = project(
                ONE_SOURCE,
                "birth-omission: {method: given, file: omission.csv}, death-completeness: {method: given, completeness: 0.8}");
        assertThat(missed(result, "births", "North", 2010)).isCloseTo(0.04, within(1e-9));
        assertThat(missed(result, "births", "North", 2015)).isCloseTo(0.01, within(1e-9));
        assertThat(missed(result, "births", "North", 2018)).isZero();
        assertThat(missed(result, "births", "South", 2018)).isCloseTo(0.1, within(1e-9));
        assertThat(missed(result, "deaths", "total", 2018)).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void aRisingTrendRaisesAFallButNotToAnEpidemic() {
        write(1, 1, 1);
        Studies.write(directory, "deaths.csv", "year,deaths\n2010,50000\n2011,45000\n2012,80000\n2013,51000\n");
        Result result = project(ONE_SOURCE, "death-completeness: {method: rising-trend, from-age: 0}");
        assertThat(Studies.indicator(result, "deaths", 2011)).isCloseTo(50_000, within(1e-6));
        assertThat(Studies.indicator(result, "deaths", 2013)).isCloseTo(51_000, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "birth-omision: none | Did you mean 'birth-omission'",
                "birth-omission: given | write either omission: 0.015",
                "birth-omission: {method: given, omission: 2.5} | out of range",
                "birth-omission: {method: second-source, source: bcg} | list both the register and 'bcg'",
                "late-registration: {method: nowcast, months: 3} | unknown key"
            })
    void mistakesAreNamed(String corrections, String message) {
        write(1, 1, 1);
        assertThatThrownBy(() -> project(STUDY, corrections))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    @Tag("reference")
    void ecuadorsCensusesCannotTell() {
        Result result = project(
                """
                name: ecuador
                base: {file: %1$s/census_2010_2022_single_age.csv, date: 2010-11-28}
                benchmarks: [{file: %1$s/census_2010_2022_single_age.csv, date: 2022-11-30}]
                horizon: 2023
                observations:
                  - {source: deaths, kind: deaths, file: %1$s/registered_deaths_single_age.csv}
                  - {source: births, kind: births, file: %2$s}
                """.formatted(
                                Shared.path("data/ecuador").toAbsolutePath(),
                                Studies.write(directory, "births.csv", "year,births\n2011,330000\n")),
                "death-completeness: death-distribution");
        System.out.println(Studies.cells(result, ResultTable.CALIBRATION, "value") + " " + result.warnings());
        assertThat(result.warnings())
                .anyMatch(warning -> ENGLISH.word(warning.message()).startsWith("Cannot tell"));
        assertThat(Studies.sum(result, ResultTable.CALIBRATION, "value", "component", "deaths", "applied", false))
                .isPositive();
        assertThat(missed(result, "deaths", "total", 2015)).isZero();
    }
}
