package org.vigente.formats.read.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.input.InputFormats;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;

/** The table in a file, however it is laid out, under canonical column names. Opening it surveys the whole file. */
public final class TidyTable implements AutoCloseable {
    private static final int MOST_ROWS_HELD = 200_000;
    private static final int ROWS_A_REPORT = 1_000_000;
    private static final Pattern UNNAMED_SHEET =
            Pattern.compile("(sheet|hoja|planilha|folha|plan|tabla|table|tabela|cuadro|datos|data|dados|parte?) ?\\d*");
    private static final Pattern NO_COUNT = Pattern.compile(
            "(?i).*(record|registro|certific|folio|acta|serial|numeracion|day|dia|hour|hora|week|semana).*");

    private final String file;
    private final CellGrid grid;
    private final Mapping mapping;
    private final Consumer<String> progress;
    private final ReadingNotes notes = new ReadingNotes();
    private final Survey survey;
    private final List<RawRow> held = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();
    /** The columns that come from titles, sheets' names and the mapping's constants. */
    private final Map<String, Function<RawRow, String>> added = new LinkedHashMap<>();

    private final Map<String, String> origins = new LinkedHashMap<>();
    private long rowsSeen;

    /**
     * Opens a file.
     *
     * @param sought columns that single out the table wanted, when the file holds several
     */
    public static TidyTable open(
            Path path, String file, Mapping mapping, Collection<String> sought, Consumer<String> progress) {
        CellGrid grid = InputFormats.open(new InputFile(
                path, file, mapping.encoding().orElse(null), mapping.separator().orElse(null), mapping.sheets()));
        try {
            return new TidyTable(grid, file, mapping, sought, progress);
        } catch (RuntimeException refused) {
            grid.close();
            throw refused;
        }
    }

    TidyTable(CellGrid grid, String file, Mapping mapping, Collection<String> sought, Consumer<String> progress) {
        this.file = file;
        this.mapping = mapping;
        this.progress = progress;
        this.grid = grid;
        var shapes = new Survey.ByShape();
        SheetReader.read(
                grid,
                mapping,
                row -> {
                    shapes.see(row);
                    report("surveyed", ++rowsSeen);
                    if (rowsSeen <= MOST_ROWS_HELD) {
                        held.add(row);
                    } else {
                        held.clear();
                    }
                },
                row -> shapes.seeUnlabelled(row.sheet(), row.number()));
        notes.add("The file is " + Language.ENGLISH.word(grid.description()) + ".");
        this.survey = choose(shapes.all(), sought);
        if (survey.problem() != null) {
            throw new BadInputException(file + ", " + survey.problem());
        }
        survey.columns().forEach((name, column) -> origins.put(name, column.writtenAs));
        addColumns();
        columns.addAll(origins.keySet());
        requireMappedColumns();
        List<String> unlabelled = survey.sheets().stream()
                .flatMap(sheet -> shapes.unlabelled(sheet).stream().map(row -> (sheet + " " + row).strip()))
                .toList();
        if (!unlabelled.isEmpty()) {
            notes.add("Rows of figures with no label are left out: " + ReadingNotes.some(unlabelled) + ".");
        }
        if (!survey.outlined().isEmpty()) {
            notes.add("An empty cell repeats the label above it in: " + ReadingNotes.some(survey.outlined()) + ".");
        }
        if (!mapping.isTried()) {
            notes.warn("The mapping " + mapping.name() + " has not been tried on a real file. Check the totals.");
        }
    }

    @Override
    public void close() {
        grid.close();
    }

    public String file() {
        return file;
    }

    public List<String> columns() {
        return List.copyOf(columns);
    }

    public ReadingNotes notes() {
        return notes;
    }

    /** A column as the file writes it, or where else it comes from. */
    public String writtenAs(String column) {
        return origins.getOrDefault(column, column);
    }

    /** The unknown columns that hold only numbers, and so could be counts. */
    public List<String> possibleCounts() {
        return survey.columns().entrySet().stream()
                .filter(entry -> entry.getValue().type == Content.OTHER
                        && !NO_COUNT.matcher(entry.getKey()).matches())
                .filter(entry -> entry.getValue().isNumeric() && !mapping.isEventList())
                .map(entry -> entry.getValue().writtenAs)
                .toList();
    }

    /**
     * The rows, with values in the wanted columns alone. This reads the file once more, to tell totals from details.
     *
     * @param where keeps only the rows with this value in each of these columns
     */
    public TidyRows rows(Collection<String> wanted, Map<String, String> where) {
        return new TidyRows(this, wanted, where);
    }

    Mapping mapping() {
        return mapping;
    }

    Survey survey() {
        return survey;
    }

    /** The position of a column, named canonically or by its header. */
    int find(String column, String purpose) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).equals(column)
                    || Labels.fold(writtenAs(columns.get(i))).equals(Labels.fold(column))) {
                return i;
            }
        }
        int recognised = columns.indexOf(String.valueOf(Columns.recognise(column)));
        if (recognised < 0) {
            throw new BadInputException("%s has no column '%s' %s. It has: %s."
                    .formatted(file, column, purpose, String.join(", ", columns)));
        }
        return recognised;
    }

    /** Visits each row of the table with its cells as written, in the order of {@link #columns}. */
    // A header is shared by all the rows under it, so identity tells cheaply when it changes.
    @SuppressWarnings("ReferenceEquality")
    void scan(String activity, BiConsumer<RawRow, String[]> visitor) {
        List<Function<RawRow, String>> extra = List.copyOf(added.values());
        var last = new Header[1];
        var positions = new int[columns.size() - extra.size()];
        var count = new long[1];
        Consumer<RawRow> each = row -> {
            report(activity, ++count[0]);
            if (!row.header().shape().equals(survey.shape())) {
                return;
            }
            if (row.header() != last[0]) {
                last[0] = row.header();
                for (int i = 0; i < positions.length; i++) {
                    positions[i] = row.header().names().indexOf(columns.get(i));
                }
            }
            var cells = new String[columns.size()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = i >= positions.length
                        ? extra.get(i - positions.length).apply(row)
                        : positions[i] < 0 ? "" : row.cells()[positions[i]];
            }
            visitor.accept(row, cells);
        };
        if (rowsSeen <= MOST_ROWS_HELD) {
            held.forEach(each);
        } else {
            SheetReader.read(grid, mapping, each, row -> {});
        }
    }

    private void report(String activity, long rows) {
        if (rows % ROWS_A_REPORT == 0) {
            progress.accept("%s: %d million rows %s".formatted(file, rows / ROWS_A_REPORT, activity));
        }
    }

    /** The largest table that has a column sought. One of a like size beside it is for the user to choose. */
    private Survey choose(List<Survey> all, Collection<String> sought) {
        if (all.isEmpty()) {
            String sheets = mapping.sheets().isEmpty()
                    ? ""
                    : " on the sheets named (" + ReadingNotes.some(mapping.sheets()) + ")";
            throw new BadInputException(
                    "%s holds no table%s. It needs a header, such as year,sex,age,deaths, and rows below it."
                            .formatted(file, sheets));
        }
        Function<Survey, Integer> rank = table -> table.columns().keySet().stream()
                        .anyMatch(sought::contains)
                ? 2
                : table.columns().keySet().stream().filter(Columns::isKnown).count() > 1 ? 1 : 0;
        Survey best = all.stream()
                .max(Comparator.comparing(rank).thenComparing(Survey::rows))
                .orElseThrow();
        List<String> leftOut = new ArrayList<>();
        for (Survey other : all) {
            if (other.shape().equals(best.shape()) || rank.apply(other) == 0) {
                continue;
            }
            String tables = "%s (%s)"
                    .formatted(ReadingNotes.some(other.sheets()), other.shape().replace(",", ", "));
            if (rank.apply(other).equals(rank.apply(best)) && 4 * other.rows() > best.rows()) {
                throw new BadInputException(("%s holds different tables: %s (%s) and %s. Name the sheets to read with"
                                + " --sheet (in a mapping, 'sheet'), or save each table as its own file.")
                        .formatted(
                                file,
                                ReadingNotes.some(best.sheets()),
                                best.shape().replace(",", ", "),
                                tables));
            }
            leftOut.add(tables.strip());
        }
        if (!leftOut.isEmpty()) {
            notes.warn("Tables of another shape are left out: " + ReadingNotes.some(leftOut) + ".");
        }
        for (String sheet : mapping.sheets()) {
            if (!best.sheets().contains("")
                    && best.sheets().stream()
                            .noneMatch(read -> Labels.fold(read).equals(Labels.fold(sheet)))) {
                throw new BadInputException("%s has no sheet '%s' with a table like that of %s."
                        .formatted(file, sheet, ReadingNotes.some(best.sheets())));
            }
        }
        return best;
    }

    private void addColumns() {
        mapping.constants().forEach((column, value) -> add(column, "the mapping", row -> value));
        List<String> sheets = survey.sheets();
        if (survey.hasTitledSexes()) {
            add("sex", "the titles", row -> orTotal(row.titles().sex()));
        }
        boolean dated = origins.keySet().stream().anyMatch(name -> name.matches("event_date|year.*|census_year"));
        if (survey.hasTitledYears() && !dated) {
            add("year", "the titles", row -> orTotal(row.titles().year()));
        }
        if (survey.hasSections() && !origins.containsKey("origin")) {
            add("region", "the titles", row -> orTotal(row.titles().section()));
        }
        String dimension = sheets.size() > 1
                        && sheets.stream()
                                .noneMatch(name ->
                                        UNNAMED_SHEET.matcher(Labels.fold(name)).matches())
                ? "region"
                : "";
        if (sheets.stream().allMatch(name -> Labels.sex(name) != null)
                && !sheets.stream().allMatch(Labels::isTotal)) {
            dimension = "sex";
        } else if (sheets.stream().allMatch(name -> Labels.month(name) > 0 || Labels.isTotal(name))
                && sheets.size() > 1) {
            dimension = origins.containsKey("event_date") ? "" : "month";
        } else if (sheets.stream().anyMatch(name -> name.matches(".*(19|20)\\d\\d.*"))) {
            boolean years = sheets.stream().allMatch(name -> Labels.year(name) > 0 || Labels.isTotal(name));
            dimension = years && !dated ? "year" : "";
        }
        if (!dimension.isEmpty()) {
            add(dimension, "the sheets' names", row -> row.source().sheet());
        }
    }

    private void add(String column, String origin, Function<RawRow, String> value) {
        if (origins.putIfAbsent(column, origin) == null) {
            added.put(column, value);
        }
    }

    private static String orTotal(String label) {
        return label.isEmpty() ? Labels.TOTAL : label;
    }

    private void requireMappedColumns() {
        mapping.requiredColumns().forEach((name, headers) -> {
            boolean found = survey.columns().containsKey(name)
                    ? mapping.nameOf(writtenAs(name)) != null
                    : survey.isCrossed() && !Columns.isKnown(name);
            if (!found) {
                throw new BadInputException("%s has no column '%s', which %s names as %s. It has: %s."
                        .formatted(
                                file,
                                String.join("' or '", headers),
                                mapping.name(),
                                name,
                                String.join(", ", origins.values())));
            }
        });
    }
}
