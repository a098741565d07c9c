package org.vigente.files;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vigente.demography.Sex;
import org.vigente.files.ObservationTables.Row;
import org.vigente.files.table.BadCell;
import org.vigente.files.table.TidyTable;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Cell;
import org.vigente.observation.Kind;
import org.vigente.observation.Period;

/** Turns a tidy table's rows into cells with their amounts. */
final class CellReader {
    private static final int ABSENT = -1;
    private static final int FIRST_YEAR = 1500;
    private static final int LAST_YEAR = 2500;
    private static final BigDecimal MOST_PERSONS = BigDecimal.valueOf(10_000_000_000L);
    /** No population loses half its infants, so a greater rate is per 1,000 births. */
    private static final BigDecimal MOST_INFANT_DEATHS_PER_BIRTH = new BigDecimal("0.5");

    private final Kind kind;
    private final List<String> columns;
    private final Set<String> used = new LinkedHashSet<>();
    private final List<CountColumn> counts;
    private final int[] countAt;
    private final @Nullable Integer assumedYear;
    private final int date;
    private final int year;
    private final int month;
    private final int registration;
    private final int region;
    private final int origin;
    private final int sex;
    private final int age;
    private final int ageSpan;
    private final int[] spans;
    private final int birthYear;
    private final int triangle;
    private final int direction;
    private final int citizen;
    private final int post;
    private long rows;
    private long emptyRows;
    private long registeredEarly;
    private long registeredByYear;

    CellReader(TidyTable table, Kind kind, @Nullable Integer assumedYear) {
        this.kind = kind;
        this.columns = table.columns();
        this.assumedYear = assumedYear;
        this.counts = CountColumn.find(table.file(), columns, kind);
        boolean flow = kind == Kind.CROSSINGS || kind == Kind.MIGRATIONS;
        boolean internal = kind == Kind.MOVES || kind == Kind.TRANSITIONS;
        boolean directed = !counts.isEmpty() && !counts.get(0).measure().isEmpty();
        boolean mothers = kind == Kind.BIRTHS || kind == Kind.RATES;
        date = use("event_date");
        year = date == ABSENT ? use("year", "year_to_june", "census_year") : ABSENT;
        month = year != ABSENT && columns.get(year).equals("year") ? use("month") : ABSENT;
        registration = use("registration_date");
        origin = internal && !directed ? use("origin") : ABSENT;
        region = origin == ABSENT ? use("region", "region_code") : use("destination", "region");
        sex = use("sex");
        age = mothers ? use("mother_age", "age") : use("age");
        ageSpan = age == ABSENT ? ABSENT : use("age_span");
        spans = age != ABSENT && ageSpan == ABSENT ? AgeSpans.of(table.ages(columns.get(age))) : new int[0];
        birthYear = kind == Kind.BIRTHS ? use("mother_birth_year", "birth_year") : use("birth_year");
        triangle = birthYear != ABSENT ? ABSENT : mothers ? use("mother_triangle", "triangle") : use("triangle");
        direction = flow && !directed ? use("direction") : ABSENT;
        citizen = kind == Kind.CROSSINGS ? use("citizen") : ABSENT;
        post = kind == Kind.CROSSINGS ? use("post") : ABSENT;
        countAt = counts.stream().mapToInt(count -> use(count.name())).toArray();
        if (date == ABSENT && year == ABSENT && assumedYear == null) {
            throw lacks(table, "when its events occurred. Add event_date, year or year_to_june");
        }
        if (flow && !directed && direction == ABSENT) {
            throw lacks(table, "the direction. Add arrivals and departures, immigrants and emigrants, or direction");
        }
        if (internal && !directed && (origin == ABSENT || region == ABSENT)) {
            throw lacks(table, "where people moved. Add origin and destination");
        }
    }

    List<String> used() {
        return columns.stream().filter(used::contains).toList();
    }

    List<String> ignored() {
        return columns.stream().filter(column -> !used.contains(column)).toList();
    }

    boolean countsRows() {
        return counts.isEmpty();
    }

    long rows() {
        return rows;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (countsRows()) {
            notes.add("There is no column of counts, so each row is one event.");
        }
        if (emptyRows > 0) {
            notes.add("Rows with an empty count, which cover nothing: " + emptyRows + ".");
        }
        if (registeredEarly > 0) {
            notes.add("Rows registered before they occurred, counted with that date unknown: " + registeredEarly + ".");
        }
        if (registeredByYear > 0) {
            notes.add("Rows with a year of registration but no month, counted with that date unknown: "
                    + registeredByYear + ".");
        }
        return notes;
    }

    /** One entry for each count in the row. A bad row gives none. */
    List<Row> read(int number, String[] values) {
        rows++;
        if (!countsRows() && hasNoCount(values)) {
            emptyRows++;
            return List.of();
        }
        String occurred = occurred(values);
        Cell.Builder cell = Cell.in(period(occurred));
        String registered = registered(values, occurred, cell);
        describe(values, cell);
        if (countsRows()) {
            return List.of(new Row(number, occurred, registered, cell.build(), kind.unit()));
        }
        List<Row> read = new ArrayList<>(counts.size());
        for (int i = 0; i < countAt.length; i++) {
            CountColumn count = counts.get(i);
            if (!values[countAt[i]].isEmpty()) {
                if (direction == ABSENT) {
                    cell.measure(count.measure());
                }
                cell.sex(sexCode(!count.sex().isEmpty() ? count.sex() : sex == ABSENT ? "both" : values[sex]));
                read.add(new Row(number, occurred, registered, cell.build(), amount(count, values[countAt[i]])));
            }
        }
        return read;
    }

    private boolean hasNoCount(String[] values) {
        for (int at : countAt) {
            if (!values[at].isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private String occurred(String[] values) {
        if (date != ABSENT) {
            if (values[date].isEmpty()) {
                throw bad(date, values, "An event needs at least its year.");
            }
            return values[date];
        }
        if (year == ABSENT) {
            return String.valueOf(assumedYear);
        }
        int calendarYear = whole(year, values, FIRST_YEAR, LAST_YEAR);
        if (month == ABSENT || values[month].isEmpty()) {
            return values[year];
        }
        int monthOfYear = whole(month, values, 1, 12);
        return calendarYear + (monthOfYear < 10 ? "-0" : "-") + monthOfYear;
    }

    private Period period(String iso) {
        int calendarYear = Integer.parseInt(iso, 0, 4, 10);
        if (iso.length() > 4) {
            return Period.ofMonth(calendarYear, Integer.parseInt(iso, 5, 7, 10));
        }
        return used.contains("year_to_june") ? Period.ofYearToJune(calendarYear) : Period.ofYear(calendarYear);
    }

    private @Nullable String registered(String[] values, String occurred, Cell.Builder cell) {
        if (registration == ABSENT) {
            return null;
        }
        String text = values[registration];
        cell.registered(Cell.UNKNOWN);
        if (text.isEmpty()) {
            return null;
        }
        if (text.length() == 4) {
            registeredByYear++;
            return text;
        }
        int registeredMonth = period(text).firstMonth();
        boolean byDay = text.length() == 10 && occurred.length() == 10;
        if (byDay
                ? text.compareTo(occurred) < 0
                : registeredMonth < period(occurred).firstMonth()) {
            registeredEarly++;
        } else {
            cell.registered(registeredMonth);
        }
        return text;
    }

    private void describe(String[] values, Cell.Builder cell) {
        if (region != ABSENT) {
            cell.region(values[region]);
        }
        if (origin != ABSENT) {
            cell.origin(values[origin]);
        }
        if (sex != ABSENT) {
            cell.sex(sexCode(values[sex]));
        }
        if (age != ABSENT) {
            int years = values[age].isEmpty() ? Cell.UNKNOWN : Integer.parseInt(values[age]);
            cell.age(years, years < 0 ? 1 : spanOf(years, values));
        }
        if (birthYear != ABSENT) {
            cell.birthYear(values[birthYear].isEmpty() ? Cell.UNKNOWN : whole(birthYear, values, 1370, LAST_YEAR));
        }
        if (triangle != ABSENT && !values[triangle].isEmpty()) {
            cell.triangle(either(triangle, values, "lower", "upper"));
        }
        if (direction != ABSENT) {
            cell.measure(either(direction, values, Cell.IN, Cell.OUT) ? Cell.IN : Cell.OUT);
        }
        if (citizen != ABSENT) {
            cell.citizen(values[citizen].isEmpty() ? Cell.UNKNOWN_TEXT : values[citizen]);
        }
        if (post != ABSENT) {
            cell.post(values[post].isEmpty() ? Cell.UNKNOWN_TEXT : values[post]);
        }
    }

    private int spanOf(int years, String[] values) {
        if (ageSpan == ABSENT) {
            return spans[years];
        }
        return values[ageSpan].isEmpty() ? Cell.OPEN : whole(ageSpan, values, 1, Cell.MAX_AGE);
    }

    private long amount(CountColumn count, String text) {
        BigDecimal value;
        try {
            value = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new BadCell(count.name(), text, "Write a number, such as 1234.5, or leave the cell empty.");
        }
        if (value.signum() < 0 && !count.measure().equals(Cell.NET)) {
            throw new BadCell(count.name(), text, "Only a net figure can be negative.");
        }
        if (count.name().equals(CountColumn.PER_THOUSAND_BIRTHS)
                || (count.measure().equals("imr") && value.compareTo(MOST_INFANT_DEATHS_PER_BIRTH) > 0)) {
            value = value.movePointLeft(3);
        }
        BigDecimal most = switch (count.measure()) {
            case "asfr", "imr" -> BigDecimal.ONE;
            case "mx", "tfr" -> BigDecimal.valueOf(20);
            case "e0" -> BigDecimal.valueOf(Cell.MAX_AGE);
            default -> MOST_PERSONS;
        };
        if (value.abs().compareTo(most) > 0) {
            throw new BadCell(count.name(), text, "It cannot exceed " + most + ". Check its unit.");
        }
        return value.setScale(kind.decimals(), RoundingMode.HALF_EVEN)
                .unscaledValue()
                .longValueExact();
    }

    private static int sexCode(String label) {
        return switch (label) {
            case "female" -> Sex.FEMALE.ordinal();
            case "male" -> Sex.MALE.ordinal();
            case "both" -> Cell.NOT_COLLECTED;
            default -> Cell.UNKNOWN;
        };
    }

    private boolean either(int at, String[] values, String first, String second) {
        if (!values[at].equalsIgnoreCase(first) && !values[at].equalsIgnoreCase(second)) {
            throw bad(at, values, "Write " + first + " or " + second + ".");
        }
        return values[at].equalsIgnoreCase(first);
    }

    private int whole(int at, String[] values, int least, int most) {
        int value;
        try {
            value = Integer.parseInt(values[at]);
        } catch (NumberFormatException e) {
            value = Integer.MIN_VALUE;
        }
        if (value < least || value > most) {
            throw bad(at, values, "Write a whole number from " + least + " to " + most + ".");
        }
        return value;
    }

    private BadCell bad(int at, String[] values, String fix) {
        return new BadCell(columns.get(at), values[at], fix);
    }

    private BadInputException lacks(TidyTable table, String what) {
        return new BadInputException(
                "%s does not say %s. It has: %s.".formatted(table.file(), what, String.join(", ", columns)));
    }

    /** The position of the first of these columns that the table has. */
    private int use(String... names) {
        for (String name : names) {
            if (columns.contains(name)) {
                used.add(name);
                return columns.indexOf(name);
            }
        }
        return ABSENT;
    }
}
