package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Language;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.study.StudyDraft;

/** Synthetic tables in the layouts of offices' databases, and tables of stocks. */
class OfficeLayoutsTest {
    @TempDir
    Path folder;

    private Path file(String text) {
        return SampleFile.write(folder, "f.csv", text.replace('/', '\n'));
    }

    private CountedTable births(String text, ReadOptions options) {
        return SampleFile.count(file(text), Kind.BIRTHS, options);
    }

    private CountedTable stocks(String text) {
        return SampleFile.count(file(text), Kind.POPULATION, ReadOptions.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ano,Região A,Região B,Total/2019,3,4,7/2020,5,3,8|2019 = 7;2020 = 8|2019 A = 3;2019 B = 4;2020 A = 5;2020 B = 3
            year,provincia_nombre,births/2020,A,7|2020 = 7|2020 A = 7
            """)
    void placesThatAreNotUsedAreOffered(String text, String first, String settled) {
        CountedTable counted = births(text, ReadOptions.DEFAULT);
        Choice choice = counted.report().checks().get(0).choices().get(0);

        assertThat(SampleFile.cells(counted)).containsExactly(first.split(";"));
        assertThat(SampleFile.cells(births(text, ReadOptions.DEFAULT.choosing(choice))))
                .map(cell -> cell.replace("Região ", ""))
                .containsExactlyInAnyOrder(settled.split(";"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,Capital region,Total/2018,3,7/2019,4,8/2020,5,9|2018 = 7;2019 = 8;2020 = 9
            year,county_fips,births/2019,11,7/2019,12,8/2020,11,7/2021,11,7|2019 11 = 7;2019 12 = 8;2020 11 = 7;2021 11 = 7
            Year,Age of Mother,Births,Female Population/2020,20-24,7,100/2020,45-49,1,Not Available|2020 20/5 = 7;2020 45/5 = 1
            """)
    void figuresAreNoLabels(String text, String cells) {
        assertThat(SampleFile.cells(births(text, ReadOptions.DEFAULT))).containsExactlyInAnyOrder(cells.split(";"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Libellé,Nombre de naissances,Codes/idBank,000123,/Période,,/2020-02,8,P/2020-01,7,A|2020-01 = 7;2020-02 = 8
            Title,Registered in the month/Series code,ABCD/Release date,soon/2020 JAN,7/2020 FEB,8|2020-01 = 7;2020-02 = 8
            Series,2021,2020/Total Fertility Rate,1.1,1.2/Others,3,4/Total Live-Births,8,7|2020 = 7;2021 = 8
            """)
    void aRefusalsFirstChoiceLeadsToTheCounts(String text, String cells) {
        Choice choice = catchThrowableOfType(BadInputException.class, () -> births(text, ReadOptions.DEFAULT))
                .choices()
                .get(0);

        assertThat(SampleFile.cells(births(text, ReadOptions.DEFAULT.choosing(choice))))
                .containsExactlyInAnyOrder(cells.split(";"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Series,2020,2021/Crude Birth Rate,8,9|yet the figures are read as counts
            date,births/2020-01-05,7/2020-01-12,7/2020-01-19,7/2020-01-26,7/2020-02-02,7|fall short: 2020-02.
            Region,Mid-2019,Mid-2020/A,7,8|read as whole calendar years
            """)
    void whatMayBeWrongIsPointedOut(String text, String said) {
        assertThat(SampleFile.english(births(text, ReadOptions.DEFAULT).report().warnings()))
                .singleElement()
                .asString()
                .contains(said);
    }

    @Test
    void aSlightDifferenceFromAPrintedTotalIsStated() {
        CountedTable counted = births("Year,Male,Female,Total/2020,400000,380000,780012", ReadOptions.DEFAULT);

        assertThat(SampleFile.english(counted.report().notes())).anyMatch(note -> note.contains("total is 12,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Population on 31 December/region,2019,2020/A,7,8|2019-12 A = 7;2020-12 A = 8
            Población al 1 de enero de 2020/region,total/A,7/B,8|2020-01 A = 7;2020-01 B = 8
            Year,Population on January 1st,Births/2019,7,1/2020,8,2|2019-01 = 7;2020-01 = 8
            Region,Mid-2019,Mid-2020/A,7,8|2019-06 A = 7;2020-06 A = 8
            region,31.12.2019,31.12.2020/A,7,8|2019-12 A = 7;2020-12 A = 8
            Stichtag,Bevölkerung/31.12.2019,7/31.12.2020,8|2019-12 = 7;2020-12 = 8
            Updated 3 March 2021/year,population/2019,7/2020,8|2019 = 7;2020 = 8
            """)
    void aStockIsDatedAsItsTableSays(String text, String cells) {
        CountedTable counted = stocks(text);

        assertThat(SampleFile.cells(counted)).containsExactlyInAnyOrder(cells.split(";"));
        assertThat(SampleFile.english(counted.report().warnings())).isEmpty();
    }

    @Test
    void theStocksOfSeveralDatesAreNeverAdded() {
        assertThat(stocks("year,month,population/2020,1,7/2020,7,8").report().totals())
                .map(total -> total.year() + " " + total.total())
                .containsExactly("2020-01 7", "2020-07 8");
        assertThatThrownBy(() -> stocks("date,population/2020-01-01,7/2020-01-31,8"))
                .hasMessageContaining("also has the people of 2020-01-01");
        assertThat(SampleFile.refusal(() -> stocks("year,Population on 1 January,Population on 31 December/2020,7,8")))
                .contains("--column population=HEADER");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Population on 31 December/year,sex,age,population/2019,male,0,5|2019-12-31
            Periodo,sex,age,population/1 de enero de 2020,male,0,5|2020-01-01
            year,sex,age,population/1991,male,0,../2001,male,0,5|2001-06-30
            """)
    void aFirstStudyIsDatedAsItsBaseSays(String text, LocalDate date) {
        Path base = file(text);

        var draft = new StudyDraft(
                "t",
                SampleFile.table(base, "f", ReadOptions.DEFAULT),
                null,
                null,
                DataTables.referenceDay(base, "f", ReadOptions.DEFAULT));

        assertThat(draft.date()).isEqualTo(date);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,age,population/2020,18-,7/2020,18-64,20/2020,65+,5|2020 0/18 = 7;2020 18/47 = 20;2020 65+ = 5
            year,age,population/2020,0-17,7/2020,18-63,20/2020,64 -,5|2020 0/18 = 7;2020 18/46 = 20;2020 64+ = 5
            year,age,population/2020,0-,7/2020,5-,6/2020,10-,5|2020 0/5 = 7;2020 5/5 = 6;2020 10+ = 5
            """)
    void aDashAfterAnAgeMeansWhatFitsTheOtherAges(String text, String cells) {
        assertThat(SampleFile.cells(stocks(text))).containsExactlyInAnyOrder(cells.split(";"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tempo=2011/;;Poboación residente: Total;/101;Alfa;7/102;Beta, A;-/103;Gama;9/(-) Non procede|2011 Alfa = 7;2011 Gama = 9
            Land;/;Bevölkerung/31.12.2018;7/31.12.2019;8/31.12.2020;9/_______|2018-12 = 7;2019-12 = 8;2020-12 = 9
            "region" "year" "population"/"Alfa Norte" 2020 7/"Beta del Sur" 2020 9|2020 Alfa Norte = 7;2020 Beta del Sur = 9
            """)
    void labelsMayLackAHeaderOrStandInQuotes(String text, String cells) {
        CountedTable counted = stocks(text);

        assertThat(SampleFile.cells(counted)).containsExactlyInAnyOrder(cells.split(";"));
        assertThat(counted.report().checks()).isEmpty();
    }

    @Test
    void theDaysOfAMonthAreAddedWithNoDoubtUnlessTheyCountPeople() {
        String days = "year,month,date_of_month,count/2020,1,1,7/2020,1,2,9/2020,1,3,5";

        assertThat(births(days, ReadOptions.DEFAULT).report().checks()).isEmpty();
        assertThat(SampleFile.cells(births(days, ReadOptions.DEFAULT))).containsExactly("2020-01 = 21");
        assertThat(stocks(days).report().checks()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "t.csv,Ano do Óbito,deaths",
        "office_births_2020.csv,year,births",
        "Defunciones.csv,year,deaths",
        "births_and_deaths.csv,year,",
        "infant_deaths.csv,year,",
        "deaths_rates.csv,year,",
        "t.csv,year,"
    })
    void aKindThatIsOnlyImpliedIsTakenWithADoubt(String name, String header, String kind) {
        Path table = file(header + ",value/2020,7");

        if (kind == null) {
            assertThat(SampleFile.refusal(
                            () -> ObservationTables.preview(table, name, null, false, ReadOptions.DEFAULT)))
                    .contains("--kind");
        } else {
            ImportReport report = ObservationTables.preview(table, name, null, false, ReadOptions.DEFAULT);
            assertThat(report.kind()).isEqualTo(kind);
            assertThat(report.doubtsItsKind()).isTrue();
        }
    }

    @Test
    void aPublishedHeaderBringsItsMappingUnlessTheUserSaysOtherwise() {
        String text = "REGION,AREA,SEXO,EDAD,a2002,a2003/1,1,1,0,7,8";
        CountedTable known = stocks(text);
        Choice confirmed = known.report().checks().get(0).choices().get(0);
        Function<ReadOptions, CountedTable> read = options -> SampleFile.count(file(text), Kind.POPULATION, options);

        assertThat(SampleFile.cells(known)).contains("2002 1 male 0 = 7");
        assertThat(read.apply(ReadOptions.DEFAULT.choosing(confirmed)).report().checks())
                .isEmpty();
        assertThat(SampleFile.cells(read.apply(SampleFile.mapped("codes: {sex: {1: female}}"))))
                .contains("2002 1 female 0 = 7");
        assertThat(SampleFile.refusal(() -> stocks(text.replace("a2002", "a2001"))))
                .contains("'1' cannot be used");
    }

    @Test
    void aDoubtStatesItsCauseAndOnlyTheCommandLineAddsOptions() {
        ImportReport report = births("year,order,births/2020,first,7/2020,second,9", ReadOptions.DEFAULT)
                .report();
        Doubt doubt = report.checks().get(0);

        for (Language language : Language.values()) {
            assertThat(language.word(doubt.message())).doesNotContain("--");
            assertThat(language.word(doubt.line())).contains("--add-up \"order\"", "--where \"order=first\"");
        }
        assertThat(report.lines()).contains(doubt.line());
    }

    @ParameterizedTest
    @CsvSource({"Units,7", "Thousands,7000"})
    void anExtractInJsonStatMayOverstateItsFirstDimensionAndWordItsMultiplier(String multiplier, int people) {
        assertThat(SampleFile.cells(stocks("""
                {"t": {"label": "Sex", "value": {"0": 9, "1": 7, "2": 2}, "dimension": {
                "id": ["a", "s", "m", "y"], "size": [500, 3, 1, 1], "role": {"geo": ["a"], "metric": ["m"], "time": ["y"]},
                "a": {"category": {"label": {"A": "Alfa"}}}, "y": {"category": {"label": {"Y": "2011"}}},
                "s": {"label": "Sex", "category": {"index": ["T", "M", "F"],
                "label": {"T": "All categories: Sex", "M": "Males", "F": "Females"}}},
                "m": {"category": {"index": ["n"], "unit": {"n": {"multiplier": "%s", "label": "Residents"}}}}}}}
                """.formatted(multiplier))))
                .hasSize(2)
                .contains("2011 Alfa male = " + people);
    }

    @Test
    void aStockByQuartersLeavesItsDayInDoubt() {
        assertThat(stocks("Geography,Q2 2020,Q3 2020/Alfa,7,8/Beta,20,21")
                        .report()
                        .checks())
                .extracting(doubt -> doubt.message().key())
                .containsExactly("read.stock-quarters");
    }

    @Test
    void aRowWithAnAgeAndASmallCountIsNoHeader() {
        assertThat(SampleFile.cells(
                        stocks("Año,Edad,Sexo,Población/Total,Menos de 1 año,Hombres,30/Total,1-14,Hombres,9"
                                + "/2020,Menos de 1 año,Hombres,30/2020,1-14,Hombres,9")))
                .containsExactly("2020 male 0 = 30", "2020 male 1/14 = 9");
    }

    @Test
    void aSmallExactSumIsMentionedThoughItsPartsShareItsShape() {
        String text = "region,2019,2020,2021/South,43,40,26/A,27,21,28/B,19,23,19/C,28,16,11/D,15,13,8/E,28,27,18";

        assertThat(SampleFile.english(births(text, ReadOptions.DEFAULT).report().warnings()))
                .singleElement()
                .asString()
                .contains("look like sums of others, but are counted: South.");
    }
}
