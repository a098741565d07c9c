package org.vigente.formats.read.cells;

import java.util.Optional;
import java.util.function.Consumer;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** A file as rows of cells. It streams, and may be read more than once. */
public interface CellGrid extends AutoCloseable {
    long MOST_TEXT_BYTES = 2_000_000_000L;
    int MOST_ROWS = 50_000_000;
    int MOST_COLUMNS = 2_000;
    int MOST_CELL_CHARACTERS = 32_767;

    /** Visits the rows of every visible sheet, in order. */
    void read(Consumer<GridRow> visitor);

    /** How the file is saved, to follow "The file is". */
    Message description();

    /**
     * What the file's own metadata say of its columns. With them no header is searched for: {@link #read} gives rows of
     * data alone, with one cell for each column.
     */
    default Optional<DeclaredTable> declared() {
        return Optional.empty();
    }

    /** Deletes whatever was unpacked in order to read the file. */
    @Override
    default void close() {}

    /** Refuses a size past its limit. */
    static void requireAtMost(String file, long bytes, long most, Message what) {
        if (bytes > most) {
            throw BadInputException.of("format.too-large", file, bytes / 1_000_000, most / 1_000_000, what);
        }
    }
}
