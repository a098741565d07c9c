package org.vigente.engine.demography;

import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** The two sexes that a projection carries. The ordinal is the index on the sex axis of every array. */
public enum Sex implements Worded {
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

    /** An adjective, which in Spanish agrees with "sexo". */
    @Override
    public Message message() {
        return Message.of("demography.sex." + label);
    }
}
