package org.vigente.engine.result;

/** A column of figures. */
public enum Measure implements TableColumn {
    POPULATION("population", Values.PERSONS),
    BIRTHS("births", Values.PERSONS),
    DEATHS("deaths", Values.PERSONS),
    NET_INTERNATIONAL("net_international", Values.PERSONS),
    NET_INTERNAL("net_internal", Values.PERSONS),
    ADJUSTMENT("adjustment", Values.PERSONS),
    REGISTERED("registered", Values.PERSONS),
    LATE("late", Values.PERSONS),
    OMITTED("omitted", Values.PERSONS),
    MODELLED("modelled", Values.PERSONS),
    ESTIMATE("estimate", Values.PERSONS),
    VALUE("value", Values.NUMBERS_OR_MISSING),
    LOW95("low95", Values.NUMBERS_OR_MISSING),
    LOW80("low80", Values.NUMBERS_OR_MISSING),
    MEDIAN("median", Values.NUMBERS_OR_MISSING),
    HIGH80("high80", Values.NUMBERS_OR_MISSING),
    HIGH95("high95", Values.NUMBERS_OR_MISSING),
    ASFR("asfr", Values.NUMBERS),
    MX("mx", Values.NUMBERS),
    QX("qx", Values.NUMBERS),
    LX("lx", Values.NUMBERS),
    PERSON_YEARS("person_years", Values.NUMBERS),
    EX("ex", Values.NUMBERS),
    CENSUS("census", Values.PERSONS),
    SURVIVORS("survivors", Values.PERSONS),
    CLOSURE("closure", Values.PERSONS),
    IMPLIED_OMISSION("implied_omission", Values.NUMBERS_OR_MISSING),
    CALIBRATED("value", Values.NUMBERS),
    LOW("low", Values.NUMBERS),
    HIGH("high", Values.NUMBERS),
    COUNTED("counted", Values.NUMBERS),
    COUNTED_BY_MONTH("counted_by_month", Values.NUMBERS),
    CHANGE("change", Values.PERSONS),
    PROBABILITY("probability", Values.NUMBERS_OR_MISSING);

    private enum Values {
        PERSONS,
        NUMBERS,
        NUMBERS_OR_MISSING
    }

    private final String label;
    private final Values values;

    Measure(String label, Values values) {
        this.label = label;
        this.values = values;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public Type type() {
        return Type.FIGURE;
    }

    public boolean countsPersons() {
        return values == Values.PERSONS;
    }

    /** Whether a figure may be undefined, as a ratio with nothing to divide by is. A block holds it as NaN. */
    public boolean mayBeMissing() {
        return values == Values.NUMBERS_OR_MISSING;
    }
}
