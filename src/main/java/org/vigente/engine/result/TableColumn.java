package org.vigente.engine.result;

/** A column of a table out. */
public sealed interface TableColumn permits Dimension, Measure {

    /** What a column holds. Every column that is not a figure is a dimension. */
    enum Type {
        TEXT,
        INTEGER,
        FIGURE
    }

    String label();

    Type type();
}
