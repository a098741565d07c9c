package org.vigente.cli.calc.frame;

import java.time.LocalDate;

/** The start of a day, in years. */
public final class DecimalYear {
    private DecimalYear() {}

    public static double of(LocalDate date) {
        return date.getYear() + elapsed(date);
    }

    /** The share of its year that lies before the day. */
    public static double elapsed(LocalDate date) {
        return (date.getDayOfYear() - 1.0) / date.lengthOfYear();
    }
}
