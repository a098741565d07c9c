package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Studies;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.notes.Doubt;

/** The rules for other columns, parts and periods, and the last net, on synthetic tables. */
class ReadingRulesTest {
    @TempDir
    Path folder;

    private CountedTable count(String text, ReadOptions options) {
        return SampleFile.count(SampleFile.write(folder, "f.csv", text.replace('/', '\n')), Kind.DEATHS, options);
    }

    private CountedTable count(String text) {
        return count(text, ReadOptions.DEFAULT);
    }

    private DataTable base(String text) {
        return SampleFile.table(SampleFile.write(folder, "p.csv", text.replace('/', '\n')), "p", ReadOptions.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,departamento,zona,deaths/2020,A,Todos los municipios,7/2020,A,Todos Santos,3/2020,A,Mixco,4|2020 A = 7
            year,cause,status,deaths/2020,All causes,p,7/2020,Cancer,,3/2020,Other,p,4|2020 = 7
            year,status,deaths/2020,final,7/2021,provisional,8|2020 = 7;2021 = 8
            ref_date,deaths/2020,7/2021,8|2020 = 7;2021 = 8
            year,geo,deaths/2020,A,7/2020,B,8|2020 A = 7;2020 B = 8
            year,Q1,Q2,Total/2020,7,8,15|2020-01 to 2020-03 = 7;2020-04 to 2020-06 = 8
            Periodo,deaths/2020,50/2020S1,20/2020S2,30|2020-01 to 2020-06 = 20;2020-07 to 2020-12 = 30
            Defunciones de enero a junio de 2020/region,deaths/A,7/B,8|2020-01 to 2020-06 A = 7;2020-01 to 2020-06 B = 8
            Deaths in the year ended 31 March/year,deaths/2020,7|2019-04 to 2020-03 = 7
            year,age,deaths/2020,In 1st year,7/2020,1-4,8|2020 0 = 7;2020 1/4 = 8
            year,sex,age,deaths/2020,male,80+,9/2020,female,80-84,3/2020,female,85+,4|2020 female 80/5 = 3;2020 female 85+ = 4;2020 male 80+ = 9
            year,age/2020,0-4/2020,0/2020,1|2020 0 = 1;2020 0/5 = 1;2020 1 = 1
            year,deaths,1st_check/2020,7,x|2020 = 7
            year,deaths,Rate (x 1000)/2020,7,9.5|2020 = 7
            """)
    void readsWithNothingToCheck(String text, String cells) {
        CountedTable counted = count(text);

        assertThat(SampleFile.cells(counted)).containsExactlyInAnyOrder(cells.split(";"));
        assertThat(SampleFile.english(counted.report().warnings())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,zone,deaths/2020,urban,7/2020,rural,8|2020 = 15
            year,deaths/2019-20,7|2019-04 to 2020-03 = 7
            Deaths, in millions/year,deaths/2020,3.5|2020 = 3500000
            Deaths (x 1000)/year,deaths/2020,3.5|2020 = 3500
            year,region,deaths/2020,Whole,1030/2020,A,610/2020,B,400|2020 A = 610;2020 B = 400
            """)
    void aChecksFirstChoiceSettlesIt(String text, String cells) {
        Choice choice = count(text).report().checks().get(0).choices().get(0);

        CountedTable settled = count(text, ReadOptions.DEFAULT.choosing(choice));

        assertThat(SampleFile.cells(settled)).containsExactly(cells.split(";"));
        assertThat(settled.report().checks()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,variant,deaths/2020,low,7/2020,high,8|2020 = 7
            year,deaths/2020,1.234|2020 = 1.234
            year,sex,unit,deaths/2020,Total,Thousands,7/2020,Total,Percent,100|2020 = 7000
            year,muertos/2020,7|2020 = 7
            year,deaths/2020,7/2021,many|2020 = 7
            """)
    void aRefusalsFirstChoiceSettlesIt(String text, String cells) {
        Choice choice = catchThrowableOfType(BadInputException.class, () -> count(text))
                .choices()
                .get(0);

        CountedTable settled = count(text, ReadOptions.DEFAULT.choosing(choice));

        assertThat(SampleFile.cells(settled)).containsExactly(cells);
        assertThat(settled.report().warnings())
                .noneMatch(warning -> warning.key().equals("read.unit-no-count"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,deaths/2020,7/2021,8/2020,7/2021,8|Many rows have the same labels
            region,2021,2022,2023 (to August)/A,70,80,50|not counted: 2023 (to August)
            Deaths by fiscal year/year,deaths/2020,7|A title says
            Periodo,deaths/2020,500/2020M01,40/2020M02,45|Longer and shorter periods
            """)
    void whatMayBeWrongIsPointedOut(String text, String said) {
        assertThat(SampleFile.english(count(text).report().warnings()))
                .singleElement()
                .asString()
                .contains(said);
    }

    @Test
    void aSumIsFoundHoweverItIsSpelt() {
        assertThat(
                        SampleFile.cells(
                                count(
                                        "year,region,deaths/2019,NORTE,1100/2019,A,1000/2019,B,100/2020,Norte,1351/2020,A,1050/2020,B,301/2021,Norte,1300/2021,A,1100/2021,B,200")))
                .hasSize(6);
    }

    @Test
    void theStartOfAPeriodIsNoYear() {
        assertThatThrownBy(() -> count("period_start,deaths/2010,500/2015,520"))
                .hasMessageContaining("does not say when");
    }

    @Test
    void anOddHeaderIsNamed() {
        assertThatThrownBy(() -> count("Region,2019,2020,2021-x1/North,100,101,102/South,200,210,220"))
                .hasMessageContaining("row 1: the header '2021-x1'");
    }

    @Test
    void thePeopleOfTwoDatesAreNeverAdded() {
        assertThat(SampleFile.rows(
                        base("date,sex,age,population/2020-07-01,male,0,5/2021-07-01,male,0,6"), "year", "population"))
                .containsExactly("2020,5", "2021,6");
        assertThat(SampleFile.refusal(() ->
                        base("Periodo,sex,age,population/1 de enero de 2020,male,0,5/1 de julio de 2020,male,0,6")))
                .contains("--where \"Periodo=2020-01-01\"");
        assertThat(SampleFile.refusal(() -> base("year,quarter,sex,age,population/2020,1,male,0,5/2020,2,male,0,6")))
                .contains("--where \"quarter=1\"");
    }

    @Test
    void aYearThatDoublesIsPointedOutButNotOneWithMoreRegions() {
        assertThat(SampleFile.english(
                        count("year,deaths/2019,1000/2020,2030").report().warnings()))
                .singleElement()
                .asString()
                .contains("2020 has about 2 times as many as 2019");
        assertThat(count("year,region,deaths/2019,A,1000/2020,A,1010/2020,B,1300")
                        .report()
                        .checks())
                .isEmpty();
    }

    @Test
    void aStudysTablesAreComparedWithItsBaseAndWithEachOther() {
        String people = "sex,age,population\nmale,0-49,%1$d\nmale,50+,%1$d\nfemale,0-49,%1$d\nfemale,50+,%1$d\n";
        SampleFile.write(folder, "base.csv", people.formatted(25_000));
        SampleFile.write(folder, "census.csv", people.formatted(77_000));
        SampleFile.write(folder, "births.csv", "year,births\n2020,2\n");
        SampleFile.write(folder, "civil.csv", "year,deaths\n2020,900\n");
        SampleFile.write(folder, "health.csv", "year,deaths\n2020,2700\n");
        Path study = SampleFile.write(folder, "study.yaml", """
                name: t
                base: {file: base.csv, date: 2020-01-01}
                horizon: 2030
                benchmarks: [{file: census.csv, date: 2022-01-01}]
                observations:
                  - {source: b, kind: births, file: births.csv}
                  - {source: civil, kind: deaths, file: civil.csv}
                  - {source: health, kind: deaths, file: health.csv}
                """);

        assertThat(SampleFile.english(Studies.read(study).checks().stream()
                        .map(Doubt::message)
                        .toList()))
                .satisfiesExactly(
                        census -> assertThat(census).contains("308,000 people where the base has 100,000"),
                        births -> assertThat(births).contains("births.csv", "2020 has 0.02"),
                        deaths -> assertThat(deaths)
                                .contains("2020 in health.csv has about 3 times as many as 2020 in civil.csv"));
    }
}
