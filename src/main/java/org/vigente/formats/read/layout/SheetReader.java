package org.vigente.formats.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.layout.Heading.HeadingUse;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.Labels;

/** Reads the rows below a sheet's header: figures, titles of further blocks, repeated headers and notes. */
public final class SheetReader {
    private static final int LOOK_AHEAD = 500;
    private static final int BLOCKS_A_SHEET = 100_000;
    private static final Pattern NOTE = Pattern.compile(
            "(?i)((fuentes?|fontes?|sources?|notas?|notes?|elabora\\S*|observa\\S*|obs)\\s*([:.(]|\\d)|\\*+ |# |\\(\\w\\) |\\d/ ).*");

    /** A line under a table, or a code fence. */
    private static final Pattern RULE = Pattern.compile("[-_=`]{3,}");

    private final Mapping mapping;
    private final HeaderSearch search;
    private final Consumer<RawRow> visitor;
    private final Consumer<GridRow> leftOut;
    private final Set<Integer> outlined;
    private final Map<Integer, String> carried = new HashMap<>();
    private Header header;
    private Titles titles;
    private boolean sexInBlocks;
    private @Nullable GridRow pending;

    private SheetReader(
            HeaderSearch search,
            HeadingRow lower,
            int sheetNumber,
            Mapping mapping,
            Consumer<RawRow> visitor,
            Consumer<GridRow> leftOut) {
        this.mapping = mapping;
        this.search = search;
        this.visitor = visitor;
        this.leftOut = leftOut;
        Titles said = Titles.start(sheetNumber * BLOCKS_A_SHEET)
                .describedBy(lower.row().sheet());
        for (GridRow row : search.above()) {
            said = said.then(textOf(row), true);
        }
        for (GridRow row : search.headerRows()) {
            said = said.withUnit(textOf(row));
        }
        this.titles = said;
        this.header = new Header(lower, search.upper(), said.measure(), List.of(), search, mapping);
        boolean counts = header.labelColumns().size() < header.names().size();
        this.outlined = counts ? search.outlined(header.labelColumns(), header.isCrossed()) : Set.of();
        header.outline(outlined);
        takeCornerLabels();
    }

    /**
     * Gives the tidy rows of every sheet that holds a table.
     *
     * @param leftOut receives the rows of figures that have no label
     */
    public static void read(CellGrid grid, Mapping mapping, Consumer<RawRow> visitor, Consumer<GridRow> leftOut) {
        if (grid.declared().isPresent()) {
            grid.read(new DeclaredRows(grid.declared().orElseThrow(), mapping, visitor));
            return;
        }
        var sheets = new Sheets(mapping, visitor, leftOut);
        grid.read(sheets::accept);
        sheets.endSheet();
    }

    /** Holds each sheet's first rows back until its header has been found. */
    private static final class Sheets {
        private final Mapping mapping;
        private final Consumer<RawRow> visitor;
        private final Consumer<GridRow> leftOut;
        private List<GridRow> first = new ArrayList<>();
        private @Nullable String name;
        private @Nullable SheetReader reader;
        private int number;
        private boolean searched;

        Sheets(Mapping mapping, Consumer<RawRow> visitor, Consumer<GridRow> leftOut) {
            this.mapping = mapping;
            this.visitor = visitor;
            this.leftOut = leftOut;
        }

        void accept(GridRow row) {
            if (!row.sheet().equals(name)) {
                endSheet();
                name = row.sheet();
                String key = Labels.fold(name);
                searched = !name.isEmpty()
                        && !mapping.sheets().isEmpty()
                        && mapping.sheets().stream()
                                .noneMatch(wanted -> Labels.fold(wanted).equals(key));
            }
            if (reader != null) {
                reader.accept(row);
            } else if (!searched && first.add(row) && first.size() == LOOK_AHEAD) {
                search();
            }
        }

        void endSheet() {
            if (!searched && !first.isEmpty()) {
                search();
            }
            if (reader != null) {
                reader.finish();
            }
            first = new ArrayList<>();
            reader = null;
        }

        private void search() {
            searched = true;
            var search = new HeaderSearch(first, mapping);
            HeadingRow lower = search.lower();
            if (lower != null) {
                reader = new SheetReader(search, lower, number++, mapping, visitor, leftOut);
                search.below().forEach(reader::accept);
            }
        }
    }

    /** Waits for the next row, which shows whether this one is the upper row of a repeated header. */
    private void accept(GridRow row) {
        GridRow previous = pending;
        HeadingRow repeated = asHeader(row);
        pending = repeated == null ? row : null;
        HeadingRow upper = header.upper();
        if (repeated != null && previous != null && upper != null && previous.number() + 1 == row.number()) {
            var groups = new HeadingRow(previous, mapping);
            if (!groups.holdsData()
                    && (previous.filled() > 1 || previous.cell(0).isEmpty())) {
                upper = groups;
                previous = null;
            }
        }
        if (previous != null) {
            body(previous);
        }
        if (repeated != null) {
            header = new Header(repeated, upper, titles.measure(), header.corner(), search, mapping);
            takeCornerLabels();
        }
    }

    private void finish() {
        if (pending != null) {
            body(pending);
        }
    }

    private @Nullable HeadingRow asHeader(GridRow row) {
        GridRow known = header.row();
        if (!header.isCrossed()) {
            boolean same = row.cells().length == known.cells().length;
            for (int i = 0; same && i < known.cells().length; i++) {
                same = row.cell(i).equalsIgnoreCase(known.cell(i));
            }
            return same ? new HeadingRow(row, mapping) : null;
        }
        int column = header.firstFigure();
        while (column + 1 < header.width()
                && !header.lower().isSpread(column)
                && (header.lower().spread() != null || known.cell(column).isEmpty())) {
            column++;
        }
        String first = CellText.shown(row.cell(column));
        if (!first.equals(CellText.shown(known.cell(column))) && !(first.length() == 4 && Labels.year(first) > 0)) {
            return null;
        }
        var read = new HeadingRow(row, mapping);
        boolean sameCorner = true;
        boolean plainCorner = !read.restsOnNumbers() || isEvenRun(read, column);
        for (int i : header.corner()) {
            sameCorner &= row.cell(i).equals(known.cell(i));
            plainCorner &=
                    read.at(i).role() != HeadingUse.TEXT && !read.at(i).labels().containsKey("age");
        }
        boolean alike = String.valueOf(read.spread())
                .equals(String.valueOf(header.lower().spread()));
        return read.score() > 0 && alike && (sameCorner || plainCorner) ? read : null;
    }

    private static boolean isEvenRun(HeadingRow row, int from) {
        int step =
                Labels.year(row.at(from + 1).text()) - Labels.year(row.at(from).text());
        return row.spreadCount() >= 3
                && List.of(1, 5, 10).contains(Math.abs(step))
                && Labels.year(row.at(from + 2).text())
                        == Labels.year(row.at(from + 1).text()) + step;
    }

    /** A header may carry its block's sex in its corner. */
    private void takeCornerLabels() {
        for (int i : header.corner()) {
            Heading corner = header.lower().at(i);
            String sex = corner.role() == HeadingUse.NAME ? null : Labels.sex(corner.text());
            if (sex != null && header.columnOf("sex") == i) {
                carried.put(i, corner.text());
            } else if (sex != null) {
                titles = titles.withSex(sex);
            }
        }
    }

    private void body(GridRow row) {
        String[] cells = row.cells();
        if (!outlined.isEmpty()) {
            cells = Arrays.copyOf(cells, Math.max(cells.length, header.width()));
            Arrays.fill(cells, row.cells().length, cells.length, "");
            for (int column : outlined) {
                cells[column] = cells[column].isEmpty() ? carried.getOrDefault(column, "") : cells[column];
                carried.put(column, cells[column]);
            }
        }
        if (isText(row)) {
            if (!NOTE.matcher(textOf(row)).matches()) {
                titles = titles.then(textOf(row), !header.names().contains("sex") && sexInBlocks);
                sexInBlocks |= titles.sex().endsWith(Labels.MALE);
            }
            return;
        }
        if (header.isCrossed()) {
            List<Integer> labels = header.labelColumns();
            if (!labels.isEmpty()
                    && labels.stream().allMatch(column -> row.cell(column).isEmpty())) {
                leftOut.accept(row);
                return;
            }
            cells = withoutSexAmongLabels(cells, labels);
        }
        header.unfold(cells, values -> visitor.accept(new RawRow(header, row, values, titles)));
    }

    /** "Hombres" in a column of ages or regions opens that sex's block, and its figures are the block's total. */
    private String[] withoutSexAmongLabels(String[] cells, List<Integer> labels) {
        for (int column : labels) {
            String cell = column < cells.length ? cells[column] : "";
            String sex = cell.length() < 3 || Character.isDigit(cell.charAt(0)) ? null : Labels.sex(cell);
            boolean opens =
                    sex != null && (sex.endsWith(Labels.MALE) || (sex.equals(Labels.BOTH) && !Labels.isTotal(cell)));
            if (sex != null && opens && !header.names().contains("sex")) {
                titles = titles.withSex(sex);
                sexInBlocks = true;
                String[] changed = cells.clone();
                changed[column] = Labels.TOTAL;
                return changed;
            }
        }
        return cells;
    }

    /** Whether the row is a title or a note, and so no part of the figures. */
    private boolean isText(GridRow row) {
        String first = "";
        for (int i = 0; first.isEmpty(); i++) {
            first = CellText.shown(row.cell(i));
        }
        if (row.filled() < Math.max(3, header.row().filled())
                && first.length() > 3
                && !Character.isDigit(first.charAt(1))
                && NOTE.matcher(first).matches()) {
            return true;
        }
        if (row.filled() == 1 && header.row().cells().length > 1) {
            boolean timeless =
                    !header.shape().contains("year") && !header.shape().contains("date");
            return first.chars().filter(Character::isLetter).count() > 2
                    || RULE.matcher(first).matches()
                    || (timeless && Labels.year(first) > 0);
        }
        return header.isCrossed() && !header.hasFigures(row);
    }

    private static String textOf(GridRow row) {
        return Arrays.stream(row.cells())
                .filter(cell -> !cell.isEmpty())
                .map(CellText::shown)
                .collect(Collectors.joining(" "));
    }
}
