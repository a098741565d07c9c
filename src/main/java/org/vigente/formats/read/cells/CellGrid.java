package org.vigente.formats.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;

/** A file as rows of cells. It streams, and may be read more than once. */
public interface CellGrid {
    long MOST_TEXT_BYTES = 2_000_000_000L;
    int MOST_ROWS = 50_000_000;
    int MOST_COLUMNS = 2_000;
    int MOST_CELL_CHARACTERS = 32_767;

    /**
     * A row that holds something.
     *
     * @param sheet its sheet's name, or "" in a text file
     * @param number its number as a spreadsheet shows it
     * @param cells see {@link CellText}; the last one is not empty
     */
    record Row(String sheet, int number, String[] cells) {
        public String cell(int column) {
            return column < cells.length ? cells[column] : "";
        }

        public int filled() {
            int filled = 0;
            for (String cell : cells) {
                filled += cell.isEmpty() ? 0 : 1;
            }
            return filled;
        }

        public String place() {
            return (sheet.isEmpty() ? "" : "sheet '" + sheet + "', ") + "row " + number;
        }
    }

    /** Visits the rows of every visible sheet, in order. */
    void read(Consumer<Row> visitor);

    /** How the file is saved, in words. */
    String description();

    /** Opens a file by its content, whatever its extension. POI's classes load only for a workbook. */
    static CellGrid open(Path path, String file, @Nullable Charset encoding, @Nullable Character separator) {
        InputFile.require(path);
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            if (start.isEmpty()) {
                throw new BadInputException(file + " is empty. Export or save it again.");
            }
            if (start.equals("PK\3\4")) {
                return XlsxGrid.open(path, file);
            }
            if (start.equals("\320\317\21\340")) {
                return XlsGrid.open(path, file);
            }
            if (start.startsWith("\37\213")) {
                throw new BadInputException(file + " is compressed. Unpack it first.");
            }
            requireAtMost(file, Files.size(path), MOST_TEXT_BYTES, "a text file");
            return new TextGrid(path, file, encoding == null ? Encodings.detect(path, file) : encoding, separator);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a size past its limit. */
    static void requireAtMost(String file, long bytes, long most, String what) {
        if (bytes > most) {
            throw new BadInputException("%s: %d MB is past the limit of %d MB for %s. Split it by year, as CSV files."
                    .formatted(file, bytes / 1_000_000, most / 1_000_000, what));
        }
    }
}
