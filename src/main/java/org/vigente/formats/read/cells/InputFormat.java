package org.vigente.formats.read.cells;

import java.io.IOException;
import java.util.List;

/** A way in which tables are saved. Each is listed in {@code InputFormats}. */
public interface InputFormat {
    /** How its files' names end, in lower case and with no dot. They tell a table from other files, and choose no format. */
    List<String> extensions();

    /** Whether the file's content is of this format. */
    boolean recognises(InputFile file) throws IOException;

    CellGrid open(InputFile file) throws IOException;
}
