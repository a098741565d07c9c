package org.vigente.formats.read.table;

/** One cell that cannot be used. The table that is being read adds the file and the row, and goes on to the next. */
public final class BadCell extends RuntimeException {
    private final String column;

    public BadCell(String column, String value, String fix) {
        super(
                (value.isEmpty() ? "the cell is empty. " : "'" + shortened(value) + "' cannot be used. ") + fix,
                null,
                false,
                false);
        this.column = column;
    }

    public String column() {
        return column;
    }

    static String shortened(String value) {
        return value.length() > 60 ? value.substring(0, 60) + "…" : value;
    }
}
