package org.vigente.formats.read.notes;

import org.vigente.engine.core.Message;

/** One cell that cannot be used. The table that is being read adds the file and the row, and goes on to the next. */
public final class BadCell extends RuntimeException {
    private final String column;
    private final Message problem;

    public BadCell(String column, String value, Message fix) {
        super(null, null, false, false);
        this.column = column;
        this.problem = value.isEmpty()
                ? Message.of("read.cell-empty", fix)
                : Message.of("read.cell-unusable", shortened(value), fix);
    }

    public Message problem() {
        return problem;
    }

    public String column() {
        return column;
    }

    public static String shortened(String value) {
        return value.length() > 60 ? value.substring(0, 60) + "…" : value;
    }
}
