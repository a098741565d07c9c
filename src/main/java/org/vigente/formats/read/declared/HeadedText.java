package org.vigente.formats.read.declared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.SheetFormat;

/** Delimited text whose first row is a header that the format defines. */
final class HeadedText {
    private final String file;
    private final CellGrid text;
    private final List<GridRow> first = new ArrayList<>();

    /** Ends a reading early. */
    private static final class EnoughRows extends RuntimeException {}

    HeadedText(InputFile input) throws IOException {
        this.file = input.name();
        this.text = SheetFormat.TEXT.open(input);
        try {
            text.read(row -> {
                if (first.add(row) && first.size() == 2) {
                    throw new EnoughRows();
                }
            });
        } catch (EnoughRows enough) {
            return;
        }
        throw BadInputException.of("declared.no-rows", file);
    }

    List<String> header() {
        return List.of(first.get(0).cells());
    }

    GridRow firstRow() {
        return first.get(1);
    }

    Message description(String format) {
        return Message.of("declared.in-text", format, text.description());
    }

    /** Visits the rows below the header, which a file joined from several may repeat. */
    void forEachRow(Consumer<GridRow> visitor) {
        String[] header = first.get(0).cells();
        text.read(row -> {
            if (row.cells().length > header.length) {
                throw BadInputException.of("declared.wide-row", file, row.number(), row.cells().length, header.length);
            }
            if (!Arrays.equals(row.cells(), header)) {
                visitor.accept(row);
            }
        });
    }
}
