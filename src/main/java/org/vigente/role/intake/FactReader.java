package org.vigente.role.intake;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;

/** Judges an event's data and reduces it to a fact. An absent field is not collected; null or "unknown" is unknown. */
final class FactReader {
    private static final BigDecimal MAX_COUNT = BigDecimal.valueOf(10_000_000);
    private static final int MAX_DIGITS = 64;
    private static final int MAX_TEXT_LENGTH = 100;
    private static final int MAX_COUNTRY_DIGITS = 4;

    private final EventFields fields;
    private final LocalDate today;

    FactReader(EventFields fields, LocalDate today) {
        this.fields = fields;
        this.today = today;
    }

    long revision() throws Refusal {
        String text = fields.text(Field.REVISION);
        return text == null ? 1 : whole(Field.REVISION, text, 0, Long.MAX_VALUE);
    }

    boolean isRetraction() throws Refusal {
        String text = fields.text(Field.RETRACTED);
        if (text != null && !text.equals("true") && !text.equals("false")) {
            throw new Refusal(Field.RETRACTED, Refusal.INVALID, Message.of("rejection.flag"));
        }
        return "true".equals(text);
    }

    Fact count(Kind kind) throws Refusal {
        Days occurred = required(Field.OCCURRED);
        Cell.Builder cell = registered(occurred, Cell.in(occurred.period()));
        cell.sex(sex());
        ageAndCohort(kind, occurred, cell);
        Field place = kind == Kind.MOVES && fields.has(Field.DESTINATION) ? Field.DESTINATION : Field.REGION;
        if (fields.has(place)) {
            cell.region(name(place));
        }
        if (kind == Kind.MOVES && fields.has(Field.ORIGIN)) {
            cell.origin(name(Field.ORIGIN));
        }
        if (kind == Kind.CROSSINGS || kind == Kind.MIGRATIONS) {
            cell.measure(direction());
        }
        if (kind == Kind.CROSSINGS) {
            cell.citizen(citizenship()).post(name(Field.POST));
        }
        return new Fact.Count(cell.build(), amount(kind));
    }

    Fact declaration() throws Refusal {
        LocalDate through = required(Field.DATE).last();
        if (through.isAfter(today)) {
            throw new Refusal(Field.DATE, Refusal.FUTURE, Message.of("rejection.not-ended"));
        }
        Days from = days(Field.FROM);
        if (from != null && from.first().isAfter(through)) {
            throw new Refusal(Field.FROM, Refusal.OUT_OF_RANGE, Message.of("rejection.after-date"));
        }
        String kind = fields.text(Field.KIND);
        if (kind != null && !Kind.labels().contains(kind)) {
            throw new Refusal(Field.KIND, Refusal.INVALID, Message.of("rejection.kind"));
        }
        return new Fact.ReportedThrough(
                kind == null ? null : Kind.of(kind),
                from == null ? Fact.ReportedThrough.BEGINNING : from.first(),
                through);
    }

    /** Text that is safe to store and to print. */
    static boolean isPlain(String text, int maxLength) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i))) {
                return false;
            }
        }
        return text.length() <= maxLength;
    }

    private Cell.Builder registered(Days occurred, Cell.Builder cell) throws Refusal {
        Days registered = days(Field.REGISTERED);
        if (registered == null) {
            return cell.registered(missing(Field.REGISTERED));
        }
        boolean usable = registered.period().months() == 1 && !registered.last().isBefore(occurred.first());
        if (usable && registered.first().equals(registered.last())) {
            return cell.registered(registered.first());
        }
        return cell.registered(usable ? Period.monthNumber(registered.first()) : Cell.UNKNOWN);
    }

    private int sex() throws Refusal {
        String text = known(Field.SEX);
        if (text == null) {
            return missing(Field.SEX);
        }
        for (Sex sex : Sex.values()) {
            if (sex.label().equalsIgnoreCase(text)) {
                return sex.ordinal();
            }
        }
        throw new Refusal(Field.SEX, Refusal.INVALID, Message.of("rejection.sex"));
    }

    private void ageAndCohort(Kind kind, Days occurred, Cell.Builder cell) throws Refusal {
        int age = number(Field.AGE, 0, Cell.MAX_AGE);
        int span = "open".equals(fields.text(Field.AGE_SPAN)) ? Cell.OPEN : number(Field.AGE_SPAN, 1, Cell.MAX_AGE);
        int year = occurred.first().getYear();
        int birthYear = number(Field.BIRTH_YEAR, year - Cell.MAX_AGE - 1, year);
        // On a birth, "born" would as likely be the child's date as the mother's.
        if (kind != Kind.BIRTHS && fields.has(Field.BORN)) {
            Days born = days(Field.BORN);
            if (born != null) {
                birthYear = born.first().getYear();
                long least = Math.max(0, ChronoUnit.YEARS.between(born.last(), occurred.first()));
                if (born.first().isAfter(occurred.last()) || least > Cell.MAX_AGE) {
                    throw new Refusal(Field.BORN, Refusal.OUT_OF_RANGE, Message.of("rejection.born", Cell.MAX_AGE));
                }
                if (age < 0 && least == ChronoUnit.YEARS.between(born.first(), occurred.last())) {
                    age = (int) least;
                    span = 1;
                }
            } else if (birthYear < 0) {
                birthYear = Cell.UNKNOWN;
            }
        }
        cell.age(age, span < 0 ? 1 : span).birthYear(birthYear);
    }

    private String direction() throws Refusal {
        String text = name(Field.DIRECTION).toLowerCase(Locale.ROOT);
        if (!text.equals(Cell.IN) && !text.equals(Cell.OUT)) {
            throw new Refusal(
                    Field.DIRECTION,
                    text.isEmpty() ? Refusal.MISSING : Refusal.INVALID,
                    Message.of("rejection.direction"));
        }
        return text;
    }

    /** The field's name invites a document's number, which no country's code could be taken for. */
    private String citizenship() throws Refusal {
        String text = name(Field.CITIZEN);
        if (text.chars().filter(Character::isDigit).count() > MAX_COUNTRY_DIGITS) {
            throw new Refusal(Field.CITIZEN, Refusal.INVALID, Message.of("rejection.citizen"));
        }
        return text;
    }

    private long amount(Kind kind) throws Refusal {
        String text = fields.text(Field.COUNT);
        if (text == null && !fields.has(Field.COUNT)) {
            return kind.unit();
        }
        BigDecimal count = decimal(Field.COUNT, text == null ? "" : text);
        if (count.signum() < 0 || count.compareTo(MAX_COUNT) > 0) {
            throw new Refusal(Field.COUNT, Refusal.OUT_OF_RANGE, Message.of("rejection.count"));
        }
        return count.setScale(kind.decimals(), RoundingMode.HALF_EVEN)
                .unscaledValue()
                .longValueExact();
    }

    private String name(Field field) throws Refusal {
        String text = known(field);
        if (text == null) {
            return fields.has(field) ? Cell.UNKNOWN_TEXT : Cell.NO_TEXT;
        }
        if (!isPlain(text, MAX_TEXT_LENGTH)) {
            throw new Refusal(field, Refusal.INVALID, Message.of("rejection.one-line", MAX_TEXT_LENGTH));
        }
        return text;
    }

    private Days required(Field field) throws Refusal {
        Days days = days(field);
        if (days == null) {
            throw new Refusal(field, Refusal.MISSING, Message.of("rejection.date-required"));
        }
        return days;
    }

    private @Nullable Days days(Field field) throws Refusal {
        String text = known(field);
        Days days = text == null ? null : Days.parse(field, text);
        if (days != null && days.first().isAfter(today)) {
            throw new Refusal(field, Refusal.FUTURE, Message.of("rejection.future"));
        }
        return days;
    }

    private int number(Field field, int least, int most) throws Refusal {
        String text = known(field);
        return text == null ? missing(field) : (int) whole(field, text, least, most);
    }

    private @Nullable String known(Field field) {
        String text = fields.text(field);
        return Cell.UNKNOWN_TEXT.equalsIgnoreCase(text) ? null : text;
    }

    private int missing(Field field) {
        return fields.has(field) ? Cell.UNKNOWN : Cell.NOT_COLLECTED;
    }

    private static long whole(Field field, String text, long least, long most) throws Refusal {
        long value;
        try {
            value = decimal(field, text).longValueExact();
        } catch (ArithmeticException e) {
            throw new Refusal(field, Refusal.INVALID, Message.of("rejection.whole"));
        }
        if (value < least || value > most) {
            throw new Refusal(field, Refusal.OUT_OF_RANGE, Message.of("rejection.range", least, most));
        }
        return value;
    }

    private static BigDecimal decimal(Field field, String text) throws Refusal {
        BigDecimal value;
        try {
            value = text.length() > MAX_DIGITS ? null : new BigDecimal(text);
        } catch (NumberFormatException e) {
            value = null;
        }
        // An exponent in the millions would take minutes to round.
        if (value == null || value.scale() > MAX_DIGITS || value.scale() < -MAX_DIGITS) {
            throw new Refusal(field, Refusal.INVALID, Message.of("rejection.number"));
        }
        return value;
    }
}
