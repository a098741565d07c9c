package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.testing.Run;

/** Small synthetic files, each of which was once read wrongly or refused for the wrong cause. */
class AwkwardFilesTest {
    private static final Path CASES = Path.of("src/test/resources/awkward");

    @TempDir
    Path folder;

    private Run run(String command, String file, String options) {
        List<Object> arguments = new ArrayList<>(List.of(command, CASES.resolve(file)));
        arguments.addAll(
                switch (command) {
                    case "import" -> List.of("--dry-run");
                    case "init" -> List.of("--out", folder.resolve("study.yaml"));
                    default -> List.of("--out", folder, "--tables", "indicators,components");
                });
        if (options != null) {
            arguments.addAll(List.of(options.split(" ")));
        }
        return Run.of(arguments.stream().map(Object::toString).toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            all-causes/deaths.csv||2020 401|They agree with the rows kept
            excel-date-ages/deaths.csv||2021 250|'9-May' is read as 5-9
            extra-open-group/deaths.csv||2021 800|are left out: 18+
            fiscal-across/m.csv|--kind migrations --measure net_migrants|2006-07 to 2007-06 net 300|2010-07 to 2011-06 net 344
            fiscal-title/births.csv||2019-07 to 2020-06 1000|as the title says
            flagged-numbers/deaths.csv||2021 22 2022 24|Flags
            iso-weeks/deaths.csv||2020 213 2021 120|lack some of their weeks
            mixed-indicators/deaths.csv|--kind deaths --where indicator_name=number_of_deaths|2020 1000 2021 1100|Covers: 2020 to 2021
            mother-age-99/births.csv|--kind births|2020 36|age of 99 is taken for a code
            nested-regions/deaths.csv||2017 10330 2018 10035 2019 9898 2020 9868 2021 10004|EXAMPLIA, NORTH, SOUTH
            numbered-age-labels/births.csv|--kind births --column count=nacimientos_cantidad --column mother_age=edad_madre_grupo|2023 406|mother_age
            of-which-row/deaths.csv||2021 1000|of which: Capital
            packed-key-column/deaths.tsv|--kind deaths|2021 124 2022 130|sex
            periodo-months/deaths.csv|--kind deaths|2022 9678 2023 9678|Covers: 2022 to 2023
            quarters-part-year/births.csv||2022 400 2023 300|Covers: 2020-01 to 2023-09
            region-slash-header/deaths.csv|--kind deaths|2020 100 2021 130|Região Norte, Região Sul
            sdmx-csv/deaths.csv|--kind deaths|2021 130|sex
            sex-ign-column/deaths.csv|--kind deaths|2021 190|They agree with the rows kept
            superscript-footnote/d.xlsx||2020 270|Covers: 2020
            suppressed/deaths.txt||2020 135|totals may fall short
            two-digit-birth-year/deaths.csv|--kind deaths|2021 3|of the century before. Rows: 1
            y-open/deaths.csv||2021 132|They agree with the rows kept
            """)
    void aTableIsReadToItsTrueTotals(String file, String options, String totals, String said) {
        assertThat(run("import", file, options).ok().replaceAll("\\s+", " ")).contains(" " + totals + " ", said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            infant-months/q.csv|--date 2022-08-01|20,000
            territory-years/Population.txt|--mapping hmd-population --date 1991-01-01|15,704
            territory-years/Population.txt|--mapping hmd-population --date 1990-01-01|15,600
            thousands-in-column/p.csv|--date 2020-01-01|3,468,000
            """)
    void aBaseHasItsTruePeople(String file, String options, String people) {
        assertThat(run("init", file, options).ok()).contains("The base has " + people + " people");
    }

    @Test
    void aRefusalNamesItsCause() {
        Run sentinel = run("init", "negative-base-init/p.csv", "--date 2020-01-01");
        Run indicators = run("import", "mixed-indicators/deaths.csv", "--kind deaths");

        assertThat(List.of(sentinel.exit(), indicators.exit())).containsOnly(2);
        assertThat(sentinel.err()).contains("row 2, population: '-666666666'");
        assertThat(folder.resolve("study.yaml")).doesNotExist();
        assertThat(indicators.err()).contains("--where \"Indicator Name=Number of deaths\"");
        assertThat(run("import", "mixed-indicators/deaths.csv", "--kind deaths --lang es")
                        .err())
                .contains("no deben sumarse");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            all-causes,2020,deaths,401,0.5
            mother-age-99,2020,tfr,0.141,0.001
            quarters-part-year,2023,births,400,8
            """)
    void aProjectionRestsOnTheTrueFigures(String study, int year, String indicator, double right, double within)
            throws IOException {
        run("project", study + "/study.yaml", null).ok();

        assertThat(indicator(year, indicator)).isBetween(right - within, right + within);
    }

    @Test
    void aMotherAged99IsCountedAsIfHerAgeWereCodedUnknown() {
        Path births = CASES.resolve("mother-age-99/births.csv");
        ReadOptions coded = SampleFile.mapped("codes: {mother_age: {99: unknown}}");

        assertThat(SampleFile.count(births, Kind.BIRTHS, ReadOptions.DEFAULT)
                        .table()
                        .digest())
                .isEqualTo(SampleFile.count(births, Kind.BIRTHS, coded).table().digest());
    }

    /** The case expects about 36 births in 2021, which holds the rates of 2020. The default forecast moves them. */
    @Test
    void mothersAged99LeaveTheForecastAsIfTheirAgesWereUnknown() throws IOException {
        double projected = birthsOf2021("99", "");

        assertThat(projected).isEqualTo(birthsOf2021("unknown", "")).isBetween(34.0, 38.0);
        assertThat(birthsOf2021("99", "fertility: hold\n")).isBetween(35.5, 36.5);
    }

    private double birthsOf2021(String age, String setting) throws IOException {
        Path copy = Files.createTempDirectory(folder, "case");
        for (String name : List.of("study.yaml", "population.csv", "births.csv", "deaths.csv")) {
            String text = Files.readString(CASES.resolve("mother-age-99").resolve(name));
            Files.writeString(
                    copy.resolve(name),
                    switch (name) {
                        case "births.csv" -> text.replace(",99", "," + age);
                        case "study.yaml" -> text + setting;
                        default -> text;
                    });
        }
        run("project", copy.resolve("study.yaml").toString(), null).ok();
        return indicator(2021, "births");
    }

    private double indicator(int year, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("indicators.csv"));
        List<List<String>> found = lines.stream()
                .map(line -> List.of(line.split(",", -1)))
                .filter(cells -> cells.containsAll(List.of("total", "" + year, name)))
                .toList();
        assertThat(found).hasSize(1);
        return Double.parseDouble(
                found.get(0).get(List.of(lines.get(0).split(",")).indexOf("value")));
    }

    @Test
    void agesAndSexesAreWhatTheLabelsMean() {
        assertThat(cells("y-open/deaths.csv")).contains("2021 female 3+ = 50");
        assertThat(cells("sex-ign-column/deaths.csv")).contains("2021 sex:? 0 = 1", "2021 sex:? age:? = 1");
        assertThat(cells("two-digit-birth-year/deaths.csv"))
                .contains("2021-03 male 75 born:1945 = 1", "2021-03 female 1 born:2019 = 1");
        assertThat(cells("region-slash-header/deaths.csv")).contains("2020 Alfa = 10");
    }

    private static List<String> cells(String file) {
        return SampleFile.cells(SampleFile.count(CASES.resolve(file), Kind.DEATHS, ReadOptions.DEFAULT));
    }
}
