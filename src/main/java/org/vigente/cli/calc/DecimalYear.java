package org.vigente.cli.calc;

import java.time.LocalDate;

/** The start of a day, in years. */
final class DecimalYear {
    private DecimalYear() {}

    static double of(LocalDate date) {
        return date.getYear() + elapsed(date);
    }

    /** The share of its year that lies before the day. */
    static double elapsed(LocalDate date) {
        return (date.getDayOfYear() - 1.0) / date.lengthOfYear();
    }
}
