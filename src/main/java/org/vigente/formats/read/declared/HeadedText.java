package org.vigente.formats.read.declared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.SheetFormat;

/** Delimited text with a header that the format defines. A title or a spreadsheet's {@code sep=} may precede it. */
final class HeadedText {
    private static final int MOST_LINES_ABOVE = 10;

    private final String file;
    private final CellGrid text;
    private final List<GridRow> first = new ArrayList<>();

    /** Ends a reading early. */
    private static final class EnoughRows extends RuntimeException {}

    /** The separator, which is the first group of a header's pattern; nothing if the file has no such header. */
    static Optional<Character> separatorIn(InputFile file, Pattern header) throws IOException {
        return file.glimpse()
                .lines()
                .limit(MOST_LINES_ABOVE + 1)
                .map(header::matcher)
                .filter(Matcher::lookingAt)
                .map(found -> found.group(1).charAt(0))
                .findFirst();
    }

    HeadedText(InputFile input, Pattern header) throws IOException {
        char separator = separatorIn(input, header).orElse(',');
        this.file = input.name();
        this.text = SheetFormat.TEXT.open(new InputFile(
                input.path(),
                file,
                input.encoding(),
                Objects.requireNonNullElse(input.separator(), separator),
                input.sheets()));
        try {
            text.read(row -> {
                boolean above = first.isEmpty()
                        && !header.matcher(String.join(String.valueOf(separator), row.cells()) + separator)
                                .lookingAt();
                if (!above && first.add(row) && first.size() == 2) {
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
            if (row.number() < first.get(0).number()) {
                return;
            }
            if (row.cells().length > header.length) {
                throw BadInputException.of("declared.wide-row", file, row.number(), row.cells().length, header.length);
            }
            if (!Arrays.equals(row.cells(), header)) {
                visitor.accept(row);
            }
        });
    }
}
