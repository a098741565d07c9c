package org.vigente.formats.read.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.SampleFile;
import org.vigente.formats.read.mapping.Mapping;

class ObservationTablesTest {
    @TempDir
    Path folder;

    private CountedTable count(String text, Kind kind, ReadOptions options) {
        return SampleFile.count(SampleFile.write(folder, "f.csv", text), kind, options);
    }

    private List<String> cells(String text, Kind kind) {
        return SampleFile.cells(count(text, kind, ReadOptions.DEFAULT));
    }

    private List<String> shipped(String name, String text) {
        return SampleFile.cells(count(text, null, SampleFile.shipped(name)));
    }

    @Test
    void anEmptyCellIsUnknownAndARegistrationBeforeItsEventToo() {
        CountedTable counted = count("""
                event_date,registration_date,region,sex,age,deaths,cause
                2019-03-10,2019-04-01,Salto,female,80,2,C34
                2019-03-10,2019-03-09,,unknown,,1,I21
                """, null, ReadOptions.DEFAULT);

        assertThat(SampleFile.cells(counted))
                .containsExactlyInAnyOrder(
                        "2019-03 reg:2019-04 Salto female 80 = 2", "2019-03 reg:? unknown sex:? age:? = 1");
        assertThat(SampleFile.english(counted.report().columnsIgnored())).containsExactly("cause");
        assertThat(SampleFile.english(counted.report().notes())).anyMatch(note -> note.contains("registered before"));
    }

    @Test
    void aZeroCoversItsYearAndAnEmptyCountDoesNot() {
        assertThat(Language.ENGLISH.word(
                        count("year,births\n2017,100\n2018,0\n2019,\n2020,100\n", null, ReadOptions.DEFAULT)
                                .report()
                                .coverage()))
                .isEqualTo("2017 to 2018, 2020");
    }

    @Test
    void agesWithoutSpansAreGroupsOnlyIfTheyLookLikeGroups() {
        assertThat(cells("year,age,deaths\n2019,0,1\n2019,1,2\n2019,5,3\n2019,15,4\n2019,20,5\n", null))
                .containsExactly("2019 0 = 1", "2019 1/4 = 2", "2019 5/5 = 3", "2019 15/5 = 4", "2019 20+ = 5");
        assertThat(cells("year,age,deaths\n2019,0,1\n2019,5,2\n2019,7,3\n", null))
                .containsExactly("2019 0 = 1", "2019 5 = 2", "2019 7 = 3");
        assertThat(cells("year,age,age_span,deaths\n2019,0,10,1\n2019,10,,2\n", null))
                .containsExactly("2019 0/10 = 1", "2019 10+ = 2");
    }

    @Test
    void eachKindTakesItsOwnColumns() {
        String account = "year,age,triangle,deaths,immigrants,emigrants,net_migrants\n2019,7,upper,1,5,2,3\n";

        assertThat(cells(account, Kind.DEATHS)).containsExactly("2019 7 born:2011 = 1");
        assertThat(cells(account, Kind.MIGRATIONS))
                .containsExactly("2019 7 born:2011 in = 5", "2019 7 born:2011 out = 2");
        assertThat(cells("year_to_june,net_entries\n2019,-3\n", null)).containsExactly("2018-07 to 2019-06 net = -3");
        assertThat(cells("year,e0_female,imr\n2019,80.5,6.8\n", null))
                .containsExactlyInAnyOrder("2019 female e0 = 80.5", "2019 imr = 0.0068");
        assertThat(SampleFile.cells(count(
                        "origin,destination,migrants\nA,B,4\n", Kind.TRANSITIONS, ReadOptions.DEFAULT.withYear(2011))))
                .containsExactly("2011 A > B = 4");
        assertThat(SampleFile.refusal(() -> cells(account, null))).contains("--kind: deaths, migrations");
        assertThatThrownBy(() -> cells(account, Kind.BIRTHS)).hasMessageContaining("has no column of births");
    }

    @Test
    void rowsAreEventsUnlessAnUnknownColumnCouldBeTheCount() {
        assertThat(cells("id,fecha de nacimiento,sexo\n7,2019-01-05,H\n8,2019-01-06,M\n", Kind.BIRTHS))
                .containsExactly("2019-01 female = 1", "2019-01 male = 1");
        assertThat(cells("event_date,birth_date\n2019-01-05,1950-01-06\n", Kind.DEATHS))
                .containsExactly("2019-01 68 born:1950 = 1");
        String doubtful = "year,nacim\n2019,40\n";
        assertThat(SampleFile.refusal(() -> cells(doubtful, Kind.BIRTHS)))
                .contains("nacim", "--column count=", "--rows events");
        assertThat(SampleFile.cells(count(doubtful, Kind.BIRTHS, SampleFile.mapped("columns: {count: nacim}"))))
                .containsExactly("2019 = 40");
    }

    @Test
    void badRowsAreReportedTogetherOrLeftOutOnRequest() {
        String text =
                "year,sex,age,deaths\n2019,female,200,1\n2019,male,5,2\n2019,male,6,many\n2019,male,7,-1\n2019,male,8,1,234\n";

        assertThatThrownBy(() -> cells(text, null))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        bad -> assertThat(bad.messages()).hasSize(5))
                .hasMessageContainingAll(
                        "f, row 2, age: '200'", "row 4, deaths: 'many'", "row 5", "row 6", "4 rows cannot be read");
        CountedTable lenient = count(text, null, SampleFile.mapped("bad-rows: skip"));
        assertThat(SampleFile.cells(lenient)).containsExactly("2019 male 5 = 2");
        assertThat(SampleFile.english(lenient.report().warnings())).contains("Left out as bad: 4 rows.");
    }

    @Test
    void aFilterMatchesWithoutAccentsAndNamesTheValuesWhenNothingPasses() {
        String text = "Departamento,Año,Nacimientos\nPaysandú,2019,5\nSalto,2019,x7\n";

        assertThat(SampleFile.cells(count(text, null, ReadOptions.keeping(Map.of("region", "PAYSANDU")))))
                .containsExactly("2019 Paysandú = 5");
        assertThatThrownBy(() -> count(text, null, ReadOptions.keeping(Map.of("departamento", "Rocha"))))
                .hasMessageContaining("there are: Paysandú, Salto");
    }

    @Test
    void rowsKeepTheirDatesAtThePrecisionGiven() {
        List<String> seen = new ArrayList<>();
        Path file =
                SampleFile.write(folder, "f.csv", "event_date,registration_date\n31/01/2019,02/02/2019\n\n2019-03,\n");

        ObservationTables.forEachRow(
                file,
                "f",
                Kind.DEATHS,
                ReadOptions.DEFAULT,
                row -> seen.add(row.number() + " " + row.occurred() + " " + row.registered()));

        assertThat(seen).containsExactly("2 2019-01-31 2019-02-02", "4 2019-03 null");
    }

    @Test
    void everyShippedMappingLoads() throws Exception {
        String[] files =
                Path.of(Mapping.class.getResource("/mappings").toURI()).toFile().list();

        assertThat(Mapping.SHIPPED.stream().map(name -> Mapping.shipped(name).name() + ".yaml"))
                .containsExactlyInAnyOrder(files);
    }

    @Test
    void registriesCodesAndAgeUnitsAreDecoded() {
        assertThat(
                        shipped(
                                "brazil-sim-deaths",
                                "TIPOBITO,DTOBITO,IDADE,SEXO,CODMUNRES\n2,1022019,503,2,120040\n1,01022019,,1,120040\n2,01022019,311,1,120040\n2,01022019,999,0,120040\n"))
                .containsExactlyInAnyOrder(
                        "2019-02 12 female 103 = 1", "2019-02 12 male 0 = 1", "2019-02 12 sex:? age:? = 1");
        assertThat(
                        shipped(
                                "mexico-inegi-deaths",
                                "ent_resid,sexo,edad,mes_ocurr,anio_ocur,mes_regis,anio_regis\n09,1,4075,12,2018,1,2019\n33,9,4998,99,2018,2,2019\n01,2,2098,5,2019,5,2019\n"))
                .containsExactlyInAnyOrder(
                        "2018-12 reg:2019-01 09 male 75 = 1",
                        "2018 reg:2019-02 abroad sex:? age:? = 1",
                        "2019-05 reg:2019-05 01 female 0 = 1");
        assertThat(shipped("chile-deis-deaths", "2019;2019-05-02;Mujer;2;14;13101;Santiago;Metropolitana;I219\n"))
                .containsExactly("2019-05 13 female 1 = 1");
        assertThat(
                        shipped(
                                "ecuador-inec-deaths",
                                "sexo;edad;cod_edad;prov_res;fecha_fall;fecha_insc\nHombre;5;Meses;Azuay;2021-99-99;9999-99-99\n"))
                .containsExactly("2021 reg:? Azuay male 0 = 1");
        assertThat(shipped("uruguay-msp-births", "anio_parto;fecparto;edadm;depar\n2015;set-15;99;10\n"))
                .containsExactly("2015-09 Montevideo age:? = 1");
    }

    @Test
    void aMappingExtendsAShippedOneAndSaysWhatItMisses() {
        assertThat(SampleFile.cells(count(
                        "year,dpto,births\n2019,01,3\n",
                        null,
                        SampleFile.mapped("extends: uruguay-ine-departments\ncolumns: {region: dpto}"))))
                .containsExactly("2019 Montevideo = 3");
        assertThatThrownBy(() -> count("year,births\n2019,3\n", null, SampleFile.mapped("columns: {region: dpto}")))
                .hasMessageContaining("has no column 'dpto'");
        assertThatThrownBy(() -> SampleFile.mapped("kind: births\ncolums: {}"))
                .hasMessageContainingAll("line 2", "Did you mean 'columns'");
    }
}
