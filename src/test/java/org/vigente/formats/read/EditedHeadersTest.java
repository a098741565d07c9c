package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ReadOptions;

/** Layouts that are known by their headers, after somebody has re-cased, moved, deleted or saved their columns anew. */
class EditedHeadersTest {
    private static final String BESIDE = "sdmx 2, labels beside";

    @TempDir
    Path folder;

    static Stream<String> formats() {
        return Stream.of("eurostat", "sdmx 1, labels within", BESIDE, "statistics canada, french");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aHeaderMayBeInAnyCase(String format) {
        List<UnaryOperator<String>> changes = List.of(
                cell -> cell.toLowerCase(Locale.ROOT),
                cell -> cell.toUpperCase(Locale.ROOT),
                cell -> cell.replace('_', '-'),
                cell -> cell.replace('_', ' '),
                cell -> cell.replace(' ', '_'));
        for (UnaryOperator<String> change : changes) {
            List<List<String>> rows = rowsOf(format);
            rows.get(0).replaceAll(change);

            assertThat(SampleFormats.deaths(write(rows))).as("%s", rows.get(0)).isEqualTo(SampleFormats.CELLS);
        }
    }

    /** Only labels that have been parted from their codes are refused. */
    @ParameterizedTest
    @MethodSource("formats")
    void columnsMayBeInAnyOrder(String format) {
        for (int seed = 0; seed < 40; seed++) {
            List<List<String>> rows = rowsOf(format);
            for (List<String> row : rows) {
                Collections.shuffle(row, new Random(7_919L * seed));
            }
            try {
                assertThat(SampleFormats.deaths(write(rows)))
                        .as("%s", rows.get(0))
                        .isEqualTo(SampleFormats.CELLS);
            } catch (BadInputException refusal) {
                assertThat(format).as(refusal.getMessage()).isEqualTo(BESIDE);
                assertThat(refusal).as("%s", rows.get(0)).hasMessageContaining("labels");
            }
        }
    }

    @Test
    void aCodeMayMoveWithItsLabel() {
        List<List<String>> rows = rowsOf(BESIDE);
        rows.forEach(row -> Collections.rotate(row, 4));

        assertThat(SampleFormats.deaths(write(rows))).isEqualTo(SampleFormats.CELLS);
    }

    @Test
    void theColumnThatNamesTheDataflowMayBeDeleted() {
        List<List<String>> rows = rowsOf("sdmx 1, labels within");
        rows.forEach(row -> row.remove(0));

        assertThat(SampleFormats.deaths(write(rows))).isEqualTo(SampleFormats.CELLS);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void eurostatsCodesMayHaveColumnsOfTheirOwn(String separator) {
        String text = SampleFormats.TEXTS.get("eurostat").replaceAll("[,\t]", separator);

        assertThat(SampleFormats.deaths(SampleFile.write(folder, "t.csv", text)))
                .isEqualTo(SampleFormats.CELLS);
    }

    @Test
    void aDimensionThatIsTakenForAnAttributeIsNamed() {
        Path file = SampleFile.write(
                folder, "t.csv", "DATAFLOW,TIME_PERIOD,OBS_VALUE,icd10\nX,2021,7,C34\nX,2021,9,TOTAL\n");

        assertThat(SampleFile.refusal(() -> SampleFormats.deaths(file))).contains("They differ in icd10");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void itMayBeSavedAsAWorkbook(String format) throws IOException {
        Path file = folder.resolve("t.xlsx");
        try (Workbook book = WorkbookFactory.create(true);
                OutputStream out = Files.newOutputStream(file)) {
            Sheet sheet = book.createSheet("Data");
            for (List<String> cells : rowsOf(format)) {
                Row row = sheet.createRow(sheet.getLastRowNum() + 1);
                for (int i = 0; i < cells.size(); i++) {
                    if (cells.get(i).matches("[\\d.]+")) {
                        row.createCell(i).setCellValue(Double.parseDouble(cells.get(i)));
                    } else {
                        row.createCell(i).setCellValue(cells.get(i));
                    }
                }
            }
            book.createSheet("More").createRow(0).createCell(0).setCellValue("2022");
            book.write(out);
        }

        assertThat(SampleFile.refusal(() -> SampleFormats.deaths(file))).contains("Data, More", "--sheet");
        assertThat(SampleFile.cells(SampleFile.count(file, Kind.DEATHS, SampleFile.mapped("sheet: data"))))
                .containsExactlyInAnyOrderElementsOf(SampleFormats.CELLS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POPULATION | Edad,Sexo,Area,Region,A2002,A2003/0,1,1,1,7,8                 | 2002 1 male 0 = 7
            BIRTHS     | Count,Sex,AgeGrpMother,Year,RC13DESC,RC13/7,Male,20-24,2016,Otago,14 | 2015-07 to 2016-06 Otago male 20/5 = 7
            """)
    void aPublishedFileIsKnownInAnyOrderAndCase(Kind kind, String text, String cell) {
        Path file = SampleFile.write(folder, "t.csv", text.replace('/', '\n'));

        assertThat(SampleFile.cells(SampleFile.count(file, kind, ReadOptions.DEFAULT)))
                .contains(cell);
    }

    private static List<List<String>> rowsOf(String format) {
        String text = SampleFormats.TEXTS.get(format).replace("\"", "").replace("50,0", "50");
        String separator = text.contains("\t") ? "\t" : text.contains(";") ? ";" : ",";
        return text.lines()
                .<List<String>>map(line -> Arrays.stream(line.split(separator, -1))
                        .map(String::strip)
                        .collect(Collectors.toCollection(ArrayList::new)))
                .toList();
    }

    private Path write(List<List<String>> rows) {
        return SampleFile.write(
                folder,
                "t.csv",
                rows.stream()
                        .map(row -> row.stream().collect(Collectors.joining("\",\"", "\"", "\"\n")))
                        .collect(Collectors.joining()));
    }
}
