package org.vigente.role.intake;

import java.time.DateTimeException;
import java.time.LocalDate;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;

/** A date, a month or a year, as its first and last days. */
record Days(LocalDate first, LocalDate last) {
    static final int FIRST_YEAR = 1500;

    private static final int YEAR = "2023".length();
    private static final int MONTH = "2023-12".length();
    private static final int DATE = "2023-12-30".length();

    /** A time of day after the date is ignored: the date is the civil one that the sender wrote. */
    static Days parse(Field field, String text) throws Refusal {
        int length = text.length() > DATE && text.charAt(DATE) == 'T' ? DATE : text.length();
        if (length != YEAR && length != MONTH && length != DATE) {
            throw malformed(field);
        }
        for (int i = 0; i < length; i++) {
            char next = text.charAt(i);
            if ((i == YEAR || i == MONTH) ? next != '-' : (next < '0' || next > '9')) {
                throw malformed(field);
            }
        }
        int year = Integer.parseInt(text, 0, YEAR, 10);
        if (year < FIRST_YEAR) {
            throw new Refusal(field, Refusal.OUT_OF_RANGE, Message.of("rejection.before-year", FIRST_YEAR));
        }
        if (length == YEAR) {
            return new Days(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31));
        }
        try {
            int day = length == DATE ? Integer.parseInt(text, MONTH + 1, DATE, 10) : 1;
            LocalDate first = LocalDate.of(year, Integer.parseInt(text, YEAR + 1, MONTH, 10), day);
            return new Days(first, length == DATE ? first : first.withDayOfMonth(first.lengthOfMonth()));
        } catch (DateTimeException e) {
            throw new Refusal(field, Refusal.INVALID, Message.of("rejection.calendar"));
        }
    }

    Period period() {
        int month = Period.monthNumber(first);
        return new Period(month, Period.monthNumber(last) - month + 1);
    }

    private static Refusal malformed(Field field) {
        return new Refusal(field, Refusal.INVALID, Message.of("rejection.date"));
    }
}
