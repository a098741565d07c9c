package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.Language;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.MortalityForecast;
import org.vigente.engine.demography.mortality.OldAgeRates;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.TableRow;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Shared;

/** Figures that a demographer would reject at a glance. */
class PlausibleFiguresTest {
    private static final Path STATIONARY = Path.of("src/test/resources/cases/infant-mortality");
    private static final String COUNTRY = "name: s\nbase: {file: base.csv, date: 2010-06-30}\nhorizon: 2060\n";

    @TempDir
    Path directory;

    /** The population is synthetic and stationary, and 10 in a thousand die in their first year. */
    @ParameterizedTest
    @CsvSource({"2020, 06-30", "2024, 06-30", "2020, 01-01", "2020, 03-31", "2024, 10-15", "2020, 12-31"})
    @Tag("validation")
    void theDateOfTheBaseChangesNoRate(int agesUntil, String day) throws IOException {
        for (String file : List.of("base.csv", "totals.csv", "deaths_to_" + agesUntil + ".csv")) {
            Files.copy(STATIONARY.resolve(file), directory.resolve(file));
        }
        String study = Files.readString(STATIONARY.resolve("ages-to-" + agesUntil + ".yaml"));

        Result result = Studies.project(directory, study.replace("06-30", day));

        assertThat(Studies.indicator(result, "infant_mortality", 2024)).isCloseTo(10, within(0.1));
        assertThat(Studies.indicator(result, "infant_mortality", 2025))
                .as("after a year's gain")
                .isBetween(9.5, 10.0);
        assertThat(result.select(
                        ResultTable.INDICATORS,
                        Map.of("year", Set.of("2024"), "indicator", Set.of("infant_mortality"))))
                .extracting(TableRow::status)
                .containsExactly(agesUntil < 2024 ? Status.IMPUTED : Status.ESTIMATE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fertility: {long-run: 1.2} | fertility: {long-run: 2.1}
            fertility: {method: damped-trend} | fertility: {method: damped-trend, long-run: 2.6}
            migration: {long-run: -500} | migration: {long-run: 100}
            """)
    void aHigherAssumptionNeverGivesFewerPeople(String low, String high) {
        SyntheticCountry.write(directory, 3);
        String sources = SyntheticCountry.OBSERVATIONS + "  - {source: m, kind: migrations, file: migrants.csv}\n";

        Result result = Studies.project(directory, COUNTRY + sources + low + "\nscenarios: {high: {" + high + "}}\n");

        Map<String, Double> figures = Studies.cells(result, ResultTable.INDICATORS, "value");
        for (int year = 2021; year <= 2060; year++) {
            assertThat(figures.get("high/total/" + year + "/population"))
                    .isGreaterThan(figures.get("main/total/" + year + "/population"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"03-31", "06-30", "10-15"})
    void theFirstProjectedYearsEventsDoNotJumpWhenSomethingElseIsObservedInIt(String day) {
        SyntheticCountry.write(directory, 3);
        Studies.write(directory, "nobody.csv", "year,net_migrants\n2020,0\n");
        String study = COUNTRY.replace("06-30", day) + "fertility: {long-run: 1.0}\n" + SyntheticCountry.OBSERVATIONS;

        Result projected = Studies.project(directory, study);
        Result begun = Studies.project(directory, study + "  - {source: m, kind: migrations, file: nobody.csv}\n");

        for (String flow : List.of("births", "deaths")) {
            assertThat(Studies.indicator(projected, flow, 2020))
                    .isCloseTo(Studies.indicator(begun, flow, 2020), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"101, false", "80, true"})
    void oldAgesWithTooFewDeathsAreWarnedOf(int unregisteredFrom, boolean warned) {
        var base = new StringBuilder("sex,age,population\n");
        var deaths = new StringBuilder("year,sex,age,deaths\n");
        for (Sex sex : Sex.values()) {
            LifeTable table = LifeTable.complete(sex, StandardMortality.rates(sex, 80, 100));
            for (int age = 0; age <= 100; age++) {
                base.append("%s,%d,%d\n".formatted(sex.label(), age, Math.round(table.personYears(age))));
                long counted = Math.round(table.dx(age) * (age < unregisteredFrom ? 1 : 0.3));
                deaths.append("2011,%s,%d,%d\n".formatted(sex.label(), age, counted));
            }
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(directory, "deaths.csv", deaths);
        Studies.write(directory, "births.csv", "year,births\n2011,200000\n");

        Result result =
                Studies.project(directory, COUNTRY.replace("2010-06-30", "2011-01-01") + SyntheticCountry.OBSERVATIONS);

        assertThat(Studies.warningCodes(result).contains("few-old-deaths")).isEqualTo(warned);
    }

    @Test
    void everyLifeTableRisesInOldAgeHoweverThinOrOverstatedTheAges() {
        var random = new Random(96);
        for (int trial = 0; trial < 200; trial++) {
            Sex sex = Sex.at(trial % 2);
            int open = 85 + 5 * random.nextInt(5);
            double[] truth = StandardMortality.rates(sex, 50 + 35 * random.nextDouble(), open);
            double cohort = Math.pow(10, 5 * random.nextDouble() - 0.5);
            double registered = trial % 5 == 0 ? 0 : 1;
            var deaths = new double[open + 1];
            var exposure = new double[open + 1];
            for (int age = 0; age <= open; age++) {
                double expected = registered * cohort * truth[age];
                deaths[age] = Math.max(
                        0, Math.floor(expected + Math.sqrt(expected) * random.nextGaussian() + random.nextDouble()));
                exposure[age] = cohort * (age > 95 ? 1 + trial % 4 : 1);
                cohort *= Math.exp(-truth[age]);
            }
            double[][][] dead = {{deaths, deaths}};
            double[][][] lived = {{exposure, exposure}};

            for (double[] rates : List.of(
                    OldAgeRates.close(deaths, exposure),
                    MortalityForecast.fit(new int[] {2020}, dead, lived).rates(2020, sex))) {
                assertThat(Arrays.copyOfRange(rates, 80, open + 1)).isSorted();
                assertThat(LifeTable.lifeExpectancy(sex, rates)).isBetween(20.0, 96.0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aVillageWithAlmostNoDeathsHasAPossibleLifeExpectancy(int personsOfEachAge) {
        var base = new StringBuilder("sex,age,population\n");
        for (int age = 0; age <= 85; age++) {
            base.append("female,%d,%d\nmale,%d,%d\n".formatted(age, personsOfEachAge, age, personsOfEachAge));
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(
                directory,
                "births.csv",
                "year,births\n2010,%1$d\n2011,%1$d\n2012,%1$d\n".formatted(2 * personsOfEachAge));
        Studies.write(directory, "deaths.csv", "year,deaths\n2010,0\n2011,1\n2012,0\n");

        LoadedStudy loaded =
                Studies.load(directory, COUNTRY + SyntheticCountry.OBSERVATIONS + "uncertainty: {trajectories: 200}\n");
        Outcome.Computed run = Studies.revise(new Engine(), loaded, loaded.snapshot());
        Result result = run.result();

        assertThat(Studies.cells(Engine.intervals(run), ResultTable.INTERVALS, "high95")
                        .get("total/2014/e0_female"))
                .isLessThan(Studies.indicator(result, "e0_female", 2014) + 12);
        for (int year = 2010; year <= 2060; year++) {
            assertThat(Studies.indicator(result, "e0_female", year))
                    .as("in %d", year)
                    .isBetween(60.0, year < 2014 ? 96.0 : 102.0);
        }
    }

    /** Births fell by a third and then stayed level, where a smooth curve through the groups would go on falling. */
    @Test
    void theGroupsOfChildrenAreSplitAsTheyWereBorn() {
        var base = new StringBuilder("sex,age,population\n");
        for (int age = 0; age <= 85; age += 5) {
            base.append("female,%1$d,%2$d\nmale,%1$d,%2$d\n".formatted(age, age == 0 ? 50_000 : 75_000));
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(
                directory,
                "births.csv",
                IntStream.range(2000, 2010)
                        .mapToObj(year -> year + "," + (year < 2005 ? 30_000 : 20_000) + "\n")
                        .collect(Collectors.joining("", "year,births\n", "")));
        Studies.write(directory, "deaths.csv", "year,deaths\n2009,30000\n");
        String study =
                "name: s\nhorizon: 2012\n" + SyntheticCountry.OBSERVATIONS + "base: {file: base.csv, date: 2010-01-01";

        Result byBirths = Studies.project(directory, study + "}\n");
        Result byCurve = Studies.project(directory, study + ", split: curve}\n");

        assertThat(Studies.people(byCurve, "total", 2010, "female", 0)).isCloseTo(5960, within(0.5));
        assertThat(Studies.people(byBirths, "total", 2010, "female", 0)).isCloseTo(10_000, within(30.0));
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(age -> Studies.people(byBirths, "total", 2010, "female", age))
                        .sum())
                .isCloseTo(50_000, within(1e-6));
    }

    @Test
    void aVersionWithImpossibleFiguresSaysSo() {
        SyntheticCountry.write(directory, 3);
        String study = COUNTRY + SyntheticCountry.OBSERVATIONS;

        assertThat(Studies.warningCodes(Studies.project(directory, study))).doesNotContain("implausible-figures");
        assertThat(Studies.project(directory, study + "scenarios: {typo: {migration: {long-run: 90000}}}")
                        .warnings())
                .filteredOn(warning -> warning.code().equals("implausible-figures"))
                .singleElement()
                .satisfies(warning -> assertThat(Language.ENGLISH.word(warning.message()))
                        .contains("The typo scenario", "from 2019 to 2020"));
    }

    @ParameterizedTest
    @CsvSource({"Atlantis, true", "Nort, false"})
    void ratesUnderTheCountrysNameAreTheCountrysButAMisspeltRegionsAreNot(String name, boolean used) {
        SyntheticCountry.write(directory, 3);
        Studies.write(directory, "rates.csv", "region,year,tfr\n" + name + ",2020,1.11\n");

        Result result = Studies.project(
                directory, COUNTRY + SyntheticCountry.OBSERVATIONS + "  - {source: r, kind: rates, file: rates.csv}\n");

        assertThat(Math.abs(Studies.indicator(result, "tfr", 2020) - 1.11) < 0.005)
                .isEqualTo(used);
        assertThat(Studies.warningCodes(result)).contains(used ? "rates-of-the-country" : "unknown-region");
    }

    @Test
    @Tag("reference")
    @Tag("regression")
    void uruguaysCentenariansAreMostlyWomen() {
        Shared.path("data/uruguay");
        LoadedStudy loaded = Studies.read(Path.of("src/test/resources/studies/uruguay.yaml"));

        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();

        Map<String, Double> people = Studies.cells(result, ResultTable.POPULATION, "population");
        for (int year = 2030; year <= loaded.study().timeline().horizon(); year++) {
            String oldest = "main/total/" + year + "/%s/" + loaded.study().openAge();
            assertThat(people.get(oldest.formatted("female"))).isGreaterThan(2 * people.get(oldest.formatted("male")));
        }
    }
}
