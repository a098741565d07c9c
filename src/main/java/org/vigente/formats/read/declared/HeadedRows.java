package org.vigente.formats.read.declared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.spelling.Labels;

/** The rows under a header that a format defines. A title or a spreadsheet's {@code sep=} may precede it. */
final class HeadedRows {
    private static final int MOST_ROWS_SEARCHED = 20;

    private final InputFile file;
    private final CellGrid grid;
    private final boolean decimalPoint;
    private final GridRow header;
    private final GridRow firstRow;

    /** Ends a reading early. */
    private static final class EnoughRows extends RuntimeException {}

    /** @param decimalPoint false for text that was separated anew, and so may follow a locale's marks */
    HeadedRows(InputFile file, CellGrid grid, Predicate<List<String>> isHeader, boolean decimalPoint) {
        this.file = file;
        this.grid = grid;
        this.decimalPoint = decimalPoint;
        List<GridRow> rows = first(file, grid, MOST_ROWS_SEARCHED).stream()
                .dropWhile(row -> !isHeader.test(List.of(row.cells())))
                .toList();
        if (rows.size() < 2) {
            throw BadInputException.of("declared.no-rows", file.name());
        }
        this.header = rows.get(0);
        this.firstRow = rows.get(1);
    }

    /** The first rows of the sheets that are wanted. */
    static List<GridRow> first(InputFile file, CellGrid grid, int count) {
        List<GridRow> rows = new ArrayList<>();
        try {
            read(file, grid, row -> {
                if (rows.add(row) && rows.size() == count) {
                    throw new EnoughRows();
                }
            });
        } catch (EnoughRows enough) {
            return rows;
        }
        return rows;
    }

    String file() {
        return file.name();
    }

    List<String> header() {
        return List.of(header.cells());
    }

    GridRow firstRow() {
        return firstRow;
    }

    Message description(String format) {
        return Message.of("declared.in-text", format, grid.description());
    }

    String figure(String text) {
        return decimalPoint ? DeclaredFigures.of(text) : DeclaredFigures.inLocale(text);
    }

    /** Visits the rows below the header, which a file joined from several may repeat. */
    void forEachRow(Consumer<GridRow> visitor) {
        int width = header.cells().length;
        read(file, grid, row -> {
            if (!row.sheet().equals(header.sheet())) {
                throw file.holdsSeveral(List.of(header.sheet(), row.sheet()));
            }
            if (row.number() < header.number()) {
                return;
            }
            if (row.cells().length > width) {
                throw BadInputException.of("declared.wide-row", file.name(), row.number(), row.cells().length, width);
            }
            if (!Arrays.equals(row.cells(), header.cells())) {
                visitor.accept(row);
            }
        });
    }

    /** A workbook's numbers become text again, since most of them are codes. */
    private static void read(InputFile file, CellGrid grid, Consumer<GridRow> visitor) {
        List<String> wanted = file.sheets().stream().map(Labels::fold).toList();
        grid.read(row -> {
            if (row.sheet().isEmpty()) {
                visitor.accept(row);
            } else if (wanted.isEmpty() || wanted.contains(Labels.fold(row.sheet()))) {
                String[] shown = Arrays.stream(row.cells()).map(CellText::shown).toArray(String[]::new);
                visitor.accept(new GridRow(row.sheet(), row.number(), shown));
            }
        });
    }
}
