package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.write.sdmx.SdmxCsv;
import org.vigente.formats.write.sdmx.SdmxQuery;
import org.vigente.testing.Fuzz;

/** Formats that describe themselves, however they were saved or packed. */
class DeclaredFormatsTest {
    private static final String SAMPLES = "org.vigente.formats.read.SampleFormats#names";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void readsTheSameInEveryEncodingAndLineEnd(String format) throws IOException {
        for (String encoding : List.of(
                "UTF-8",
                "UTF-8 with a mark",
                "windows-1252",
                "x-MacRoman",
                "IBM850",
                "UTF-16",
                "UTF-16LE",
                "x-UTF-16LE-BOM")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String text = (encoding.endsWith("mark") ? "\uFEFF" : "")
                        + SampleFormats.TEXTS.get(format).replace("\n", end);
                Path file = Files.write(folder.resolve("table"), text.getBytes(encoding.split(" ")[0]));

                assertThat(SampleFormats.deaths(file)).as(encoding).isEqualTo(SampleFormats.CELLS);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void readsTheSameInsideAnArchive(String format) throws IOException {
        String text = SampleFormats.TEXTS.get(format);
        byte[] zip = SampleFormats.zip(
                "__MACOSX/._t.csv", "x", "t_MetaData.csv", "a,b", "notes.pdf", "%PDF-", "data/t.csv", text);
        for (byte[] packed :
                List.of(zip, SampleFormats.gzip(text.getBytes(StandardCharsets.UTF_8)), SampleFormats.gzip(zip))) {
            assertThat(SampleFormats.deaths(Files.write(folder.resolve("upload"), packed)))
                    .isEqualTo(SampleFormats.CELLS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            px                    | 11\t51;          | 11;              | has 5 figures where its dimensions call for 6
            px                    | 60 10            | 60,5 10          | has 7 figures where its dimensions call for 6
            px with keys          | "08","Mujeres"   | "08","Hombres"   | '08', among its figures, is repeated
            px with keys          | "08","Mujeres"   | "09","Mujeres"   | '09', among its figures
            json-stat 1           | 11, 51]          | 11]              | has 3 figures where its dimensions call for 4
            json-stat 1           | [1, 2, 2, 1]     | [1, 4, 1, 1]     | the values of 'Kon'
            json-stat 2, sparse   | "10": 11         | "11": 11         | '11', among its figures, is repeated
            json-stat 2, sparse   | "9": 62}         | "9": 62          | this is not valid JSON-stat
            sdmx 2, labels beside | M;Male;Y_LE4     | F;Female;Y_LE4   | rows 2 and 4 give the same observation
            sdmx 2, labels beside | I;08;Bío Bío;M   | D;08;Bío Bío;M   | row 4: its ACTION is D
            eurostat              | A,NR,T,TOTAL     | A,T,TOTAL        | row 6: its first cell has 4 codes
            """)
    void refusesAFileThatContradictsItself(String format, String sound, String broken, String problem) {
        Path file = SampleFile.write(
                folder, "table", SampleFormats.TEXTS.get(format).replace(sound, broken));

        assertThatThrownBy(() -> SampleFormats.rows(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void inPcAxisADashIsZeroAndDotsAreMissing() {
        Path file = SampleFile.write(
                folder, "t.px", SampleFormats.TEXTS.get("px").replace("60 10 50", "\"..\" \"-\" 1.250"));

        assertThat(SampleFormats.rows(file))
                .startsWith(
                        "Bío Bío|Mujeres|2021|Cualquiera|personas|0",
                        "Bío Bío|Mujeres|2021|0-4|personas|0|0",
                        "Bío Bío|Mujeres|2021|5 y más|personas|0|1.25");
    }

    @Test
    void oneOfSeveralTablesInAnArchiveMustBeNamed() throws IOException {
        Path file = Files.write(
                folder.resolve("two.zip"), SampleFormats.zip("a/2020.csv", "deaths\n1", "a/2021.csv", "deaths\n2"));

        assertThat(SampleFile.refusal(() -> SampleFormats.rows(file)))
                .contains("a/2020.csv, a/2021.csv. Name what to read with --sheet");
        assertThat(SampleFormats.rows(file, "2021.csv")).containsExactly("deaths", "2");
    }

    @Test
    void refusesAnArchiveThatIsCutShortTooDeepOrTooLarge() throws IOException {
        byte[] packed = SampleFormats.gzip("year,deaths\n2021,1\n".getBytes(StandardCharsets.UTF_8));
        Map.of(
                        "damaged, incomplete", Arrays.copyOf(packed, packed.length - 4),
                        "is compressed. Unpack it first", SampleFormats.gzip(SampleFormats.gzip(packed)),
                        "over 300 times its size", SampleFormats.gzip(new byte[51_000_000]))
                .forEach((problem, bytes) -> assertThatThrownBy(
                                () -> SampleFormats.rows(Files.write(folder.resolve("t.gz"), bytes)))
                        .hasMessageContaining(problem));
    }

    @Test
    void namesAFormatThatItDoesNotRead() throws IOException {
        Map.of(
                        "Parquet", "PAR1\25\4".getBytes(StandardCharsets.US_ASCII),
                        "Stata", "<stata_dta><header>".getBytes(StandardCharsets.US_ASCII),
                        "PDF", "%PDF-1.7".getBytes(StandardCharsets.US_ASCII),
                        "JSON", "[{\"year\": 2021}]".getBytes(StandardCharsets.US_ASCII),
                        "R (.rds, .RData)", SampleFormats.gzip("RDX3\nX\n".getBytes(StandardCharsets.US_ASCII)),
                        "OpenDocument (.ods)",
                                SampleFormats.zip("content.xml", "<x/>", "META-INF/manifest.xml", "<x/>"))
                .forEach((name, bytes) -> assertThatThrownBy(
                                () -> SampleFormats.rows(Files.write(folder.resolve("t.csv"), bytes)))
                        .hasMessageContaining("in the format " + name + ", which"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"eurostat", "sdmx 1, labels within", "sdmx 2, labels beside", "statistics canada, french"})
    void readsTheSameUnderATitle(String format) throws IOException {
        Path file =
                SampleFile.write(folder, "t.csv", "Downloaded for the report\n\n" + SampleFormats.TEXTS.get(format));

        assertThat(SampleFormats.deaths(file)).isEqualTo(SampleFormats.CELLS);
    }

    @Test
    void fuzzedTextIsReadOrRefused() throws IOException {
        List<byte[]> sound = SampleFormats.TEXTS.values().stream()
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();

        Fuzz.ofText(BadInputException.class)
                .run(640, sound, bytes -> SampleFormats.deaths(Files.write(folder.resolve("t"), bytes)));
    }

    @Test
    void fuzzedArchivesAreReadOrRefused() throws IOException {
        String text = SampleFormats.TEXTS.get("eurostat");
        List<byte[]> sound =
                List.of(SampleFormats.zip("t.tsv", text), SampleFormats.gzip(text.getBytes(StandardCharsets.UTF_8)));

        Fuzz.ofBytes(BadInputException.class)
                .run(400, sound, bytes -> SampleFormats.rows(Files.write(folder.resolve("t"), bytes)));
    }

    @Test
    void ourOwnSdmxCsvReadsBackAsABase() throws IOException {
        List<List<String>> labels = List.of(
                List.of("main"),
                List.of("Salto"),
                List.of("2030"),
                List.of("female", "male"),
                List.of("0", "5"),
                List.of("projection"));
        var block = new ResultBlock(ResultTable.POPULATION, labels, new double[] {1.125, 2, 3, 40.5});
        Path file = folder.resolve("population.sdmx.csv");
        try (OutputStream out = Files.newOutputStream(file)) {
            SdmxCsv.VERSION_2.write(
                    SdmxQuery.everything(ResultTable.POPULATION), List.of(block), Map.of(), "demo", 7, out);
        }

        assertThat(SampleFile.rows(
                        SampleFile.table(file, "f", ReadOptions.DEFAULT), "region", "year", "sex", "age", "population"))
                .containsExactlyInAnyOrder(
                        "Salto,2030,female,0,1.125",
                        "Salto,2030,female,5,2",
                        "Salto,2030,male,0,3",
                        "Salto,2030,male,5,40.5");
    }

    @Test
    void inSdmxTheLetterMIsFemaleBesideAnH() {
        Path file = SampleFile.write(folder, "t.csv", "DATAFLOW,SEXO,TIME_PERIOD,OBS_VALUE\nX,M,2021,7\nX,H,2021,9\n");

        assertThat(SampleFormats.deaths(file)).containsExactly("2021 female = 7", "2021 male = 9");
    }

    @Test
    void twoPlacesOfOneNameStayTwo() {
        Path file = SampleFile.write(folder, "t.px", """
        STUB="Kommun";
        HEADING="år";
        VALUES("Kommun")="Totalt","Habo","Habo";
        VALUES("år")="2021";
        DATA=9 2 7;
        """);

        assertThat(SampleFormats.deaths(file)).containsExactly("2021 Habo (Habo 3) = 7", "2021 Habo = 2");
    }
}
