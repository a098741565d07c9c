package org.vigente.formats.read.counts;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ObservationTables.CountedRow;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.table.TidyRows;
import org.vigente.formats.read.table.TidyTable;

/** Turns a tidy table's rows into cells with their amounts. */
final class CellReader {
    private static final int ABSENT = -1;
    private static final int YOUNGEST_MOTHER = 10;
    /** Registries write 88, 98 or 99 for a mother of unknown age. */
    private static final int OLDEST_MOTHER = 75;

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
    private final int registrationMonth;
    private final int born;
    private final RowPeriods periods;
    private final boolean shortBirthYears;
    private final SortedSet<Integer> impossibleAges = new TreeSet<>();
    private long impossibleRows;
    private long bornEarlier;
    private int[] spans = new int[0];
    private final int birthYear;
    private final int triangle;
    private final int direction;
    private final int citizen;
    private final int post;
    private final Set<String> yearsWithGaps = new TreeSet<>();
    private long rows;
    private long emptyRows;
    private long registeredEarly;
    private long registeredByYear;

    CellReader(TidyTable table, Kind kind, @Nullable Integer assumedYear) {
        this.kind = kind;
        this.columns = table.columns();

        if (kind == Kind.POPULATION
                && !CountColumn.countsPeople(columns)
                && !table.possibleCounts().isEmpty()) {
            throw BadInputException.of("read.which-population", table.file(), table.possibleCounts())
                    .offering(Choices.both(
                            Choices.column("population", table.possibleCounts()), Choices.among("across", "region")));
        }
        this.counts = CountColumn.find(table.file(), columns, kind);
        boolean flow = kind == Kind.CROSSINGS || kind == Kind.MIGRATIONS;
        boolean internal = kind == Kind.MOVES || kind == Kind.TRANSITIONS;
        boolean directed = !counts.isEmpty() && !counts.get(0).measure().isEmpty();
        boolean mothers = kind == Kind.BIRTHS || kind == Kind.RATES;
        boolean timed = columns.stream().anyMatch(name -> name.matches("event_date|year|year_to_june|census_year"));
        // In a list of births, the date of birth is that of the event.
        date = timed || kind != Kind.BIRTHS ? use("event_date") : use("birth_date");
        int yearGiven =
                timed || kind != Kind.BIRTHS ? first("year", "year_to_june", "census_year") : first("birth_year");
        boolean byRegistration = date == ABSENT && yearGiven == ABSENT && columns.contains("registration_year");
        year = date != ABSENT
                ? ABSENT
                : byRegistration
                        ? use("registration_year")
                        : yearGiven == ABSENT ? ABSENT : use(columns.get(yearGiven));
        boolean toJune = used.contains("year_to_june");
        month = date != ABSENT || toJune ? ABSENT : use(byRegistration ? "registration_month" : "month");
        registration = byRegistration ? ABSENT : use("registration_date", "registration_year");
        registrationMonth = byRegistration || used.contains("registration_date") ? ABSENT : use("registration_month");
        boolean undated = date == ABSENT && year == ABSENT;
        periods = new RowPeriods(table, kind, toJune, undated && month == ABSENT, date == ABSENT && month == ABSENT);
        this.assumedYear = assumedYear == null && undated ? table.titleDates().year() : assumedYear;
        if (assumedYear == null && this.assumedYear != null) {
            table.notes().add(Message.of("read.title-year", this.assumedYear));
        }
        shortBirthYears =
                table.valuesOf("birth_date").stream().anyMatch(cell -> cell.matches("\\d\\d?\\W\\w+\\W\\d\\d"));
        if (byRegistration) {
            table.notes().warn(Message.of("read.by-registration"));
        }
        // A source of transitions has its census's year assumed, whatever its columns.
        if (assumedYear != null && (date != ABSENT || year != ABSENT) && kind != Kind.TRANSITIONS) {
            table.notes().warn(Message.of("read.year-ignored"));
        }
        origin = internal && !directed ? use("origin") : ABSENT;
        region = origin == ABSENT ? use("region", "region_code") : use("destination", "region");
        sex = use("sex");
        age = mothers ? use("mother_age", "age") : use("age");
        ageSpan = age == ABSENT ? ABSENT : use("age_span");
        birthYear = kind != Kind.BIRTHS
                ? use("birth_year")
                : timed && date == ABSENT ? use("mother_birth_year", "birth_year") : use("mother_birth_year");
        born = kind == Kind.BIRTHS || birthYear != ABSENT ? ABSENT : use("birth_date");
        triangle = birthYear != ABSENT || born != ABSENT
                ? ABSENT
                : mothers ? use("mother_triangle", "triangle") : use("triangle");
        direction = flow && !directed ? use("direction") : ABSENT;
        citizen = kind == Kind.CROSSINGS ? use("citizen") : ABSENT;
        post = kind == Kind.CROSSINGS ? use("post") : ABSENT;
        countAt = counts.stream().mapToInt(count -> use(count.name())).toArray();
        requireEssentials(table, flow && !directed, internal && !directed);
    }

    private void requireEssentials(TidyTable table, boolean needsDirection, boolean needsPlaces) {
        // The count comes first: once it is named, a column of dates is found by its values.
        if (countsRows() && !table.possibleCounts().isEmpty()) {
            throw BadInputException.of("read.possible-counts", table.file(), table.possibleCounts())
                    .offering(Choices.both(
                            Choices.column("count", table.possibleCounts()),
                            Choices.both(Choices.among("rows", "events"), Choices.among("across", "region"))));
        }
        if (date == ABSENT && year == ABSENT && month == ABSENT && assumedYear == null) {
            throw lacks(table, Message.of("read.lacks.time"));
        }
        if (needsDirection && direction == ABSENT) {
            throw lacks(table, Message.of("read.lacks.direction"));
        }
        if (needsPlaces && (origin == ABSENT || region == ABSENT)) {
            throw lacks(table, Message.of("read.lacks.places"));
        }
    }

    /** Takes the table's ages, from which the widths of its groups follow. */
    void expect(TidyRows table, ReadingNotes notes) {
        SortedSet<Integer> ages = table.ages();
        spans = AgeSpans.of(kind == Kind.BIRTHS ? ages.headSet(OLDEST_MOTHER + 1) : ages);
        if ((kind == Kind.DEATHS || kind == Kind.POPULATION) && ageSpan == ABSENT) {
            AgeSpans.openPiledAge(spans, table.countsByAge(), notes);
        }
    }

    List<String> used() {
        return columns.stream().filter(used::contains).toList();
    }

    boolean countsRows() {
        return counts.isEmpty();
    }

    long rows() {
        return rows;
    }

    void report(ReadingNotes notes) {
        if (countsRows()) {
            notes.add(Message.of("read.rows-are-events"));
        }
        if (emptyRows > 0) {
            notes.add(Message.of("read.empty-counts", emptyRows));
        }
        periods.report(notes);
        if (impossibleRows > 0) {
            notes.warn(Message.of("read.impossible-mothers", impossibleAges, impossibleRows));
        }
        if (bornEarlier > 0) {
            notes.add(Message.of("read.born-earlier", bornEarlier));
        }
        yearsWithGaps.removeIf(gap -> !periods.hasAnyIn(gap));
        if (!yearsWithGaps.isEmpty() && kind != Kind.RATES) {
            notes.warn(Message.of("read.gaps", ReadingNotes.some(yearsWithGaps)));
        }
        if (registeredEarly > 0) {
            notes.add(Message.of("read.registered-early", registeredEarly));
        }
        if (registeredByYear > 0) {
            notes.add(Message.of("read.registered-by-year", registeredByYear));
        }
    }

    /** One entry for each count in the row. A bad row gives none. */
    List<CountedRow> read(int number, String[] values, int labelSpan) {
        rows++;
        if (!countsRows() && hasNoCount(values)) {
            emptyRows++;
            int time = date == ABSENT ? year : date;
            yearsWithGaps.add(time == ABSENT || values[time].isEmpty() ? "" : values[time].substring(0, 4));
            return List.of();
        }
        String when = occurred(values);
        String occurred = periods.occurred(when);
        Cell.Builder cell = Cell.in(periods.of(when));
        String registered = registered(values, when, cell);
        settleCentury(values, occurred);
        describe(values, cell);
        describeAge(values, labelSpan, occurred, cell);
        if (countsRows()) {
            return List.of(new CountedRow(number, occurred, registered, cell.build(), kind.unit()));
        }
        List<CountedRow> read = new ArrayList<>(counts.size());
        for (int i = 0; i < countAt.length; i++) {
            CountColumn count = counts.get(i);
            if (!values[countAt[i]].isEmpty()) {
                if (direction == ABSENT) {
                    cell.measure(count.measure());
                }
                cell.sex(sexCode(!count.sex().isEmpty() ? count.sex() : sex == ABSENT ? "both" : values[sex]));
                read.add(new CountedRow(
                        number, occurred, registered, cell.build(), count.amount(values[countAt[i]], kind)));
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
                throw bad(date, values, Message.of("read.fix.needs-year"));
            }
            return values[date];
        }
        if (month != ABSENT && hasYear(values[month])) {
            return values[month];
        }
        if (year == ABSENT && assumedYear == null) {
            throw bad(month, values, Message.of("read.fix.month-with-year"));
        }
        if (year != ABSENT && values[year].isEmpty()) {
            throw bad(year, values, Message.of("read.fix.needs-year"));
        }
        return joined(
                year == ABSENT ? String.valueOf(assumedYear) : values[year], month == ABSENT ? "" : values[month]);
    }

    private static String joined(String year, String month) {
        if (month.isEmpty() || hasYear(month)) {
            return month.isEmpty() ? year : month;
        }
        if (year.length() > 4) {
            if (year.charAt(4) == '/') {
                throw new BadCell("year", year, Message.of("read.fix.month-with-year"));
            }
            return year;
        }
        return year.isEmpty() ? "" : year + (month.length() == 1 ? "-0" : "-") + month;
    }

    private static boolean hasYear(String month) {
        return month.length() > 3;
    }

    /** Nobody is born after the event, so a year of two digits that would say so is of the century before. */
    private void settleCentury(String[] values, String occurred) {
        if (shortBirthYears
                && born != ABSENT
                && values[born].length() == 10
                && values[born].substring(0, occurred.length()).compareTo(occurred) > 0) {
            values[born] = LocalDate.parse(values[born]).minusYears(100).toString();
            bornEarlier++;
        }
    }

    private @Nullable String registered(String[] values, String occurred, Cell.Builder cell) {
        if (registration == ABSENT && registrationMonth == ABSENT) {
            return null;
        }
        String text = joined(
                registration == ABSENT ? "" : values[registration],
                registrationMonth == ABSENT ? "" : values[registrationMonth]);
        cell.registered(Cell.UNKNOWN);
        if (text.isEmpty()) {
            return null;
        }
        if (text.length() == 4) {
            registeredByYear++;
            return text;
        }
        int registeredMonth = periods.of(text).firstMonth();
        boolean byDay = text.length() == 10 && occurred.length() == 10;
        if (byDay
                ? text.compareTo(occurred) < 0
                : registeredMonth < periods.of(occurred).firstMonth()) {
            registeredEarly++;
        } else {
            cell.registered(registeredMonth, text.length() == 10 ? Integer.parseInt(text, 8, 10, 10) : Cell.NO_DAY);
        }
        return text;
    }

    private void describe(String[] values, Cell.Builder cell) {
        if (region != ABSENT && !values[region].equals(Labels.TOTAL)) {
            cell.region(values[region]);
        }
        if (origin != ABSENT) {
            cell.origin(values[origin]);
        }
        if (sex != ABSENT) {
            cell.sex(sexCode(values[sex]));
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

    private void describeAge(String[] values, int labelSpan, String occurred, Cell.Builder cell) {
        if (age != ABSENT && !values[age].equals(Labels.TOTAL)) {
            int years = values[age].isEmpty() ? Cell.UNKNOWN : Integer.parseInt(values[age]);
            if (kind == Kind.BIRTHS
                    && labelSpan < 0
                    && ageSpan == ABSENT
                    && (years > OLDEST_MOTHER || (years == 0 && spans[0] == 1))) {
                // A row of zeros says nothing about any mother.
                if (countsRows() || !values[countAt[0]].equals("0")) {
                    impossibleAges.add(years);
                    impossibleRows++;
                    years = Cell.UNKNOWN;
                }
            }
            int span = years < 0 ? 1 : labelSpan >= 0 ? labelSpan : spanOf(years, values);
            // Mothers "under 15" are not spread over infancy.
            boolean youngMothers = kind == Kind.BIRTHS && years == 0 && span > YOUNGEST_MOTHER;
            cell.age(youngMothers ? YOUNGEST_MOTHER : years, youngMothers ? span - YOUNGEST_MOTHER : span);
        } else if (born != ABSENT) {
            cell.age(ageOn(occurred, values), 1);
        }
        int birth = born == ABSENT ? birthYear : born;
        if (birth != ABSENT) {
            cell.birthYear(values[birth].isEmpty() ? Cell.UNKNOWN : Integer.parseInt(values[birth], 0, 4, 10));
        }
        if (triangle != ABSENT && !values[triangle].isEmpty() && !Labels.saysUnknown(values[triangle])) {
            cell.triangle(either(triangle, values, "lower", "upper"));
        }
    }

    private int ageOn(String occurred, String[] values) {
        if (occurred.length() < 10 || values[born].length() < 10) {
            return Cell.UNKNOWN;
        }
        long years = ChronoUnit.YEARS.between(LocalDate.parse(values[born]), LocalDate.parse(occurred));
        if (values[born].compareTo(occurred) > 0 || years > Cell.MAX_AGE) {
            throw bad(born, values, Message.of("read.fix.born"));
        }
        return (int) years;
    }

    private int spanOf(int years, String[] values) {
        if (ageSpan == ABSENT) {
            return spans[years];
        }
        return values[ageSpan].isEmpty() ? Cell.OPEN : whole(ageSpan, values, 1, Cell.MAX_AGE);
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
            throw bad(at, values, Message.of("read.fix.either", first, second));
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
            throw bad(at, values, Message.of("read.fix.whole-between", least, most));
        }
        return value;
    }

    private BadCell bad(int at, String[] values, Message fix) {
        return new BadCell(columns.get(at), values[at], fix);
    }

    private BadInputException lacks(TidyTable table, Message what) {
        return BadInputException.of("read.lacks", table.file(), what, columns);
    }

    private int use(String... names) {
        int at = first(names);
        if (at != ABSENT) {
            used.add(columns.get(at));
        }
        return at;
    }

    /** The position of the first of these columns that the table has. */
    private int first(String... names) {
        return Arrays.stream(names)
                .mapToInt(columns::indexOf)
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(ABSENT);
    }
}
