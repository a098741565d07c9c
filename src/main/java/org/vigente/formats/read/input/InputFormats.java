package org.vigente.formats.read.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;
import org.vigente.formats.read.cells.SheetFormat;

/** The formats that tables are read from. */
public final class InputFormats {
    /** The first that recognises a file reads it. Plain text takes anything, so it comes last. */
    private static final List<InputFormat> ALL = List.of(SheetFormat.XLSX, SheetFormat.XLS, SheetFormat.TEXT);

    private InputFormats() {}

    /** Opens a file by its content, whatever its extension. */
    public static CellGrid open(InputFile file) {
        InputFile.require(file.path());
        try {
            if (file.start(1).isEmpty()) {
                throw BadInputException.of("format.empty", file.name());
            }
            for (InputFormat format : ALL) {
                if (format.recognises(file)) {
                    return format.open(file);
                }
            }
            throw new IllegalStateException("No format takes plain text");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> extensions() {
        return ALL.stream()
                .flatMap(format -> format.extensions().stream())
                .distinct()
                .toList();
    }

    /** Whether a name ends as a table's file does. */
    public static boolean namesTable(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && extensions().contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
    }
}
