package org.vigente.formats.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;
import org.vigente.formats.read.spelling.PeriodSpelling;

/** Finds the header among a sheet's first rows, and what the rows below it say about its columns. */
final class HeaderSearch {
    private static final int MOST_ROWS_ABOVE = 60;
    private static final int SAMPLE = 200;

    private final List<GridRow> rows;
    private final int usualWidth;
    private @Nullable HeadingRow lower;
    private @Nullable HeadingRow upper;
    private int firstRow;
    private int bodyRow;

    HeaderSearch(List<GridRow> rows, Mapping mapping) {
        this.rows = rows;
        int[] widths = rows.stream().mapToInt(GridRow::filled).sorted().toArray();
        this.usualWidth = widths[widths.length * 3 / 4];
        if (!mapping.header().isEmpty() && !hasHeader(mapping)) {
            lower = new HeadingRow(new GridRow("", 0, mapping.header().toArray(String[]::new)), mapping);
            return;
        }
        List<HeadingRow> read = new ArrayList<>();
        int best = -1;
        int plain = -1;
        for (int i = 0; i < Math.min(rows.size(), MOST_ROWS_ABOVE); i++) {
            var row = new HeadingRow(rows.get(i), mapping);
            read.add(row);
            HeadingRow earlier = best < 0 ? null : read.get(best);
            boolean figures = row.holdsData() || (earlier != null && isFiguresUnder(row, earlier));
            boolean wide = 4 * row.row().filled() >= 3 * usualWidth;
            if (figures && wide && (best >= 0 || plain >= 0)) {
                break;
            }
            if (!figures && row.score() > 0 && row.row().filled() >= Math.min(2, usualWidth)) {
                best = earlier == null || row.score() >= earlier.score() || isNarrow(earlier, row) ? i : best;
            } else if (!figures && wide && row.row().filled() >= Math.min(2, usualWidth)) {
                plain = i;
            } else if (!figures && best < 0 && plain < 0 && headsOnlyTheFigures(i)) {
                plain = i;
            }
        }
        int found = best >= 0 ? best : plain;
        // A header with one odd cell is still the header, if all that follows it are figures.
        for (int i = 0;
                i < read.size()
                        && (found < 0
                                || (i < found
                                        && read.get(found).restsOnNumbers()
                                        && read.get(found).count(Heading.HeadingUse.NAME) == 0));
                i++) {
            HeadingRow row = read.get(i);
            if (row.oddCell() != null
                    && row.count(Heading.HeadingUse.NAME) > 0
                    && row.row().filled() >= usualWidth) {
                found = i;
            }
        }
        take(read, best < 0 && found == plain ? topOfSeries(found) : found);
    }

    /** The header's last row; null if the sheet holds no table. */
    @Nullable
    HeadingRow lower() {
        return lower;
    }

    /** A row of groups directly above it. */
    @Nullable
    HeadingRow upper() {
        return upper;
    }

    List<GridRow> above() {
        return rows.subList(0, firstRow);
    }

    List<GridRow> below() {
        return rows.subList(bodyRow, rows.size());
    }

    /** What a column of a cross-tabulation holds, judging by its cells: year, sex, month, age, region or null. */
    @Nullable
    String dimensionIn(int column, boolean unnamed) {
        List<String> cells = body().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty() && !Labels.isTotal(cell))
                .toList();
        List<String> besidesSexes = cells.stream()
                .filter(cell -> cell.length() < 3 || Labels.sex(cell) == null)
                .toList();
        if (mostly(besidesSexes, cell -> Labels.year(cell) > 0 || PeriodSpelling.isPeriod(cell))) {
            return "year";
        }
        if (mostly(cells, cell -> cell.length() > 1 && Labels.sex(cell) != null)) {
            return "sex";
        }
        if (mostly(besidesSexes, cell -> Labels.month(cell) > 0)) {
            return "month";
        }
        boolean numbers = mostly(besidesSexes, cell -> NumberSpelling.whole(cell) != null);
        boolean fromZero = cells.stream().anyMatch(cell -> "0".equals(NumberSpelling.whole(cell)));
        if (mostly(besidesSexes, cell -> AgeGroup.parse(cell) != null) && (!numbers || (unnamed && fromZero))) {
            return "age";
        }
        return unnamed && !cells.isEmpty() && !numbers ? "region" : null;
    }

    /** The columns whose label is written once for a run of rows, as merged cells leave it. */
    Set<Integer> outlined(List<Integer> labelColumns, boolean crossed) {
        Set<Integer> outlined = new TreeSet<>();
        List<GridRow> body = below();
        Map<Integer, Integer> filled = new HashMap<>();
        for (int column : labelColumns) {
            int count = 0;
            boolean repeats = false;
            for (int i = 0; i < body.size(); i++) {
                String cell = body.get(i).cell(column);
                count += cell.isEmpty() ? 0 : 1;
                repeats |=
                        !cell.isEmpty() && i > 0 && cell.equals(body.get(i - 1).cell(column));
            }
            filled.put(column, count);
            boolean starts = !body.isEmpty()
                    && (!body.get(0).cell(column).isEmpty()
                            || (lower != null && lower.at(column).role() == Heading.HeadingUse.LABEL));
            // In a tidy list an empty cell is unknown, never a repeat of the cell above.
            boolean tidy = !crossed
                    && lower != null
                    && lower.row().sheet().isEmpty()
                    && lower.at(column).text().equals(lower.at(column).name());
            if (starts && !repeats && !tidy && (crossed || count > 1) && 2 * count <= body.size()) {
                outlined.add(column);
            }
        }
        outlined.removeIf(column -> filled.entrySet().stream()
                .noneMatch(other -> (crossed || other.getKey() > column) && 2 * other.getValue() > body.size()));
        return outlined;
    }

    /** A table with one column of figures may leave its columns of labels with no header. */
    private boolean headsOnlyTheFigures(int at) {
        return rows.get(at).filled() == 1
                && rows.get(at).cells().length == usualWidth
                && at + 1 < rows.size()
                && rows.get(at + 1).filled() == usualWidth
                && rows.get(at + 1).cell(usualWidth - 1).matches("[-\\d., ]+");
    }

    private List<GridRow> body() {
        return below().stream().filter(row -> row.filled() > 1).limit(SAMPLE).toList();
    }

    private boolean hasHeader(Mapping mapping) {
        return rows.stream()
                .limit(MOST_ROWS_ABOVE)
                .anyMatch(row -> new HeadingRow(row, mapping).count(Heading.HeadingUse.NAME) > 1);
    }

    private void take(List<HeadingRow> read, int at) {
        if (at < 0) {
            return;
        }
        HeadingRow found = read.get(at);
        lower = found;
        firstRow = at;
        bodyRow = at + 1;
        HeadingRow above = at == 0 ? null : read.get(at - 1);
        if (above != null
                && above.row().number() + 1 == found.row().number()
                && !above.holdsData()
                && (above.row().filled() > 1 || above.at(0).role() == Heading.HeadingUse.EMPTY)) {
            upper = above;
            firstRow--;
        }
        // A row of units, such as "years" and "persons", belongs to the header.
        boolean numeric = found.spread() != null
                || IntStream.range(0, found.row().cells().length)
                        .anyMatch(i -> found.at(i).namesMeasure()
                                || "event_date".equals(found.at(i).name()));
        if (numeric && bodyRow < read.size() && isUnits(read.get(bodyRow))) {
            bodyRow++;
        }
        if (found.spread() == null && found.at(0).role() != Heading.HeadingUse.NAME) {
            bodyRow += rowsAboutTheSeries(bodyRow);
        }
    }

    /** Of three or more rows that describe a series, the first names it. Two may be a header with its groups. */
    private int topOfSeries(int last) {
        int top = last;
        while (top > 0 && rows.get(top - 1).filled() > 1) {
            top--;
        }
        return last - top >= 2 && rowsAboutTheSeries(top + 1) >= last - top ? top : last;
    }

    /** A time series may be described under its header, by its code, unit or date of release, before its first period. */
    private int rowsAboutTheSeries(int from) {
        List<GridRow> body = rows.subList(from, rows.size());
        List<GridRow> about = body.stream()
                .takeWhile(row ->
                        row.cell(0).matches("\\D+") && !Labels.isTotal(row.cell(0)) && !Labels.isMissing(row.cell(0)))
                .toList();
        List<String> rest = body.stream()
                .skip(about.size())
                .limit(SAMPLE)
                .map(row -> row.cell(0))
                .toList();
        // Rows that all hold figures may be data, and are left to be read or refused.
        boolean words = about.stream().anyMatch(row -> NumberSpelling.whole(row.cell(1)) == null);
        return words
                        && about.stream().anyMatch(row -> row.filled() > 1)
                        && mostly(rest, cell -> Labels.year(cell) > 0 || PeriodSpelling.isPeriod(cell))
                ? about.size()
                : 0;
    }

    /** The header's own rows and any row of units, whose words may say that figures are in thousands. */
    List<GridRow> headerRows() {
        return rows.subList(firstRow, bodyRow);
    }

    private static boolean isUnits(HeadingRow row) {
        return Arrays.stream(row.row().cells()).noneMatch(cell -> cell.matches("\\W?[-.,]?\\d.*"))
                && row.count(Heading.HeadingUse.LABEL) + row.count(Heading.HeadingUse.TOTAL) == 0
                && (row.row().filled() > 1 || row.at(0).role() == Heading.HeadingUse.EMPTY);
    }

    /** Counts can look like a run of years or ages, but not under a header that is already as wide as they are. */
    private static boolean isFiguresUnder(HeadingRow row, HeadingRow header) {
        // An age under the heading "age" starts a list, though "0-14, 0" could as well be a run of ages.
        for (int column = 0; column < header.row().cells().length && "age".equals(row.spread()); column++) {
            if (header.at(column).namesDimension()
                    && "age".equals(header.at(column).name())
                    && row.isSpread(column)
                    && row.spreadCount() == 2
                    && row.at(column + 1).isBareNumber()) {
                return true;
            }
        }
        if (row.spread() != null && header.row().filled() >= row.row().filled() && fillsColumnsOf(row, header)) {
            return true;
        }
        boolean groups = "sex".equals(header.spread()) && row.at(0).role() == Heading.HeadingUse.EMPTY;
        return row.restsOnNumbers()
                && header.row().filled() + (header.spread() == null ? 0 : 1)
                        >= row.row().filled()
                && !groups;
    }

    /** A run of labels lies over figures alone. One label under a column of labels, and numbers under the rest, is data. */
    private static boolean fillsColumnsOf(HeadingRow row, HeadingRow header) {
        IntPredicate ofFigures = i -> header.isSpread(i) || header.at(i).namesMeasure();
        int width = header.row().cells().length;
        return IntStream.range(0, width)
                        .anyMatch(i -> row.isSpread(i)
                                && !ofFigures.test(i)
                                && !header.row().cell(i).isEmpty())
                && IntStream.range(0, width)
                        .anyMatch(i -> ofFigures.test(i) && row.at(i).isBareNumber());
    }

    private static boolean isNarrow(HeadingRow earlier, HeadingRow row) {
        return earlier.row().cells().length < row.row().cells().length && row.count(Heading.HeadingUse.NAME) > 1;
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 4 * cells.stream().filter(test).count() > 3L * cells.size();
    }
}
