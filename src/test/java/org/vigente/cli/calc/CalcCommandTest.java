package org.vigente.cli.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.testing.Csv;
import org.vigente.testing.Run;
import org.vigente.testing.Shared;

class CalcCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @Tag("validation")
    @Tag("reference")
    @CsvSource(delimiter = '|', textBlock = """
            life-table | life-table-single/mexico-1950-male | -ak | sex=male | survival_ratio | Sx
            life-table | life-table-abridged/france-1900-female | -cd | sex=female infant-rule=coale-demeny | ex | ex
            sprague | sprague/india-1971-male | '' | column=population | population | population
            lee-carter | lee-carter/france-female-1977-2006 | -ages | show=ages | bx | bx
            lee-carter | lee-carter/france-female-1977-2006 | -years | show=years | kt | kt
            whittaker-henderson | whittaker-henderson/norway-1990-female-survival | '' | lambda=3 | smoothed | order2_lambda3
            chain-ladder | chain-ladder/germany-all-ages | -totals | show=totals | zero_adjusted | zero_adjusted
            chain-ladder | chain-ladder/germany-all-ages | -delays | show=delays | probability | probability
            """)
    void printsWhatOtherSoftwareComputes(
            String method, String name, String variant, String options, String column, String expectedColumn) {
        double[] printed = calc(method, Shared.path("oracles/" + name + "-input.csv"), options)
                .table()
                .numbers(column);
        double[] expected = Csv.read(Shared.path("oracles/" + name + "-expected" + variant + ".csv"))
                .numbers(expectedColumn);
        assertThat(printed).hasSameSizeAs(expected);
        for (int row = 0; row < expected.length; row++) {
            assertEquals(expected[row], printed[row], 1e-9 * Math.abs(expected[row]));
        }
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void printsTheIndicesOfOtherSoftware() {
        Path oracles = Shared.path("oracles");
        Csv heaping = calc("age-heaping", oracles.resolve("age-heaping/india-1971-male-input.csv"), "")
                .table();
        assertEquals(2.92556782966, heaping.only("whipple"), 1e-10);
        Csv law = calc("heligman-pollard", oracles.resolve("heligman-pollard/france-1990-male-input.csv"), "")
                .table();
        assertEquals(1.24781630178, law.only("loss"), 2e-9);
        Csv parity = calc("brass-pf", oracles.resolve("brass-pf/bangladesh-1974-input.csv"), "")
                .table();
        assertEquals(7.34, parity.numbers("adjusted_tfr")[0], 0.0175, "seven rates rounded to 0.001, times 5");
        String ceara = "death-completeness/brazil-ceara-female-1991-2000";
        Csv expected = Csv.read(oracles.resolve(ceara + "-expected.csv"));
        String options = "first-age=15 last-age=60 e-open="
                + expected.where("quantity", "e_open").only("value");
        Csv completeness = calc("death-completeness", oracles.resolve(ceara + "-input.csv"), options)
                .table();
        assertEquals(
                expected.where("quantity", "ggbseg_completeness").only("value"), completeness.only("combined"), 1e-9);
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void printsTheHeadlineIndicatorsOfUruguaysRevision() {
        Path published = Shared.path("data/uruguay/ine_rev2013_population_national_age5_1996_2050.csv");
        Csv years = calc("indicators", published, "").table();
        assertThat(years.where("year", 2033).only("ageing_index")).isLessThan(100);
        assertThat(years.where("year", 2034).only("ageing_index")).isGreaterThan(100);
        assertEquals(15.5, years.where("year", 2050).only("percent_0_14"), 0.05);
        assertEquals(62.2, years.where("year", 2050).only("percent_15_64"), 0.05);
        assertEquals(22.3, years.where("year", 2050).only("percent_65_plus"), 0.05);
    }

    @Test
    void everyListedMethodIsInTheManualAndExplainsItself() throws IOException {
        String manual = Files.readString(Path.of("docs/calc.md"));
        Path unsuitable = file("a,b;1,2");
        for (String method : Run.of("calc", "--format", "csv").table().texts("method")) {
            assertThat(manual).contains("`" + method + "`");
            assertThat(Run.of("calc").out()).contains(method);
            assertThat(Run.of("calc", method).out()).contains("Columns: ");
            assertEquals(2, calc(method, unsuitable, "").exit(), method);
        }
    }

    @Test
    void eachPopulationGetsItsOwnTableWhateverTheOrderOfRows() throws IOException {
        Path rates = file("year,sex,age,deaths,population;2020,male,1,10,100;2020,female,0,0,50;"
                + "2020,male,0,0,100;2020,female,1,1,20");
        Csv table = calc("life-table", rates, "").table();
        assertArrayEquals(new double[] {11, 10}, table.where("sex", "male").numbers("ex"));
        JsonNode json = new ObjectMapper()
                .readTree(Run.of("calc", "life-table", rates.toString(), "--where", "sex=female", "--format", "json")
                        .out());
        assertEquals(2020, json.get(0).get("year").intValue());
        assertEquals(21, json.get(0).get("ex").doubleValue());
    }

    @Test
    void smoothCountsPassThroughGraduationAndMortalityGoesOnFalling() throws IOException {
        var rows = new StringBuilder("year,sex,age,deaths,population");
        for (int year = 2010; year <= 2020; year++) {
            for (Sex sex : Sex.values()) {
                double[] mx = StandardMortality.rates(sex, 73 + 0.2 * (year - 2010), 100);
                for (int age = 0; age <= 100; age++) {
                    rows.append(";" + year + "," + sex.label() + "," + age + "," + 1e6 * mx[age] + ",1000000");
                }
            }
        }
        Path counts = file(rows.toString());
        Csv forecast = calc("mortality-forecast", counts, "horizon=2025").table();
        assertEquals(76, forecast.where("year", 2025).where("sex", "male").only("e0"), 0.3);
        Csv graduated =
                calc("graduate-rates", counts, "").table().where("year", 2020).where("sex", "male");
        assertEquals(75, LifeTable.lifeExpectancy(Sex.MALE, graduated.numbers("mx")), 0.05);
        assertEquals(1e6, calc("gray", counts, "").table().numbers("population")[40], 1e-3);
    }

    @Test
    void populationsThatAreToBeKeptApartAreNeitherAddedNorRefused() throws IOException {
        Path variants = file("variant,age,population;low,0,30;low,15,90;high,0,40;high,15,95");
        Run run = Run.of("calc", "indicators", variants.toString(), "--by", "variant");

        assertArrayEquals(new double[] {120, 135}, run.table().numbers("population"), 1e-9);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void oneMethodsOutputIsAnothersInput() throws IOException {
        Path standard = folder.resolve("standard.csv");
        Files.writeString(
                standard, calc("standard-mortality", file("sex,e0;male,70"), "").out());
        assertEquals(
                81,
                calc("limit-table", standard, "e0=81").table().where("age", 0).only("ex"),
                1e-9);
        assertEquals(
                86, calc("split-rates", standard, "open-age=85").table().rows().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fertility | age,asfr;20,0.1;25,0.3 | '' | mean_age | 26.25
            fertility | age,asfr;20,0.1;25,0.3 | '' | tfr | 2
            gompertz | age,asfr;20,0.1;25,0.1 | alpha=0.6931471805599453 beta=1 | share | 0.25
            indicators | sex,age,population;male,0,30;male,15,90;male,65,6;female,0,20;female,15,10;female,65,33 | '' | dependency_ratio | 89
            indicators | sex,age,population;male,0,30;male,15,90;female,0,20;female,15,40 | bands=15+ | sex_ratio | 200
            split-ages | age,population;0,50;5,1 | open-age=5 | population | 10
            share-total | year,net_entries;2004,-1;2005,-3 | total=-100 | net_migrants | -25
            logistic | year,tfr;2000,3;2001,2.5 | lower=2 upper=4 horizon=2010 | trend | 3
            brass-logit | age,mx,standard_mx;0,0.1,0.1;1,0.01,0.01;5,0.002,0.002;10,0.02,0.02 | sex=male | beta | 1
            old-age-rates | age,deaths,exposure;0,500,10000;1,900,9000 | '' | mx | 0.05
            moving-mean | age,population;0,1;1,4;2,1;3,9 | window=3 first-age=0 | population | 1.5
            out-migration-rates | age,migrants,population;0,0,50;1,5,100;2,1,10 | interval=1 | rate | 0.05
            registration-cutoff | event_date,registration_date,births;2018-05,2018-06,7;2018-05,2019-09,2 | months=12 | by_cohort | 7
            nowcast | event_date,registration_date,births;2018-05-02,2018-06-01,7;2018-05-09,2019-09-30,2 | as-of=2018-12 | registered | 7
            damped-trend | year,tfr;2018,2;2019,2;2020,2 | horizon=2021 long-run=2 | tfr | 2
            interpolate-censuses | census_date,age,population;2000-01-01,0,100;2010-01-01,0,400 | date=2005-01-01 | population | 250
            interpolate-censuses | census_date,age,population;2000-01-01,0,100;2010-01-01,0,400 | date=2015-01-01 curve=growth | population | 800
            census-to-january | age,population,mx,omission;0,90,0,0.1;1,50,0,0 | date=2020-07-02 births=7 | population | 57
            """)
    void worksASmallExample(String method, String rows, String options, String column, double expected)
            throws IOException {
        assertEquals(expected, calc(method, file(rows), options).table().numbers(column)[0], 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lifetable | age,mx;0,0.1;1,0.2 | '' | Did you mean 'life-table'
            life-table | age,mx;0,0.1;1,0.2 | '' | needs --set sex=
            life-table | age,mx;0,0.1;1,0.2 | sex=male rule=x | It has: sex, infant-rule
            life-table | age,mx;0,0.1;1,-0.2 | sex=male | row 3, mx
            life-table | age,mx;0,0.1;1,85.2 | sex=male | per 1,000
            life-table | age,mx;0,0.1;0,0.2 | sex=male | there twice
            life-table | age,mx;0,0.1 | sex=male | at least 2
            chain-ladder | year,d0,d1,d3;2019,5,3,1;2020,6,2, | '' | d2
            old-age-rates | age,deaths,exposure;0,1,9;2,1,9 | '' | the row for 1
            logistic | year,tfr;2018,1.8;2019,1.6 | lower=1.7 upper=5 horizon=2050 | at or past the asymptote 1.7
            logistic | year,tfr;2018,1.8;2019,1.6 | lower=1,2 upper=5 horizon=2050 | decimal point
            """)
    void aMistakeIsExplainedAndNothingIsPrinted(String method, String rows, String options, String message)
            throws IOException {
        Run run = calc(method, file(rows), options);
        assertEquals(2, run.exit());
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    private Path file(String rows) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), rows.replace(';', '\n') + "\n");
    }

    private static Run calc(String method, Path file, String options) {
        List<String> arguments = new ArrayList<>(List.of("calc", method, file.toString()));
        for (String option : options.split(" ", -1)) {
            if (!option.isEmpty()) {
                arguments.addAll(List.of("--set", option));
            }
        }
        return Run.of(arguments.toArray(String[]::new));
    }
}
