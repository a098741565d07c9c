package org.vigente.cli.options;

import java.time.LocalDate;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.spelling.DateSpelling;

/** Reads an option that is a day. */
public final class DateOption {
    private DateOption() {}

    public static LocalDate parse(String option, String text) {
        if (!text.matches("\\d{4}-\\d\\d-\\d\\d") || !text.equals(DateSpelling.iso(text, DateSpelling.DateOrder.DMY))) {
            throw BadInputException.of("cli.not-a-date", option, text);
        }
        return LocalDate.parse(text);
    }
}
