package org.vigente.formats.read.table;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.input.InputFormats;
import org.vigente.formats.read.layout.ColumnOrigin;
import org.vigente.formats.read.layout.Header;
import org.vigente.formats.read.layout.RawRow;
import org.vigente.formats.read.layout.SheetReader;
import org.vigente.formats.read.layout.TitleDates;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.mapping.MappingOffer;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.DateSpelling;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.ReferenceDay;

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
    private final Consumer<Message> progress;
    private final ReadingNotes notes = new ReadingNotes();
    private final Survey survey;
    private final List<RawRow> held = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();
    /** The columns that come from titles, sheets' names and the mapping's constants. */
    private final Map<String, Function<RawRow, String>> added = new LinkedHashMap<>();

    private final Map<String, ColumnOrigin> origins = new LinkedHashMap<>();
    /** For a column that its values have named, the name that its header gave it. */
    private final Map<String, String> formerNames = new HashMap<>();

    private final TableUse use;
    private @Nullable String offer;
    private String partPrefix = "";
    private long rowsSeen;

    public static TidyTable open(Path path, String file, Mapping mapping, TableUse use, Consumer<Message> progress) {
        CellGrid grid = InputFormats.open(new InputFile(
                path, file, mapping.encoding().orElse(null), mapping.separator().orElse(null), mapping.sheets()));
        try {
            var table = new TidyTable(grid, file, mapping, use, progress);
            Mapping known = MappingOffer.recognising(mapping, table.survey.headerCells())
                    .orElse(null);
            if (known != null) {
                table = new TidyTable(grid, file, mapping.over(known), use, progress);
                table.notes.warn(Message.of("mapping.recognised", known.name()), Choices.mapping(known.name()));
            }
            return table;
        } catch (RuntimeException refused) {
            grid.close();
            throw refused;
        }
    }

    private TidyTable(CellGrid grid, String file, Mapping mapping, TableUse use, Consumer<Message> progress) {
        this.file = file;
        this.mapping = mapping;
        this.progress = progress;
        this.grid = grid;
        this.use = use;
        var shapes = new Survey.ByShape();
        SheetReader.read(
                grid,
                mapping,
                row -> {
                    shapes.see(row);
                    report("read.progress.surveyed", ++rowsSeen);
                    if (rowsSeen <= MOST_ROWS_HELD) {
                        held.add(row);
                    } else {
                        held.clear();
                    }
                },
                row -> shapes.seeUnlabelled(row.sheet(), row.number()));
        notes.add(Message.of("read.file-is", grid.description()));
        this.survey = choose(shapes.all(), use.sought());
        Doubt problem = survey.problem();
        if (problem != null) {
            throw BadInputException.of("read.at", file, problem.message()).offering(problem.choices());
        }
        survey.columns().forEach((name, column) -> origins.put(name, column.origin));
        addColumns();
        columns.addAll(origins.keySet());
        requireMappedColumns();
        new ColumnNaming(this).name(held);
        List<String> unread = possibleCounts().stream()
                .filter(header -> survey.isCrossed() && header.matches("[^%_]*(19|20)\\d\\d[^%_]*"))
                .toList();
        if (!unread.isEmpty()) {
            notes.warn(Message.of("read.unread-figures", ReadingNotes.some(unread)));
        }
        List<String> unlabelled = survey.sheets().stream()
                .flatMap(sheet -> shapes.unlabelled(sheet).stream().map(row -> (sheet + " " + row).strip()))
                .toList();
        if (!unlabelled.isEmpty()) {
            notes.add(Message.of("read.unlabelled", ReadingNotes.some(unlabelled)));
        }
        if (!survey.outlined().isEmpty()) {
            notes.add(Message.of("read.outlined", ReadingNotes.some(survey.outlined())));
        }
        MappingOffer.of(mapping, columns.stream().map(this::writtenAs).toList()).ifPresent(offer -> {
            this.offer = offer;
            notes.warn(Message.of("mapping.offer", offer), Choices.mapping(offer));
        });
        if (!mapping.isTried()) {
            notes.warn(Message.of("read.untried", mapping.name()));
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

    /** A column's header as the file writes it, or else its name. */
    public String writtenAs(String column) {
        ColumnOrigin origin = origins.get(column);
        return origin == null || origin.header().isEmpty() ? column : origin.header();
    }

    /** A column's header, or where else it comes from. */
    public Message originOf(String column) {
        return origins.getOrDefault(column, ColumnOrigin.headed(column)).message();
    }

    /** The unknown columns that hold only numbers, and so could be counts. */
    public List<String> possibleCounts() {
        return survey.columns().entrySet().stream()
                // "Nombre" is a name in Spanish, and a number in French.
                .filter(entry -> (entry.getValue().type == Content.OTHER
                                || entry.getKey().matches("(.*_)?nombre(_d.*)?"))
                        && !NO_COUNT.matcher(entry.getKey()).matches())
                .filter(entry -> entry.getValue().isNumeric() && !mapping.isEventList())
                .map(entry -> writtenAs(entry.getKey()))
                .toList();
    }

    /**
     * The rows, with values in the wanted columns alone. This reads the file once more, to tell totals from details.
     *
     * @param apart the columns whose values the caller keeps apart; it adds up the rows that differ in any other
     * @param where keeps only the rows with this value in each of these columns
     */
    public TidyRows rows(Collection<String> wanted, Collection<String> apart, Map<String, String> where) {
        return new TidyRows(this, wanted, apart, where);
    }

    /** What the titles, and the header of the years, say about the table's time. */
    public TitleDates titleDates() {
        List<String> lines = new ArrayList<>(survey.titleLines());
        lines.add(writtenAs("year"));
        valuesOf("year").stream()
                .filter(cell -> Labels.fold(cell).startsWith("mid "))
                .limit(1)
                .forEach(lines::add);
        return TitleDates.of(lines);
    }

    /** The day of the year on which its people are counted, by its dates or else by its headers or titles. */
    public @Nullable MonthDay referenceDay() {
        Set<String> times = valuesOf(columns.contains("year") ? "year" : "event_date");
        Set<MonthDay> days = new HashSet<>();
        for (String cell : times) {
            String date = DateSpelling.iso(cell, mapping.dateOrder().orElse(DateSpelling.DateOrder.DMY));
            if (date != null && date.length() == 10) {
                days.add(MonthDay.from(LocalDate.parse(date)));
            }
        }
        if (!days.isEmpty()) {
            return days.size() == 1 ? days.iterator().next() : null;
        }
        MonthDay headed = ReferenceDay.in(columns.stream()
                .filter(Columns::mayCountPeople)
                .map(this::writtenAs)
                .toList());
        return headed != null ? headed : titleDates().day();
    }

    /** A column's first thousand different values, as written. */
    public Set<String> valuesOf(String column) {
        Survey.SurveyedColumn seen = survey.columns().get(column);
        return seen == null ? Set.of() : Collections.unmodifiableSet(seen.distinct);
    }

    /** Does something with the table. A refusal also names the shipped mapping that its header calls for, if one does. */
    public <T> T offeringMapping(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException refused) {
            if (offer == null) {
                throw refused;
            }
            throw BadInputException.ofAll(
                            Stream.concat(refused.messages().stream(), Stream.of(Message.of("mapping.offer", offer)))
                                    .toList())
                    .offering(Choices.both(Choices.mapping(offer), refused.choices()));
        }
    }

    TableUse use() {
        return use;
    }

    /** What the file's metadata say that a column is for; a field, if they say nothing. */
    Purpose purposeOf(String column) {
        return declared(column).map(DeclaredColumn::purpose).orElse(Purpose.FIELD);
    }

    Optional<DeclaredColumn> declared(String column) {
        return grid.declared().stream()
                .flatMap(table -> table.columns().stream())
                .filter(declared -> declared.header().equals(writtenAs(column)))
                .findFirst();
    }

    public Mapping mapping() {
        return mapping;
    }

    Survey survey() {
        return survey;
    }

    /** The position of a column, named canonically or by its header. */
    int find(String column, Message purpose) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).equals(column)
                    || Labels.fold(writtenAs(columns.get(i))).equals(Labels.fold(column))) {
                return i;
            }
        }
        for (int i = 0; i < columns.size(); i++) {
            if (declared(columns.get(i))
                    .filter(declared -> Labels.fold(declared.label()).equals(Labels.fold(column)))
                    .isPresent()) {
                return i;
            }
        }
        int recognised = columns.indexOf(String.valueOf(Columns.recognise(column)));
        if (recognised < 0) {
            throw BadInputException.of("read.no-column-for", file, column, purpose, columns);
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
        int part = partPrefix.isEmpty() ? -1 : columns.indexOf("month");
        Consumer<RawRow> each = row -> {
            report(activity, ++count[0]);
            if (!row.header().shape().equals(survey.shape())) {
                return;
            }
            if (row.header() != last[0]) {
                last[0] = row.header();
                for (int i = 0; i < positions.length; i++) {
                    positions[i] =
                            row.header().names().indexOf(formerNames.getOrDefault(columns.get(i), columns.get(i)));
                }
            }
            var cells = new String[columns.size()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = i >= positions.length
                        ? extra.get(i - positions.length).apply(row)
                        : positions[i] < 0 ? "" : row.cells()[positions[i]];
            }
            if (part >= 0) {
                cells[part] = ColumnRoles.numbered(partPrefix, cells[part]);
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
            progress.accept(Message.of(activity, file, rows / ROWS_A_REPORT));
        }
    }

    /** The largest table that has a column sought. One of a like size beside it is for the user to choose. */
    private Survey choose(List<Survey> all, Collection<String> sought) {
        if (all.isEmpty()) {
            throw mapping.sheets().isEmpty()
                    ? BadInputException.of("read.no-table", file)
                    : BadInputException.of("read.no-table-on", file, ReadingNotes.some(mapping.sheets()));
        }
        Function<Survey, Integer> rank = table -> table.columns().keySet().stream()
                        .anyMatch(sought::contains)
                ? 2
                : table.columns().keySet().stream().filter(Columns::isKnown).count() > 1 ? 1 : 0;
        Survey best = all.stream()
                .max(Comparator.comparing(rank).thenComparing(Survey::rows))
                .orElseThrow();
        List<Message> leftOut = new ArrayList<>();
        for (Survey other : all) {
            if (other.shape().equals(best.shape()) || rank.apply(other) == 0) {
                continue;
            }
            if (rank.apply(other).equals(rank.apply(best)) && 4 * other.rows() > best.rows()) {
                throw BadInputException.of("read.different-tables", file, describe(best), describe(other))
                        .offering(Choices.both(Choices.sheet(best.sheets()), Choices.sheet(other.sheets())));
            }
            leftOut.add(describe(other));
        }
        if (!leftOut.isEmpty()) {
            notes.warn(Message.of("read.other-shapes", ReadingNotes.some(leftOut)));
        }
        for (String sheet : mapping.sheets()) {
            if (!best.sheets().contains("")
                    && best.sheets().stream()
                            .noneMatch(read -> Labels.fold(read).equals(Labels.fold(sheet)))) {
                throw BadInputException.of("read.no-sheet", file, sheet, ReadingNotes.some(best.sheets()))
                        .offering(Choices.sheet(best.sheets()));
            }
        }
        return best;
    }

    private static Message describe(Survey table) {
        Message columns = Message.verbatim("(" + table.shape().replace(",", ", ") + ")");
        return table.sheets().contains("") ? columns : Message.sentences(ReadingNotes.some(table.sheets()), columns);
    }

    private void addColumns() {
        mapping.constants().forEach((column, value) -> add(column, Message.of("read.origin.mapping"), row -> value));
        List<String> sheets = survey.sheets();
        if (survey.hasTitledSexes()) {
            add(
                    "sex",
                    Message.of("read.origin.titles"),
                    row -> orTotal(row.titles().sex()));
        }
        boolean dated = origins.keySet().stream().anyMatch(Columns::isTime);
        if (survey.hasTitledYears() && !dated) {
            add(
                    "year",
                    Message.of("read.origin.titles"),
                    row -> orTotal(row.titles().year()));
        }
        if (survey.hasSections() && !origins.containsKey("origin")) {
            add(
                    "region",
                    Message.of("read.origin.titles"),
                    row -> orTotal(row.titles().section()));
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
            add(dimension, Message.of("read.origin.sheets"), row -> row.source().sheet());
        }
    }

    /** Gives a column the name that its values have earned it. */
    void rename(String name, ColumnRoles.Earned earned) {
        notes.add(Message.of("read.named-by-values", writtenAs(name), earned.name()));
        origins.put(earned.name(), origins.get(name));
        survey.rename(name, earned.name());
        columns.set(columns.indexOf(name), earned.name());
        formerNames.put(earned.name(), name);
        partPrefix += earned.prefix();
    }

    /** Whether the user has said that a column's rows are to be added up. */
    boolean addsUp(String column) {
        return mapping.addedUp().stream()
                .map(Labels::fold)
                .anyMatch(List.of(Labels.fold(column), Labels.fold(writtenAs(column)))::contains);
    }

    private void add(String column, Message origin, Function<RawRow, String> value) {
        if (origins.putIfAbsent(column, ColumnOrigin.of(origin)) == null) {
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
                throw BadInputException.of(
                        "read.no-mapped-column", file, quoted(headers), mapping.name(), name, origins.values());
            }
        });
    }

    static Message quoted(List<String> alternatives) {
        return alternatives.stream()
                .map(text -> Message.verbatim("'" + text + "'"))
                .reduce((first, second) -> Message.or(List.of(first, second)))
                .orElse(Message.verbatim("''"));
    }
}
