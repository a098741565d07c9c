package org.vigente.formats.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.layout.Heading.HeadingUse;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;

/**
 * The columns of one block. A list has fields alone. A cross-tabulation also has columns of figures, each under its
 * labels, and every row of it gives one tidy row for each combination of them.
 */
public final class Header {

    private final HeadingRow lower;
    private final @Nullable HeadingRow upper;
    private final Mapping mapping;
    private final int width;
    /** Canonical names in the order of a tidy row, each with its header as written. */
    private final Map<String, ColumnOrigin> written = new LinkedHashMap<>();

    private final Map<String, Integer> fields = new LinkedHashMap<>();
    private final Map<Map<String, String>, Map<String, Integer>> figures = new LinkedHashMap<>();
    private final List<Slice> slices = new ArrayList<>();
    private final List<String> names;
    private final String shape;
    private int firstFigure = Integer.MAX_VALUE;
    private List<String> outlined = List.of();
    private @Nullable Doubt problem;

    /** One tidy row's recipe: for each of its values, the column to take it from, or else the label. */
    private record Slice(int[] columns, String[] labels) {}

    private record HeadedColumn(
            Heading own,
            Map<String, String> labels,
            @Nullable String measure,
            boolean isFigure) {}

    /**
     * Reads a header.
     *
     * @param titled the measure that the titles name, which serves a cross-tabulation whose header names none
     * @param corner the columns that held no figures in the block before; none for a sheet's first block
     */
    Header(
            HeadingRow lower,
            @Nullable HeadingRow upper,
            @Nullable String titled,
            List<Integer> corner,
            HeaderSearch below,
            Mapping mapping) {
        this.lower = lower;
        this.upper = upper;
        this.mapping = mapping;
        this.width = Math.max(
                lower.row().cells().length, upper == null ? 0 : upper.row().cells().length);
        List<HeadedColumn> columns = columns(corner);
        List<String> plain = columns.stream()
                .filter(column -> column.labels().isEmpty() && column.own().namesMeasure())
                .map(column -> String.valueOf(column.own().name()))
                .filter(name -> !Columns.PLAIN_COUNTS.contains(name))
                .distinct()
                .toList();
        boolean labelled = columns.stream().anyMatch(column -> !column.labels().isEmpty());
        // Beside a plain count, a column such as "population_2011" or "male" of a list with a sex is just one more.
        boolean listed = columns.stream().anyMatch(column -> column.labels().containsKey("year"))
                || columns.stream()
                        .anyMatch(column -> column.own().namesDimension()
                                && String.valueOf(lower.spread())
                                        .equals(column.own().name()));
        boolean alongside = plain.size() == 1 && Columns.typeOf(plain.get(0)) == Content.COUNT;
        boolean named = columns.stream()
                .filter(column -> !column.labels().isEmpty())
                .allMatch(column -> column.measure() != null);
        boolean rates = plain.stream().anyMatch(name -> Columns.typeOf(name) == Content.RATE);
        if (labelled && (plain.isEmpty() || (!listed && (alongside || (named && !rates))))) {
            String measure = plain.size() == 1 ? plain.get(0) : titled == null ? "count" : titled;
            crossTabulate(columns, mapping.measure().orElse(measure), below);
        } else {
            list(columns);
            nameStub(below);
        }
        String odd = lower.oddCell();
        if (odd != null
                && lower.row().number() > 0
                && (isCrossed()
                        || written.keySet().stream()
                                .noneMatch(name -> Columns.typeOf(name).isMeasure()))) {
            problem = new Doubt(Message.of("read.odd-header", odd), Choices.among("across", "region"));
        }
        this.names = List.copyOf(written.keySet());
        this.shape = shapeOf(names);
        slice();
    }

    /** A list whose file declares its columns, under the names given to them. */
    Header(HeadingRow row, List<String> given, Mapping mapping) {
        this.lower = row;
        this.upper = null;
        this.mapping = mapping;
        this.width = given.size();
        for (int i = 0; i < width; i++) {
            field(given.get(i), row.row().cell(i), i);
        }
        this.names = List.copyOf(written.keySet());
        this.shape = shapeOf(names);
        slice();
    }

    public List<String> names() {
        return names;
    }

    public ColumnOrigin originOf(String name) {
        return written.getOrDefault(name, ColumnOrigin.headed(name));
    }

    /** The same for blocks and sheets that are parts of one table. */
    public String shape() {
        return shape;
    }

    public boolean isCrossed() {
        return !figures.isEmpty();
    }

    /** Its last row, as the file has it. */
    public GridRow row() {
        return lower.row();
    }

    HeadingRow lower() {
        return lower;
    }

    @Nullable
    HeadingRow upper() {
        return upper;
    }

    public int width() {
        return width;
    }

    /** The first column of a cross-tabulation's figures. */
    int firstFigure() {
        return firstFigure;
    }

    /** The columns of a cross-tabulation that hold its labels, or nothing. */
    List<Integer> corner() {
        List<Integer> labels = labelColumns();
        return IntStream.range(0, isCrossed() ? width : 0)
                .filter(i -> i < firstFigure || labels.contains(i))
                .boxed()
                .toList();
    }

    /** The position of a field in the file, or -1. */
    int columnOf(String name) {
        return fields.getOrDefault(name, -1);
    }

    List<Integer> labelColumns() {
        return fields.entrySet().stream()
                .filter(field -> !Columns.typeOf(field.getKey()).isMeasure())
                .filter(field -> field.getValue() < firstFigure || Columns.isKnown(field.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The fields whose empty cells repeat the label above them. */
    public List<String> outlined() {
        return outlined;
    }

    void outline(Set<Integer> columns) {
        outlined = fields.keySet().stream()
                .filter(name -> columns.contains(columnOf(name)))
                .toList();
    }

    /** Why the header cannot be used, which matters only if its table is the one read. */
    @Nullable
    public Doubt problem() {
        return problem;
    }

    boolean hasFigures(GridRow row) {
        return figures.values().stream()
                .flatMap(measures -> measures.values().stream())
                .anyMatch(column -> !row.cell(column).isEmpty());
    }

    /** Gives each tidy row of a row of cells, in the order of {@link #names}. */
    void unfold(String[] cells, Consumer<String[]> visitor) {
        for (Slice slice : slices) {
            String[] values = slice.labels().clone();
            for (int i = 0; i < values.length; i++) {
                int column = slice.columns()[i];
                if (column >= 0 && column < cells.length) {
                    values[i] = cells[column];
                }
            }
            visitor.accept(values);
        }
    }

    /** Joins each heading with the group above it, which reaches right until the next group. */
    private List<HeadedColumn> columns(List<Integer> corner) {
        List<HeadedColumn> columns = new ArrayList<>();
        Heading group = Heading.EMPTY;
        for (int i = 0; i < width; i++) {
            Heading above = upper == null ? Heading.EMPTY : upper.at(i);
            Heading own = lower.at(i);
            group = above.role() == HeadingUse.EMPTY ? group : above;
            boolean spread = lower.isSpread(i);
            boolean cornerLabel = !spread
                    && List.of(HeadingUse.LABEL, HeadingUse.TOTAL, HeadingUse.UNSTATED)
                            .contains(own.role())
                    && (corner.contains(i)
                            || (above.namesDimension()
                                    && (own.role() == HeadingUse.LABEL
                                            || lower.at(i + 1).role() == HeadingUse.EMPTY)
                                    && i + 1 < width));
            if (own.role() == HeadingUse.EMPTY || cornerLabel) {
                spread = own.role() == HeadingUse.EMPTY
                        && above.role() == HeadingUse.LABEL
                        && upper != null
                        && upper.isSpread(i);
                own = above;
                group = Heading.EMPTY;
            }
            Map<String, String> labels = new TreeMap<>(spread ? own.labels() : Map.of());
            boolean isFigure = spread || own.role() == HeadingUse.TOTAL || own.namesMeasure();
            if (own.role() == HeadingUse.UNSTATED && lower.spread() != null) {
                labels.put(lower.spread(), own.text());
                isFigure = true;
            }
            if (isFigure && (!group.isBareNumber() || group.labels().containsKey("year"))) {
                group.labels().forEach(labels::putIfAbsent);
            }
            boolean share = Labels.fold(group.text()).matches(".*(%|porcent|percent|propor|distribuc).*");
            boolean generic = !own.namesMeasure() || Columns.PLAIN_COUNTS.contains(own.name());
            String measure = generic && group.namesMeasure() ? group.name() : generic ? null : own.name();
            columns.add(
                    share && isFigure
                            ? new HeadedColumn(Heading.EMPTY, Map.of(), null, false)
                            : new HeadedColumn(own, labels, measure, isFigure));
        }
        return columns;
    }

    private void list(List<HeadedColumn> columns) {
        boolean measured = columns.stream()
                .anyMatch(column ->
                        column.own().role() == HeadingUse.NAME && column.own().namesMeasure());
        for (int i = 0; i < columns.size(); i++) {
            Heading own = columns.get(i).own();
            if (own.role() == HeadingUse.TOTAL && !measured && !mapping.isEventList()) {
                field("count", own.text(), i);
            } else if (own.role() != HeadingUse.EMPTY) {
                field(
                        own.role() == HeadingUse.NAME ? String.valueOf(own.name()) : Columns.ownName(own.text()),
                        own.text(),
                        i);
            }
        }
    }

    /** Where only the figures have a header, the columns before them are known by their cells. */
    private void nameStub(HeaderSearch below) {
        for (int i = 0; lower.row().filled() == 1 && upper == null && i < width - 1; i++) {
            String held = below.dimensionIn(i, true);
            if (held != null) {
                field(held, "column " + (i + 1), i);
            }
        }
    }

    private void crossTabulate(List<HeadedColumn> columns, String measure, HeaderSearch below) {
        for (int i = 0; i < columns.size(); i++) {
            HeadedColumn column = columns.get(i);
            if (column.isFigure()) {
                firstFigure = Math.min(firstFigure, i);
                String name = column.measure() == null ? measure : column.measure();
                Integer earlier = figures.computeIfAbsent(column.labels(), labels -> new LinkedHashMap<>())
                        .putIfAbsent(name, i);
                if (earlier != null && !column.labels().isEmpty()) {
                    problem = Doubt.of(Message.of(
                            "read.same-heading",
                            earlier + 1,
                            i + 1,
                            column.own().text()));
                }
            }
        }
        List<String> across = figures.keySet().stream()
                .flatMap(labels -> labels.keySet().stream())
                .distinct()
                .toList();
        for (int i = 0; i < columns.size(); i++) {
            Heading own = columns.get(i).own();
            if (own.namesDimension() && !isAcross(String.valueOf(own.name()), across)) {
                field(String.valueOf(own.name()), own.text(), i);
            }
        }
        for (int i = 0; i < columns.size(); i++) {
            Heading own = columns.get(i).own();
            if (!columns.get(i).isFigure() && !fields.containsValue(i)) {
                boolean unnamed = own.role() != HeadingUse.TEXT
                        || own.text().contains(" y ")
                        || own.text().contains(" and ");
                String held = i < firstFigure ? below.dimensionIn(i, unnamed) : null;
                if (held != null && !isAcross(held, across) && !isAcross(held, List.copyOf(fields.keySet()))) {
                    field(held, own.text().isEmpty() ? "column " + (i + 1) : own.text(), i);
                } else if (own.role() == HeadingUse.TEXT) {
                    field(Columns.ownName(own.text()), own.text(), i);
                }
            }
        }
        across.forEach(dimension -> written.put(dimension, ColumnOrigin.of(Message.of("read.origin.labels"))));
        figures.values()
                .forEach(measures -> measures.keySet()
                        .forEach(name -> written.put(name, ColumnOrigin.of(Message.of("read.origin.figures")))));
    }

    private static String shapeOf(List<String> names) {
        return String.join(",", names.stream().filter(Columns::isKnown).sorted().toList());
    }

    private static boolean isAcross(String name, List<String> dimensions) {
        return dimensions.contains(name)
                || (name.endsWith("age") && (dimensions.contains("age") || dimensions.contains("mother_age")));
    }

    /** Of two headers for one column, the mapping's wins, then the canonical one; otherwise the user must choose. */
    private void field(String name, String text, int column) {
        Integer earlier = fields.get(name);
        if (earlier == null) {
            fields.put(name, column);
            written.put(name, ColumnOrigin.headed(text));
            return;
        }
        String other = originOf(name).header();
        int lead = rank(name, text) - rank(name, other);
        if (lead == 0 && Columns.isKnown(name) && mapping.nameOf(text) == null) {
            problem = new Doubt(
                    Message.of("read.two-columns", other, text, name), Choices.column(name, List.of(other, text)));
        }
        if (lead > 0) {
            fields.put(name, column);
            written.put(name, ColumnOrigin.headed(text));
        }
        String loser = lead > 0 ? other : text;
        int at = lead > 0 ? earlier : column;
        String own = Columns.ownName(loser);
        field(Columns.isKnown(own) || fields.containsKey(own) ? own + "_" + (at + 1) : own, loser, at);
    }

    private int rank(String name, String text) {
        return mapping.nameOf(text) != null
                ? 2
                : Labels.fold(text).replace(' ', '_').equals(name) ? 1 : 0;
    }

    private void slice() {
        Map<Map<String, String>, Map<String, Integer>> all = isCrossed() ? figures : Map.of(Map.of(), Map.of());
        all.forEach((labels, measures) -> {
            Map<String, Integer> sources = new HashMap<>(fields);
            sources.putAll(measures);
            var values = new String[names.size()];
            // A column of figures that has no label for a dimension is the total over it.
            Arrays.setAll(values, i -> {
                String name = names.get(i);
                boolean label = !sources.containsKey(name)
                        && figures.keySet().stream().anyMatch(others -> others.containsKey(name));
                return label ? labels.getOrDefault(name, Labels.TOTAL) : "";
            });
            slices.add(new Slice(
                    names.stream()
                            .mapToInt(name -> sources.getOrDefault(name, -1))
                            .toArray(),
                    values));
        });
    }
}
