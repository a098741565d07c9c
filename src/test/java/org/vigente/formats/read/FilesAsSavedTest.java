package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.DateSpelling;

/** The same figures, saved and laid out as people do it. */
class FilesAsSavedTest {
    @TempDir
    Path folder;

    private CountedTable count(String text, ReadOptions options) {
        return SampleFile.count(SampleFile.write(folder, "f.csv", text), Kind.DEATHS, options);
    }

    private List<String> cells(String text) {
        return SampleFile.cells(count(text, ReadOptions.DEFAULT));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "region,year,deaths\nRío Negro,2019,1234.5\nSalto,2019,7",
                "\uFEFFregion,year,deaths\r\nRío Negro,2019,1234.5\rSalto,2019,7\n\n  \n,,\n",
                "sep=;\nDepartamento;Año;Defunciones;\nRío Negro;2019;1.234,5;\nSalto;2019;7;\n",
                "Cuadro 3. Defunciones, 2019\n\nDEPARTAMENTO\tAÑO\tNúmero de defunciones\nRi\u0301o Negro\t2019\t1\u00A0234,5\nSalto\t2019*\t7,0\nTotal\t\t1241,5\nFuente: MSP, 2020\n",
                "# Exported: 2023-09-21\nDetails,,Values\nRegion, Year, Deaths\n,,persons\nRío Negro, 2019.0, \"1,234.5\"\nSalto, 2019, 7e0\n",
                "UF|Ano|Total\nRío Negro|2019|1234.5\nSalto|2019|7\n",
                "Defunciones\nRegión,2019\nTotal del país,1241.5\nRío Negro,1234.5\nSalto,7\n"
            })
    void spellingDoesNotChangeTheCounts(String text) {
        assertThat(cells(text)).containsExactly("2019 Río Negro = 1234.5", "2019 Salto = 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252", "x-MacRoman", "IBM850"})
    void theEncodingIsDetected(String encoding) throws IOException {
        Path file = Files.write(
                folder.resolve("f.csv"),
                "región;año;defunciones\nPaysandú;2019;1\nSan José;2019;2\n".getBytes(Charset.forName(encoding)));

        assertThat(SampleFile.cells(SampleFile.count(file, null, ReadOptions.DEFAULT)))
                .containsExactly("2019 Paysandú = 1", "2019 San José = 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,sex,age,deaths\n2018,female,0-4,1\n2018,female,5+,2\n2018,male,0-4,3\n2018,male,5+,4\n2019,female,0-4,5\n2019,female,5+,6\n2019,male,0-4,7\n2019,male,5+,8\n2019,both,0-4,12\n2019,both,5+,14\n",
                "Año;Edad;Total;Hombres;Mujeres\n2018;0 a 4;4;3;1\n;5 y más;6;4;2\n2019;0 a 4;12;7;5\n;5 y más;14;8;6\n",
                "Idade,2018,,2019,\n,H,M,H,M\nMenos de 5 anos,3,1,7,5\n5 anos ou mais,4,2,8,6\nTotal,7,3,15,11\n",
                "Age,Males,,Females,\n,2018,2019,2018,2019\n0-4,3,7,1,5\n5 and over,4,8,2,6\n",
                "age,male_2018,male_2019,female_2018,female_2019\n0-4,3,7,1,5\n5+,4,8,2,6\n",
                "AMBOS SEXOS\nEdad,2018,2019\n0-4,4,12\n5+,6,14\n\nHOMBRES\nEdad,2018,2019\n0-4,3,7\n5+,4,8\n\nMUJERES\nEdad,2018,2019\n0-4,1,5\n5+,2,6\n",
                ",2018,2019\nHombres,7,15\n0-4,3,7\n5+,4,8\nMujeres,3,11\n0-4,1,5\n5+,2,6\n",
                "2018\nedad,hombres,mujeres\n0-4,3,1\n5+,4,2\n2019\nedad,hombres,mujeres\n0-4,7,5\n5+,8,6\n",
                "sexo,año,0-4,5+,Total\nF,2018,1,2,3\nF,2019,5,6,11\nM,2018,3,4,7\nM,2019,7,8,15\n"
            })
    void layoutDoesNotChangeTheCounts(String text) {
        CountedTable counted = count(text, ReadOptions.DEFAULT);

        assertThat(SampleFile.cells(counted))
                .containsExactly(
                        "2018 female 0/5 = 1",
                        "2018 female 5+ = 2",
                        "2018 male 0/5 = 3",
                        "2018 male 5+ = 4",
                        "2019 female 0/5 = 5",
                        "2019 female 5+ = 6",
                        "2019 male 0/5 = 7",
                        "2019 male 5+ = 8");
        assertThat(SampleFile.english(counted.report().warnings())).isEmpty();
    }

    @Test
    void aListStaysAListBesideAColumnNamedForAYear() {
        assertThat(cells("year,births,deaths,population_2011\n2019,5,4,900\n")).containsExactly("2019 = 4");
    }

    @Test
    void countsThatLookLikeYearsAreNoHeader() {
        assertThat(cells("year,female,male\n1999,2000,2001\n"))
                .containsExactly("1999 female = 2000", "1999 male = 2001");
        assertThat(cells("age,2018,2019\n0,2018,2019\n")).containsExactly("2018 0 = 2018", "2019 0 = 2019");
    }

    @Test
    void subtotalsAreLeftOutButATotalStaysWhereItIsAllThereIs() {
        assertThat(cells("year,age,deaths\n2019,0-2,6\n2019,0,1\n2019,1,2\n2019,2,3\n2019,3+,4\n"))
                .containsExactly("2019 0 = 1", "2019 1 = 2", "2019 2 = 3", "2019 3+ = 4");
        assertThat(cells("year,sex,deaths\n2018,both,9\n2019,both,3\n2019,male,1\n2019,female,2\n"))
                .containsExactly("2018 = 9", "2019 female = 2", "2019 male = 1");
        assertThat(cells("year,zone,deaths\n2019,Total,3\n2019,urban,1\n2019,rural,2\n"))
                .containsExactly("2019 = 3");
        assertThat(cells(
                        "year,region,deaths\n2019,Uruguay,10001\n2019,A,1000\n2019,B,2000\n2019,C,3000\n2019,D,4001\n"))
                .hasSize(4)
                .noneMatch(cell -> cell.contains("Uruguay"));
        assertThat(SampleFile.english(count("year,region,deaths\n2019,A,1\n2019,Total,5\n", ReadOptions.DEFAULT)
                        .report()
                        .warnings()))
                .singleElement()
                .asString()
                .contains("2019 prints 5 but has 1");
    }

    @Test
    void aRegionIsASumOfOthersOnlyOnRealEvidence() {
        String real =
                "region,2016,2017,2018,2019\nNorte,1100,1350,1300,1700\nA,1000,1050,1100,1150\nB,100,300,200,550\nC,7,7,7,7\n";
        String madeUp = "region,2016,2017,2018,2019\nA,100,110,120,130\nB,200,220,240,260\nC,300,330,360,390\n";

        assertThat(cells(real)).hasSize(12).noneMatch(cell -> cell.contains("Norte"));
        assertThat(SampleFile.cells(count(real, SampleFile.mapped("region-sums: keep"))))
                .hasSize(16);
        assertThat(cells(madeUp)).hasSize(12);
    }

    @Test
    void regionsMayHeadBlocksOrColumns() {
        List<String> expected =
                List.of("2019 Rocha female = 4", "2019 Rocha male = 3", "2019 Salto female = 2", "2019 Salto male = 1");

        assertThat(cells("Salto\nAño,Hombres,Mujeres\n2019,1,2\nRocha\n2019,3,4\nTotal\n2019,4,6\n"))
                .isEqualTo(expected);
        assertThat(SampleFile.cells(count(
                        "year,sex,Salto,Rocha,Total\n2019,male,1,3,4\n2019,female,2,4,6\n",
                        SampleFile.mapped("across: region"))))
                .isEqualTo(expected);
        assertThat(
                        cells(
                                "region,year,deaths\nSALTO.,2017,1\nSalto,2018,2\nSalto,2019,3\nNo indicado,2019,4\nExterior,2019,5\n"))
                .containsExactly(
                        "2017 Salto = 1", "2018 Salto = 2", "2019 Salto = 3", "2019 abroad = 5", "2019 unknown = 4");
    }

    @Test
    void whatIsAmbiguousIsRefusedWithTheOptionThatSettlesIt() {
        String number = "year;deaths\n2019;1.234\n";
        String date = "event_date,deaths\n01/02/2019,1\n";
        String thousands = "Deaths (thousands)\nyear,deaths\n2019,1.5\n";

        assertThat(SampleFile.refusal(() -> cells(number))).contains("'1.234'", "--decimal");
        assertThat(SampleFile.cells(count(number, SampleFile.mapped("decimal: comma"))))
                .containsExactly("2019 = 1234");
        assertThat(cells("year;deaths\n2018;982\n2019;1.230\n")).containsExactly("2018 = 982", "2019 = 1230");
        assertThat(SampleFile.refusal(() -> cells(date))).contains("'01/02/2019'", "--date-order");
        assertThat(SampleFile.cells(count(date, SampleFile.mapped("date-order: mdy"))))
                .containsExactly("2019-01 = 1");
        assertThat(cells(date + "01/13/2019,2\n")).containsExactly("2019-01 = 3");
        assertThat(SampleFile.refusal(() -> cells(thousands))).contains("--scale 1000");
        assertThat(SampleFile.cells(count(thousands, SampleFile.mapped("scale: 1000"))))
                .containsExactly("2019 = 1500");
        assertThatThrownBy(() -> cells("year,sex,deaths\n2019,M,1\n")).hasMessageContaining("male or mujer");
        assertThat(SampleFile.refusal(() -> cells("año,provincia,cantón,defunciones\n2019,A,B,1\n")))
                .contains("--column region=");
        assertThatThrownBy(() -> cells("Cifras: urbanas\nedad,2018,2019\n0,1,2\nCifras: rurales\n0,3,4\n"))
                .hasMessageContaining("row 5 has the same labels as row 3");
        assertThatThrownBy(() -> cells("year,region,deaths\n2017,\"A,1\n2018,B,2\n2019,C\",3\n2020,D,1\n"))
                .hasMessageContaining("row 2: a quote");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            90 y más|90|0
            100+|100|0
            80 anos ou mais|80|0
            Y_GE100|100|0
            Más de 49|50|0
            Menos de 15|0|15
            Menor de un año|0|1
            < 1|0|1
            15–19|15|5
            De 20 a 24 años|20|5
            Y0T4|0|5
            14 y menos|0|15
            3 meses|0|1
            7 años|7|-1
            """)
    void ageLabels(String label, int age, int span) {
        assertThat(AgeGroup.parse(label)).isEqualTo(new AgeGroup(age, span));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2019/1/31|2019-01-31
            2019-01-31T23:30:00-03:00|2019-01-31
            31.01.19|2019-01-31
            31 de enero de 2019|2019-01-31
            Jan 31, 2019|2019-01-31
            31JAN2019|2019-01-31
            20190131|2019-01-31
            31012019|2019-01-31
            43496|2019-01-31
            fev/2019|2019-02
            2019M02|2019-02
            02/2019|2019-02
            2019-99-99|2019
            31/02/2019|
            """)
    void dates(String written, String iso) {
        assertThat(DateSpelling.iso(written, DateSpelling.DateOrder.DMY)).isEqualTo(iso);
    }

    @Test
    void aBaseIsMadeCanonical() {
        DataTable base = SampleFile.table(
                SampleFile.write(
                        folder,
                        "f.csv",
                        "Código;Edad;Población;Hombres;Mujeres\n01;0-4;3,50;1,50;2\n01;5 y más;7;3;4\n"),
                "f",
                ReadOptions.DEFAULT);
        DataTable un = SampleFile.table(
                SampleFile.write(
                        folder,
                        "un.csv",
                        "LocID,Location,Variant,Time,MidPeriod,AgeGrp,AgeGrpSpan,PopMale,PopFemale,PopTotal\n858,Uruguay,Medium,2020,2020.5,100+,-1,0.125,1.234,1.359\n"),
                "f",
                SampleFile.shipped("un-wpp-population"));
        DataTable names = SampleFile.table(
                SampleFile.write(folder, "names.csv", "region,code,parent\nSalto,SA,Norte\nRocha,RO,Sur\n"),
                "f",
                ReadOptions.DEFAULT);

        assertThat(SampleFile.rows(base, "código", "sex", "age", "age_span", "population"))
                .containsExactly("01,male,0,5,1.5", "01,female,0,5,2", "01,male,5,,3", "01,female,5,,4");
        assertThat(SampleFile.rows(un, "region", "year", "sex", "age", "population"))
                .containsExactly("Uruguay,2020,male,100,125", "Uruguay,2020,female,100,1234");
        assertThat(SampleFile.rows(names, "region", "code", "parent"))
                .containsExactly("Salto,SA,Norte", "Rocha,RO,Sur");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWorkbookHasASheetForEachRegion(boolean xlsx) throws IOException {
        Path file = folder.resolve("book");
        try (Workbook book = WorkbookFactory.create(xlsx);
                OutputStream out = Files.newOutputStream(file)) {
            book.createSheet("Notas").createRow(0).createCell(0).setCellValue("Cifras provisorias");
            CellStyle day = book.createCellStyle();
            day.setDataFormat(book.createDataFormat().getFormat("dd/mm/yyyy"));
            for (String region : List.of("Salto", "Rocha", "Oculta")) {
                Sheet sheet = book.createSheet(region);
                sheet.createRow(2).createCell(1).setCellValue("Fecha");
                sheet.getRow(2).createCell(2).setCellValue("Defunciones");
                Row row = sheet.createRow(3);
                row.createCell(1).setCellValue(LocalDate.of(2019, 2, 1));
                row.getCell(1).setCellStyle(day);
                row.createCell(2).setCellValue(1.234);
            }
            book.setSheetHidden(3, true);
            book.write(out);
        }

        assertThat(SampleFile.cells(SampleFile.count(file, null, ReadOptions.DEFAULT)))
                .containsExactly("2019-02 Rocha = 1.234", "2019-02 Salto = 1.234");
        assertThat(SampleFile.cells(SampleFile.count(file, null, SampleFile.mapped("sheet: rocha"))))
                .containsExactly("2019-02 = 1.234");
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        assertThatThrownBy(() -> SampleFile.count(file, null, ReadOptions.DEFAULT))
                .hasMessageContaining("damaged");
    }

    @Test
    void aWorkbookThatUnpacksToAnAbsurdSizeIsRefused() throws IOException {
        Path file = folder.resolve("bomb.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte < 51; megabyte++) {
                zip.write(new byte[1_000_000]);
            }
        }

        assertThatThrownBy(() -> SampleFile.count(file, null, ReadOptions.DEFAULT))
                .hasMessageContaining("51 MB is past the limit of 50 MB");
    }
}
