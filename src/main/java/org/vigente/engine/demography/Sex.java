package org.vigente.engine.demography;

/** The two sexes that a projection carries. The ordinal is the index on the sex axis of every array. */
public enum Sex {
    FEMALE("female"),
    MALE("male");

    public static final int COUNT = 2;

    private final String label;

    Sex(String label) {
        this.label = label;
    }

    public static Sex at(int index) {
        return index == 0 ? FEMALE : MALE;
    }

    public String label() {
        return label;
    }
}
