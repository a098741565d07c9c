package org.vigente.formats.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Language;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.SampleFile;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.text.Figures;
import org.vigente.formats.write.workbook.PublicationWorkbook;
import org.vigente.publication.rounding.WholePersons;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class TableWriterTest {
    private static final List<ResultBlock> SMALL = List.of(
            population(List.of("total"), 2, 11.5, 22.25, 33, 44.5),
            population(List.of("=1+1", "Río \"Negro\", <b>"), 2, 1.5, 2.25, 3, 4, 10, 20, 30, 40.5));

    private static ResultBlock population(List<String> regions, int ages, double... people) {
        List<String> labels =
                IntStream.range(0, ages).mapToObj(i -> Integer.toString(5 * i)).toList();
        return new ResultBlock(
                ResultTable.POPULATION,
                List.of(
                        List.of("main"),
                        regions,
                        List.of("2030"),
                        List.of("female", "male"),
                        labels,
                        List.of("projection")),
                people);
    }

    private static byte[] bytes(Format format, boolean whole, Map<String, Set<String>> filter) {
        var out = new ByteArrayOutputStream();
        TableWriter.write(ResultTable.POPULATION, SMALL, filter, new ExportOptions(format, whole, "demo", 7), out);
        return out.toByteArray();
    }

    private static String text(Format format, Map<String, Set<String>> filter) {
        return new String(bytes(format, false, filter), StandardCharsets.UTF_8);
    }

    private static String printed(double value) {
        var text = new StringBuilder();
        Figures.append(value, text);
        return text.toString();
    }

    @Test
    void figuresHaveFifteenDigitsAndNoExponent() {
        assertThat(Arrays.stream(new double[] {
                            0.1 + 0.2, 1e-13, -1e-13, -2.5e-7, 3499451, 1234567.123456789, 999.9999999999999, 1e17
                        })
                        .mapToObj(TableWriterTest::printed))
                .containsExactly(
                        "0.3", "0", "0", "-0.00000025", "3499451", "1234567.12345679", "1000", "100000000000000000");
    }

    @Test
    void theFastPathEqualsBigDecimal() {
        var random = new Random(1);
        for (int i = 0; i < 300_000; i++) {
            double scale = StrictMath.pow(10, random.nextInt(32) - 15);
            double nearTie = (Math.floor(random.nextDouble() * 1e15) + 0.5) / StrictMath.pow(10, random.nextInt(13));
            double value = i % 3 == 0
                    ? random.nextGaussian() * scale
                    : (i % 3 == 1 ? nearTie : scale) * (1 + (random.nextInt(9) - 4) * 0x1p-52);
            assertThat(printed(value)).isEqualTo(Figures.exact(value).toPlainString());
        }
    }

    @Test
    void textStaysTextInEveryFormat() throws IOException {
        Map<String, Set<String>> filter = Map.of("sex", Set.of("male"), "age", Set.of("5"));

        assertThat(text(Format.CSV, filter)).isEqualTo("""
                scenario,region,year,sex,age,population,status
                main,total,2030,male,5,44.5,projection
                main,'=1+1,2030,male,5,4,projection
                main,"Río ""Negro"", <b>",2030,male,5,40.5,projection
                """);
        JsonNode last = new ObjectMapper().readTree(text(Format.JSON, filter)).get(2);
        assertThat(last.get("region").textValue()).isEqualTo("Río \"Negro\", <b>");
        assertThat(last.get("year").intValue()).isEqualTo(2030);
        assertThat(last.get("population").doubleValue()).isEqualTo(40.5);
        assertThat(text(Format.JSON, Map.of("year", Set.of("1")))).isEqualTo("[]\n");
        try (var book = new XSSFWorkbook(new ByteArrayInputStream(bytes(Format.XLSX, false, filter)))) {
            Row row = book.getSheet("population").getRow(2);
            assertThat(row.getCell(1).getCellType()).isEqualTo(CellType.STRING);
            assertThat(row.getCell(1).getStringCellValue()).isEqualTo("=1+1");
            assertThat(row.getCell(5).getNumericCellValue()).isEqualTo(4);
        }
    }

    @Test
    void everySdmxCodeIsInTheStructure() throws Exception {
        List<String> lines = text(Format.SDMX, Map.of()).lines().toList();
        NodeList listed = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(bytes(Format.SDMX_STRUCTURE, false, Map.of())))
                .getElementsByTagName("s:Code");
        List<String> codes = IntStream.range(0, listed.getLength())
                .mapToObj(i -> ((Element) listed.item(i)).getAttribute("id"))
                .toList();

        assertThat(lines)
                .startsWith(
                        "STRUCTURE,STRUCTURE_ID,ACTION,FREQ,SCENARIO,REF_AREA,SEX,AGE,TIME_PERIOD,OBS_VALUE,OBS_STATUS,STUDY,VERSION_ID",
                        "dataflow,VIGENTE:DF_POPULATION(1.0.0),R,A,main,_T,F,Y0T4,2030,11.5,F,demo,7",
                        "dataflow,VIGENTE:DF_POPULATION(1.0.0),R,A,main,_T,F,Y_GE5,2030,22.25,F,demo,7");
        assertThat(listed.item(codes.indexOf("Y0T4")).getTextContent()).isEqualTo("0-4");
        assertThat(listed.item(codes.indexOf("Y_GE5")).getTextContent()).isEqualTo("5+");
        assertThat(codes).allMatch(code -> code.matches("\\w[\\w-]*"));
        lines.stream()
                .skip(1)
                .forEach(line ->
                        assertThat(codes).containsAll(List.of(line.split(",")).subList(3, 8)));
    }

    @Test
    void sdmxMlHasTheObservationsOfTheCsv() throws Exception {
        List<String> lines = text(Format.SDMX, Map.of()).lines().toList();
        List<String> columns = List.of(lines.get(0).split(","));
        NodeList found = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(bytes(Format.SDMX_ML, false, Map.of())))
                .getElementsByTagName("Obs");

        assertThat(IntStream.range(0, found.getLength())
                        .mapToObj(i -> (Element) found.item(i))
                        .map(observation -> columns.stream()
                                .skip(3)
                                .map(name -> ((Element) observation.getParentNode()).getAttribute(name)
                                        + observation.getAttribute(name))
                                .collect(Collectors.joining(",", "dataflow,VIGENTE:DF_POPULATION(1.0.0),R,", ""))))
                .hasSize(12)
                .containsExactlyElementsOf(lines.subList(1, lines.size()));
    }

    @Test
    void aPublicationReadsBackAsTheWholePersonsOfItsRegions(@TempDir Path folder) throws IOException {
        Path book = Files.write(folder.resolve("book.xlsx"), publication(SMALL, UnaryOperator.identity(), folder));
        Path csv = Files.write(folder.resolve("whole.csv"), bytes(Format.CSV, true, Map.of()));
        List<Doubt> warnings = new ArrayList<>();

        DataTable published = DataTables.read(book, "book", ReadOptions.DEFAULT, warnings::add);

        String[] columns = {"region", "year", "sex", "age", "population"};
        assertThat(SampleFile.rows(published, columns))
                .hasSize(8)
                .containsExactlyInAnyOrderElementsOf(
                        SampleFile.rows(SampleFile.table(csv, "csv", ReadOptions.DEFAULT), columns));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aPublicationWithholdsATotalThatIsMadeOfWithheldCellsAlone(@TempDir Path folder) throws IOException {
        byte[] bytes = publication(
                List.of(population(List.of("total"), 3, 1, 2, 0, 40, 3, 4)),
                block -> block.withholding(new boolean[] {true, true, false, false, true, true}),
                folder);

        Map<String, String> totals = new HashMap<>();
        try (var book = new XSSFWorkbook(new ByteArrayInputStream(bytes))) {
            book.getSheet("Total")
                    .forEach(row -> totals.put(row.getCell(0).toString(), String.valueOf(row.getCell(1))));
        }
        assertThat(totals)
                .containsEntry("Males", "47.0")
                .containsEntry("Females", "..")
                .containsEntry("Both sexes", "..");
    }

    @Test
    void wholePersonsStillAddUp() {
        var random = new Random(2);
        int cells = 2 * 21;
        for (int trial = 0; trial < 200; trial++) {
            double scale = trial % 2 == 0 ? 0.7 : 5000;
            double[] regions = random.doubles(7L * cells)
                    .map(share -> share < 0.1 ? 0 : share * scale)
                    .toArray();
            var wider = new double[2 * cells];
            for (int i = 0; i < regions.length; i++) {
                wider[i % cells] += regions[i];
                wider[cells + i % cells] += i < 3 * cells ? regions[i] : 0;
            }
            List<ResultBlock> exact = List.of(
                    population(List.of("total", "North"), 21, wider),
                    population(List.of("a", "b", "c", "d", "e", "f", "g"), 21, regions));

            var rounding = new WholePersons(exact.iterator(), Map.of("a", "North", "b", "North", "c", "North"));
            double[] sums = rounding.next().figures(0);
            double[] whole = rounding.next().figures(0);

            assertThat(Arrays.stream(sums, 0, cells).sum())
                    .isEqualTo(Math.rint(Arrays.stream(regions).sum()));
            for (int cell = 0; cell < cells; cell++) {
                int at = cell;
                assertThat(IntStream.range(0, 7)
                                .mapToDouble(i -> whole[i * cells + at])
                                .sum())
                        .isEqualTo(sums[cell]);
                assertThat(IntStream.range(0, 3)
                                .mapToDouble(i -> whole[i * cells + at])
                                .sum())
                        .isEqualTo(sums[cells + cell]);
            }
            for (int i = 0; i < whole.length; i++) {
                assertThat(whole[i]).isIn(Math.floor(regions[i]), Math.ceil(regions[i]));
            }
            for (int from = 0; from < whole.length; from += cells) {
                assertThat(Arrays.stream(whole, from, from + cells).sum())
                        .isCloseTo(Arrays.stream(regions, from, from + cells).sum(), within(2.0));
            }
        }
    }

    @Test
    void aRoundedEstimateIsTheSumOfItsRoundedParts() {
        List<List<String>> labels = List.of(List.of("total"), List.of("2020"), List.of("births"), List.of("nowcast"));
        var block = new ResultBlock(
                ResultTable.COMPONENTS,
                labels,
                new double[] {100},
                new double[] {1.4},
                new double[] {2.3},
                new double[] {103.7},
                new double[] {0});

        ResultBlock whole = new WholePersons(List.of(block).iterator(), Map.of()).next();

        assertThat(IntStream.range(0, 5).mapToObj(figure -> whole.figure(figure, 0)))
                .containsExactly(100.0, 2.0, 2.0, 104.0, 0.0);
    }

    private static byte[] publication(List<ResultBlock> people, UnaryOperator<ResultBlock> withholding, Path folder) {
        Studies.write(
                folder,
                "base.csv",
                "sex,age,population\nfemale,0,9\nfemale,5,9\nfemale,10,9\nmale,0,9\nmale,5,9\nmale,10,9\n");
        Study study = Studies.load(
                        folder, "name: demo\nbase: {file: base.csv, date: 2030-01-01}\nhorizon: 2030\nopen-age: 10\n")
                .study();
        var tables = new PublishedVersion.ShownTables() {
            @Override
            public Iterable<ResultBlock> blocks(ResultTable table, Map<String, Set<String>> filter) {
                return table == ResultTable.POPULATION ? people : List.of();
            }

            @Override
            public UnaryOperator<ResultBlock> shown(ResultTable table, Map<String, Set<String>> filter) {
                return withholding;
            }
        };
        var out = new ByteArrayOutputStream();
        new PublicationWorkbook(
                        new PublishedVersion(study, 7, Engine.VERSION, false, tables), Map.of(), Language.ENGLISH)
                .write(out);
        return out.toByteArray();
    }
}
