package org.vigente.engine.result;

import java.util.Locale;

/** A column that says which row it is. It means the same in every table that has it. */
public enum Dimension implements TableColumn {
    SCENARIO,
    REGION,
    YEAR,
    MONTH,
    SEX,
    AGE,
    STATUS,
    COMPONENT,
    INDICATOR,
    BENCHMARK,
    ORIGIN,
    SOURCE,
    METHOD,
    QUANTITY,
    PERIOD,
    APPLIED,
    EVENT,
    CAUSE;

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Type type() {
        return this == YEAR || this == MONTH || this == AGE ? Type.INTEGER : Type.TEXT;
    }
}
