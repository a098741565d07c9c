package org.vigente.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.Studies;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.testing.Fuzz;

/** Whatever a file holds, it is read or refused as bad input. */
class FilesFuzzTest {
    private static final Path STUDY = Path.of("src/test/resources/compatibility/study");

    private final Fuzz fuzz = Fuzz.ofText(BadInputException.class);

    @TempDir
    Path folder;

    @BeforeEach
    void copyStudy() throws IOException {
        try (Stream<Path> files = Files.list(STUDY)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"study.yaml", "population.csv", "fertility.csv", "mortality.csv", "migration.csv"})
    void aStudyAndItsTables(String name) throws IOException {
        fuzz.run(name.endsWith("yaml") ? 300 : 40, List.of(Files.readAllBytes(STUDY.resolve(name))), bytes -> {
            Files.write(folder.resolve(name), bytes);
            Studies.read(folder.resolve("study.yaml"));
        });
    }

    @Test
    void tablesOfObservations() throws IOException {
        List<byte[]> tables = Stream.of(
                        "year,region,sex,age,deaths\n2019,Norte,female,0-4,12\n2020,Sur,male,85+,3.5\n",
                        "occurred;registered;sex;age;birth_year\n2019-03-02;2019-04-01;F;71;1947\n2019-12-31;2020-01-02;M;0;2019\n",
                        "region,2018,2019,2020\nNorte,\"1,200.5\",1300,1400\nSur,5,6,7\n",
                        "\"region\" \"year\" \"deaths\"\n\"Alto Norte\" 2019 10\n\"Sur\" 2019 11\n",
                        "Deaths in 2019\n;;Deaths\n1;0-17;5\n2;18-;7\n3;18-64;9\n____\n",
                        "year\tmonth\tdeaths\n2019\t1\t10\n2019\t12\t11\n")
                .map(text -> text.getBytes(UTF_8))
                .toList();
        fuzz.run(800, tables, bytes -> count("table.csv", bytes));
    }

    @Test
    void mappings() throws IOException {
        Path table =
                SampleFile.write(folder, "t.csv", "F,S,E,U,R,N\n2019-03-02,1,71,A,0801,2\n2019-04-01,2,3,M,0902,1\n");
        String mapping = """
                kind: deaths
                separator: comma
                scale: 1
                year-ends: 12
                columns: {event_date: F, sex: S, age: [E, EDAD], region: R, count: N}
                codes: {sex: {1: male, 2: female}}
                prefixes: {region: 2}
                constants: {area: urban}
                exclude: {S: [9]}
                age-units: {column: U, codes: {A: years, M: months}}
                """;

        fuzz.run(
                300,
                List.of(mapping.getBytes(UTF_8)),
                bytes -> SampleFile.count(table, null, SampleFile.mapped(new String(bytes, UTF_8))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void workbooks(boolean xlsx) throws IOException {
        var file = new ByteArrayOutputStream();
        try (Workbook book = WorkbookFactory.create(xlsx)) {
            Sheet sheet = book.createSheet("Norte");
            sheet.createRow(0).createCell(0).setCellValue("year");
            sheet.getRow(0).createCell(1).setCellValue("deaths");
            sheet.createRow(1).createCell(0).setCellValue(2019);
            sheet.getRow(1).createCell(1).setCellValue(12);
            book.write(file);
        }
        Fuzz.ofBytes(BadInputException.class)
                .run(100, List.of(file.toByteArray()), bytes -> count(xlsx ? "table.xlsx" : "table.xls", bytes));
    }

    private void count(String name, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve(name), bytes);
        ObservationTables.count(file, name, Kind.DEATHS, false, false, ReadOptions.DEFAULT);
    }
}
