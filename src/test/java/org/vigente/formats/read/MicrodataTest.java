package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.mapping.MappingOffer;
import org.vigente.testing.Fuzz;
import org.vigente.testing.SampleDbf;

/** The SPSS files hold six synthetic deaths. ReadStat 1.1.8 wrote them, and their first variable was then made a date. */
class MicrodataTest {
    private static final Path SPSS = Path.of("src/test/resources/formats");
    private static final String[] FIELDS = {"TIPOBITO C 1", "DTOBITO C 8", "SEXO C 1", "IDADE C 3", "CODMUNRES N 7"};
    private static final String RECORDS =
            " 2020320191471 120040" + "*2020320191471 120040" + " 1050320192000 120040" + " 2311220192503 355030";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"synthetic-deaths.sav", "synthetic-deaths.zsav"})
    void spssGivesLabelsForCodesAndUnknownForMissingOnes(String name) {
        assertThat(SampleFormats.deaths(SPSS.resolve(name)))
                .containsExactly(
                        "2021-03 Paysandú male 71 = 1",
                        "2021-03 Río Negro female 0 = 1",
                        "2021-07 Paysandú female age:? = 1",
                        "2021-12 abroad sex:? 104 = 1",
                        "2022-01 unknown male age:? = 1",
                        "2022-02 Río Negro female 45 = 1");
    }

    @Test
    void dbfAndDbcGiveTheSameDeathsWithoutDeletedOrFetalOnes() throws IOException {
        for (byte[] bytes : List.of(dbf(4), dbc())) {
            CountedTable counted = SampleFile.count(
                    Files.write(folder.resolve("DOAC2019"), bytes), null, SampleFile.shipped("brazil-sim-deaths"));

            assertThat(SampleFile.cells(counted))
                    .containsExactly("2019-03 12 male 71 = 1", "2019-12 35 female 103 = 1");
        }
    }

    @Test
    void dbfHasDatesNumbersAndAccents() throws IOException {
        byte[] records = " 20190302Pará   1.250        São        *".getBytes("windows-1252");
        var file = new ByteArrayOutputStream();
        file.writeBytes(SampleDbf.header(2, "DATA D 8", "UF C 6", "PESO N 6"));
        file.write(records, 0, 21);
        file.write(' ');
        file.write(records, 21, 20);

        assertThat(SampleFormats.rows(Files.write(folder.resolve("t.dbf"), file.toByteArray())))
                .containsExactly("2019-03-02|Pará|1.25", "|São");
    }

    @Test
    void refusesFewerOrMoreRecordsThanAreDeclared() throws IOException {
        byte[] sav = Files.readAllBytes(SPSS.resolve("synthetic-deaths.sav"));
        Map.of(
                        "ends after 4 of the 5 records", dbf(5),
                        "more than the 3 records", dbf(3),
                        "ends after 3 of the 4 records", Arrays.copyOf(dbc(), dbc().length - 10),
                        "ends after 5 of the 6 records", Arrays.copyOf(sav, sav.length - 16))
                .forEach((problem, bytes) -> assertThatThrownBy(
                                () -> SampleFormats.rows(Files.write(folder.resolve("t"), bytes)))
                        .hasMessageContaining(problem));
    }

    @Test
    void fuzzedRecordsAreReadOrRefused() throws IOException {
        List<byte[]> sound = List.of(
                dbf(4),
                dbc(),
                Files.readAllBytes(SPSS.resolve("synthetic-deaths.sav")),
                Files.readAllBytes(SPSS.resolve("synthetic-deaths.zsav")));

        Fuzz.ofBytes(BadInputException.class)
                .run(2000, sound, bytes -> SampleFormats.rows(Files.write(folder.resolve("t"), bytes)));
    }

    @Test
    void theShippedMappingsTakeTheirRegistriesLaterFiles() {
        assertThat(shipped("chile-deis-deaths", """
                AÑO;FECHA_DEF;SEXO_NOMBRE;EDAD_TIPO;EDAD_CANT;COD_COMUNA;COMUNA;NOMBRE_REGION
                2024;2024-05-02;Mujer;1;80;8101;Concepción;Del Bíobío
                2024;2024-05-03;Hombre;3;2;99999;Ignorada;Ignorada
                """))
                .containsExactlyInAnyOrder("2024-05 8 female 80 = 1", "2024-05 unknown male 0 = 1");
        assertThat(shipped("ecuador-inec-deaths", """
                sexo;edad;cod_edad;prov_res;fecha_fall;fecha_insc
                1;20;1;01;2021-03-01;2021-03-02
                1;20;2;01;2021-03-01;2021-03-02
                1;11;3;01;2021-03-01;2021-03-02
                1;20;4;01;2021-03-01;2021-03-02
                """))
                .containsExactly("2021-03 reg:2021-03 01 male 0 = 3", "2021-03 reg:2021-03 01 male 20 = 1");
    }

    @Test
    void aMappingIsOfferedOnlyForItsOwnHeaders() {
        List<String> sim = List.of("DTOBITO", "DTNASC", "SEXO", "IDADE", "IDADEMAE");

        assertThat(MappingOffer.of(Mapping.NONE, sim)).contains("brazil-sim-deaths");
        assertThat(MappingOffer.of(Mapping.shipped("brazil-sim-deaths"), sim)).isEmpty();
        assertThat(MappingOffer.of(Mapping.NONE, List.of("year", "sexo", "edad", "region", "count")))
                .isEmpty();
    }

    private List<String> shipped(String mapping, String text) {
        return SampleFile.cells(
                SampleFile.count(SampleFile.write(folder, "t.csv", text), null, SampleFile.shipped(mapping)));
    }

    private static byte[] dbf(int declared) {
        var file = new ByteArrayOutputStream();
        file.writeBytes(SampleDbf.header(declared, FIELDS));
        file.writeBytes((RECORDS + "\32").getBytes(StandardCharsets.US_ASCII));
        return file.toByteArray();
    }

    /** Packs each byte as a literal: a zero bit, and its own eight. The end is a one, seven zeros and eight ones. */
    private static byte[] dbc() {
        var bits = new BitSet();
        for (int i = 0; i < 8 * RECORDS.length(); i++) {
            bits.set(9 * (i / 8) + 1 + i % 8, (RECORDS.charAt(i / 8) >> (i % 8) & 1) == 1);
        }
        int end = 9 * RECORDS.length();
        bits.set(end);
        bits.set(end + 8, end + 16);
        var file = new ByteArrayOutputStream();
        file.writeBytes(SampleDbf.header(4, FIELDS));
        file.writeBytes(new byte[] {0, 0, 0, 0, 0, 6});
        file.writeBytes(bits.toByteArray());
        return file.toByteArray();
    }
}
