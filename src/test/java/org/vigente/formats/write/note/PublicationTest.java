package org.vigente.formats.write.note;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.SampleFile;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.document.Document;
import org.vigente.formats.write.document.Document.Printed;
import org.vigente.formats.write.document.DocumentFormat;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.published.FigureNames;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.StatedMethod;
import org.vigente.formats.write.workbook.PublicationWorkbook;
import org.vigente.publication.disclosure.SmallCounts;

/** The note and the workbook of a synthetic country, against its tables as they are exported in whole persons. */
class PublicationTest {
    private static final String ISLAND = "=Isla <b>";
    private static final List<String> REGIONS = List.of("total", ISLAND, "Norte", "Sur");

    private static LoadedStudy loaded;
    private static Result result;
    private static PublishedVersion version;

    /** The island has three men aged 90 and over, and two deaths in 2016. */
    static LoadedStudy load(Path folder, String more) {
        var population = new StringBuilder("region,sex,age,population\n");
        var events = new StringBuilder("year,region,births,deaths\n");
        for (int size = 1; size < REGIONS.size(); size++) {
            for (int age = 0; age <= 90; age++) {
                population.append("%s,female,%s,%s\n".formatted(REGIONS.get(size), age, 7 * size * (100 - age)));
                population.append("%s,male,%s,%s\n"
                        .formatted(REGIONS.get(size), age, size == 1 && age == 90 ? 3 : 7 * size * (98 - age)));
            }
            for (int year = 2015; year <= 2017; year++) {
                events.append("%s,%s,%s,%s\n"
                        .formatted(
                                year,
                                REGIONS.get(size),
                                1300 * size + year % 7,
                                size == 1 && year == 2016 ? 2 : 800 * size));
            }
        }
        Studies.write(folder, "base.csv", population);
        Studies.write(folder, "events.csv", events);
        return Studies.load(folder, """
                name: synthetic
                base: {file: base.csv, date: 2015-06-30}
                horizon: 2030
                open-age: 90
                observations:
                  - {source: register, kind: births, file: events.csv}
                  - {source: register, kind: deaths, file: events.csv}
                tables: {age-bands: [5-14]}
                """ + more);
    }

    @BeforeAll
    static void project(@TempDir Path folder) {
        loaded = load(
                folder,
                "fertility: {method: targets, tfr: {2030: 1.55}}\nvariants: [no-migration]\nuncertainty: {trajectories: 20}\n");
        Outcome.Computed computed = Studies.revise(new Engine(), loaded, loaded.snapshot());
        result = computed.result();
        version = PublishedVersion.of(loaded.study(), result, Engine.intervals(computed));
    }

    @ParameterizedTest
    @CsvSource({"ENGLISH,false", "SPANISH,true"})
    void everyFigureOfTheWorkbookIsThatOfTheTables(Language language, boolean isPublic) throws IOException {
        PublishedVersion seen = isPublic ? forPublic() : version;
        Map<String, Double> tables = exported(seen, language);
        List<String> compared = new ArrayList<>();
        try (var book = new XSSFWorkbook(new ByteArrayInputStream(workbook(seen, language)))) {
            for (Sheet sheet : book) {
                forEachFigure(sheet, language, (key, cell) -> {
                    Double expected = tables.get(key);
                    if (cell.getCellType() == CellType.NUMERIC) {
                        assertThat(cell.getNumericCellValue()).as(key).isEqualTo(expected);
                        compared.add(sheet.getSheetName());
                    } else if (expected != null) {
                        assertThat(expected).as(key).isNaN();
                    }
                });
            }
            // All but the contents and the methods, which hold words.
            assertThat(compared.stream().distinct())
                    .hasSize(book.getNumberOfSheets() - 2)
                    .hasSize(10);
        }
        assertThat(tables.get(key(ISLAND, language.word("publish.males"), "90+", 2015)))
                .isEqualTo(Double.valueOf(isPublic ? Double.NaN : 3));
    }

    @ParameterizedTest
    @EnumSource
    void everyFigureOfTheNoteIsThatOfTheTables(Language language) {
        Map<String, Double> tables = exported(version, language);
        Document note = note(version, language);
        int compared = 0;
        for (Document.Part part : note.parts()) {
            if (part instanceof Document.Tabulation table && table.textColumns() == 1) {
                for (List<Printed> row : table.rows()) {
                    for (int column = 1; column < row.size(); column++) {
                        String name = row.get(0).text();
                        String heading = table.header().get(column);
                        String people = language.word(FigureNames.indicator("population"));
                        String key;
                        if (table.header().get(0).equals(language.word("note.year"))) {
                            key = key("Total", table.caption().replaceAll("^.*?\\. |:.*", ""), heading, name);
                        } else if (!table.header().get(0).equals(language.word("publish.indicator"))) {
                            key = key(name, people, heading);
                        } else {
                            key = heading.matches("\\d{4}")
                                    ? key("Total", name, heading)
                                    : key("Total", name, heading, 2030);
                        }
                        assertPrinted(row.get(column).text(), tables.get(key), language);
                        compared++;
                    }
                }
            } else if (part instanceof Document.Plot plot
                    && plot.caption().endsWith(language.word("note.events-chart"))) {
                plot.curves()
                        .forEach(curve -> assertThat(curve.points())
                                .isNotEmpty()
                                .allSatisfy(point -> assertThat(point.y())
                                        .isEqualTo(tables.get(key("Total", curve.name(), (int) point.x())))));
            }
        }
        assertThat(compared).isGreaterThan(150);
        String atHorizon = String.format(
                language.locale(),
                "%,.0f",
                tables.get(key("Total", language.word(FigureNames.indicator("population")), 2030)));
        assertThat(html(note)).contains(language.word("note.summary-horizon", atHorizon, 2030));
    }

    @Test
    void statedEventsHaveTheirProbabilitiesInTheNoteAndTheWorkbook(@TempDir Path folder) throws IOException {
        LoadedStudy stating = load(folder, """
                uncertainty:
                  trajectories: 20
                  events:
                    - {indicator: tfr, year: 2025, above: 0.05, below: 19.5}
                    - {indicator: births, region: Sur, year: 2030, below: 1}
                """);
        Outcome.Computed computed = Studies.revise(new Engine(), stating, stating.snapshot());
        PublishedVersion seen = PublishedVersion.of(stating.study(), computed.result(), Engine.intervals(computed));

        assertThat(html(note(seen, Language.SPANISH)))
                .contains(
                        "<td>2025</td><td>más de 0,05 y menos de 19,5</td><td class=\"figure\">100,0</td>",
                        "<td>2030</td><td>menos de 1</td><td class=\"figure\">0,0</td>");
        try (var book = new XSSFWorkbook(new ByteArrayInputStream(workbook(seen, Language.ENGLISH)))) {
            List<String> rows = new ArrayList<>();
            book.getSheet("Probabilities")
                    .forEach(row -> rows.add(StreamSupport.stream(row.spliterator(), false)
                            .map(Object::toString)
                            .collect(Collectors.joining("|"))));
            assertThat(rows)
                    .contains("Region|Indicator|Event|2025.0|2030.0")
                    .anyMatch(row -> row.matches("Total.*\\|above 0.05 and below 19.5\\|100.0\\|"))
                    .contains("Sur|Births|below 1||0.0");
        }
        assertThat(html(note(version, Language.ENGLISH))).doesNotContain("stated events");
    }

    @Test
    void bothFilesHoldTheNoteAndAUsersTextStaysText() throws IOException {
        Document note = note(version, Language.SPANISH);

        assertThat(html(note))
                .contains(
                        "=Isla &lt;b&gt;",
                        "30 de junio",
                        "2030: 1,55",
                        "Fecundidad: metas fijadas",
                        "2015 a 2017",
                        result.digest().hex())
                .doesNotContain("<b>", "note.", "publish.", "NaN");
        try (var word = new XWPFDocument(new ByteArrayInputStream(DocumentFormat.DOCX.print(note)))) {
            assertThat(word.getCharts()).hasSize(5);
            assertThat(word.getTables().stream()
                            .flatMap(table -> table.getRows().stream().skip(1))
                            .flatMap(row -> row.getTableCells().stream())
                            .map(cell -> cell.getText()))
                    .containsExactlyElementsOf(note.parts().stream()
                            .flatMap(part -> part instanceof Document.Tabulation table
                                    ? table.rows().stream()
                                    : Stream.<List<Printed>>empty())
                            .flatMap(List::stream)
                            .map(Printed::text)
                            .toList());
        }
    }

    @Test
    void thePublicSeesNoSetting() {
        assertThat(html(note(forPublic(), Language.ENGLISH)))
                .contains("public copy")
                .doesNotContain("2030: 1.55");
        assertThat(html(note(version, Language.ENGLISH))).contains("2030: 1.55");
    }

    @Test
    void aVersionOfTheFirstEngineIsDescribedByItsOwnDefaults() {
        var old = new PublishedVersion(loaded.study(), 1, "1", false, version.tables());

        assertThat(StatedMethod.assumptions(old))
                .map(StatedMethod::id)
                .contains("mortality.lee-carter", "migration.fading");
        assertThat(StatedMethod.assumptions(version))
                .map(StatedMethod::id)
                .contains("mortality.pooled-gains", "migration.waves");
    }

    @ParameterizedTest
    @EnumSource
    void theWorkbookReadsBackAsThePopulationOfItsRegions(Language language, @TempDir Path folder) throws IOException {
        Path book = Files.write(folder.resolve("book.xlsx"), workbook(version, language));
        Path csv = Files.writeString(
                folder.resolve("whole.csv"),
                csv(version, ResultTable.POPULATION, Map.of("scenario", Set.of(Result.MAIN))));
        List<Doubt> doubts = new ArrayList<>();

        DataTable published = DataTables.read(book, "book", ReadOptions.DEFAULT, doubts::add);

        String[] columns = {"region", "year", "sex", "age", "population"};
        assertThat(new TreeSet<>(SampleFile.rows(published, columns)))
                .hasSize(3 * 16 * 2 * 91)
                .isEqualTo(new TreeSet<>(SampleFile.rows(SampleFile.table(csv, "csv", ReadOptions.DEFAULT), columns)));
        assertThat(doubts).isEmpty();
    }

    private static PublishedVersion forPublic() {
        return new PublishedVersion(loaded.study(), 1, Engine.VERSION, true, new PublishedVersion.ShownTables() {
            @Override
            public Iterable<ResultBlock> blocks(ResultTable table, Map<String, Set<String>> filter) {
                return version.tables().blocks(table, filter);
            }

            @Override
            public UnaryOperator<ResultBlock> shown(ResultTable table, Map<String, Set<String>> filter) {
                return new SmallCounts(table, filter, loaded.study(), 5, result::blocks);
            }
        });
    }

    private static Document note(PublishedVersion seen, Language language) {
        return MethodologicalNote.of(
                seen,
                new VersionRecord(
                        Message.of("note.unreleased"),
                        loaded.snapshot(),
                        result.digest().hex(),
                        result.warnings(),
                        null),
                language);
    }

    private static String html(Document note) {
        return new String(DocumentFormat.HTML.print(note), StandardCharsets.UTF_8);
    }

    private static byte[] workbook(PublishedVersion seen, Language language) {
        var out = new ByteArrayOutputStream();
        new PublicationWorkbook(seen, Map.of(), language).write(out);
        return out.toByteArray();
    }

    private static void assertPrinted(String text, Double exported, Language language) {
        String plain = language == Language.SPANISH ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
        if (exported == null || exported.isNaN()) {
            assertThat(text).isEqualTo("–");
        } else {
            var printed = new BigDecimal(plain);
            assertThat(printed)
                    .isEqualByComparingTo(BigDecimal.valueOf(exported).setScale(printed.scale(), RoundingMode.HALF_UP));
        }
    }

    /** Names each cell under a year by the labels of its row, and on a place's own sheet by the place and the sex. */
    private static void forEachFigure(Sheet sheet, Language language, BiConsumer<String, Cell> visitor) {
        Row years = sheet.getRow(2);
        String sex = "";
        for (Row row : sheet) {
            List<Object> labels = new ArrayList<>();
            for (Cell cell : row.getRowNum() > 2 && years != null ? row : List.<Cell>of()) {
                Cell year = years.getCell(cell.getColumnIndex());
                if (year == null || year.getCellType() != CellType.NUMERIC) {
                    labels.add(cell.getStringCellValue());
                    continue;
                }
                if (labels.size() == 1) {
                    boolean isAge = labels.get(0).toString().matches("\\d.*");
                    sex = isAge ? sex : labels.get(0).toString();
                    labels = List.of(sheet.getSheetName(), sex, isAge ? labels.get(0) : "Total");
                }
                boolean isFlow = sheet.getSheetName().equals(language.word("publish.sheet.balance"))
                        && !labels.get(1).equals(language.word(FigureNames.indicator("population")));
                visitor.accept(
                        (isFlow ? "flow/" : "") + key(key(labels.toArray()), (int) year.getNumericCellValue()), cell);
            }
        }
    }

    /** Every exported figure under the words that a reader sees beside it, with sums over sexes and ages. */
    private static Map<String, Double> exported(PublishedVersion seen, Language language) {
        Map<String, Double> figures = new HashMap<>();
        for (ResultTable table : List.of(
                ResultTable.POPULATION,
                ResultTable.INDICATORS,
                ResultTable.COMPONENTS,
                ResultTable.FLOWS,
                ResultTable.INTERVALS)) {
            List<String> columns =
                    table.columns().stream().map(TableColumn::label).toList();
            csv(seen, table, Map.of())
                    .lines()
                    .skip(1)
                    .map(line -> List.of(line.split(",", -1)))
                    .forEach(cells -> {
                        UnaryOperator<String> cell =
                                name -> columns.contains(name) ? cells.get(columns.indexOf(name)) : "";
                        String place = language.word(
                                FigureNames.place(cell.apply("region").replace("'", "")));
                        String year = cell.apply("year");
                        String label =
                                language.word(FigureNames.indicator(cell.apply("indicator") + cell.apply("component")));
                        boolean central = List.of("", Result.MAIN).contains(cell.apply("scenario"));
                        for (Measure measure : table.measures()) {
                            double value = cell.apply(measure.label()).isEmpty()
                                    ? Double.NaN
                                    : Double.parseDouble(cell.apply(measure.label()));
                            if (table == ResultTable.INDICATORS && place.equals("Total")) {
                                figures.put(
                                        key(language.word(FigureNames.scenario(cell.apply("scenario"))), label, year),
                                        value);
                            }
                            List<String> keys = switch (table) {
                                case POPULATION ->
                                    peopleKeys(
                                            place,
                                            cell.apply("sex"),
                                            Integer.parseInt(cell.apply("age")),
                                            year,
                                            language,
                                            false);
                                case INDICATORS -> List.of(key(place, label, year));
                                case FLOWS ->
                                    List.of(key("flow", place, language.word(FigureNames.measure(measure)), year));
                                default ->
                                    List.of(key(place, label, language.word(FigureNames.measure(measure)), year));
                            };
                            keys.stream().filter(key -> central).forEach(key -> figures.merge(key, value, Double::sum));
                        }
                    });
        }
        // A sum over all ages is public even where one of them is not.
        csv(version, ResultTable.POPULATION, Map.of("scenario", Set.of(Result.MAIN)))
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> peopleKeys(
                                language.word(FigureNames.place(cells[1].replace("'", ""))),
                                cells[3],
                                0,
                                cells[2],
                                language,
                                true)
                        .forEach(key -> figures.merge(key, Double.parseDouble(cells[5]), Double::sum)));
        return figures;
    }

    private static List<String> peopleKeys(
            String place, String sex, int age, String year, Language language, boolean total) {
        int first = age / 5 * 5;
        List<String> ages =
                total ? List.of("Total") : age == 90 ? List.of("90+") : List.of("" + age, first + "-" + (first + 4));
        return Stream.of("publish." + sex + "s", "publish.both-sexes")
                .flatMap(who -> ages.stream().map(group -> key(place, language.word(who), group, year)))
                .toList();
    }

    private static String csv(PublishedVersion seen, ResultTable table, Map<String, Set<String>> filter) {
        var out = new ByteArrayOutputStream();
        TableWriter.write(
                table,
                seen.tables().blocks(table, Map.of()),
                seen.tables().shown(table, Map.of()),
                filter,
                new ExportOptions(Format.CSV, true, "synthetic", 1)
                        .within(loaded.study().regions()),
                out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private static String key(Object... parts) {
        return Arrays.stream(parts).map(String::valueOf).collect(Collectors.joining("/"));
    }

    @Test
    void aStepThatHasOnlyBegunIsNotThePresent(@TempDir Path folder) {
        LoadedStudy five = load(folder, "step: 5\n");
        Result tables = Studies.revise(new Engine(), five, five.snapshot()).result();

        assertThat(html(note(PublishedVersion.of(five.study(), tables, tables), Language.ENGLISH)))
                .contains("The population on 30 June 2015 is put at");
    }
}
