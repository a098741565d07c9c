package org.vigente.cli;

import java.time.LocalDate;
import org.vigente.files.spelling.DateSpelling;
import org.vigente.observation.BadInputException;

/** Reads an option that is a day. */
final class DateOption {
    private DateOption() {}

    static LocalDate parse(String option, String text) {
        if (!text.matches("\\d{4}-\\d\\d-\\d\\d") || !text.equals(DateSpelling.iso(text, DateSpelling.Order.DMY))) {
            throw new BadInputException(
                    "%s: '%s' is not a date. Write year-month-day, such as 2011-06-30.".formatted(option, text));
        }
        return LocalDate.parse(text);
    }
}
