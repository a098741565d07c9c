package org.vigente.formats.read.counts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;

/**
 * A column that says how many.
 *
 * @param measure the measure of its cells
 * @param sex the sex that its name states, or ""
 */
record CountColumn(String name, Kind kind, String measure, String sex) {
    private static final String PER_THOUSAND_BIRTHS = "infant_deaths_per_1000_births";
    private static final BigDecimal MOST_PERSONS = BigDecimal.valueOf(10_000_000_000L);
    /** No population loses half its infants, so a greater rate is per 1,000 births. */
    private static final BigDecimal MOST_INFANT_DEATHS_PER_BIRTH = new BigDecimal("0.5");

    /** Columns that count whatever the kind is said to be. */
    private static final List<String> PLAIN = List.of("migrants", "persons", "count", "value");

    private static final List<CountColumn> NAMED = List.of(
            of("births", Kind.BIRTHS, Cell.NO_TEXT),
            of("deaths", Kind.DEATHS, Cell.NO_TEXT),
            of("arrivals", Kind.CROSSINGS, Cell.IN),
            of("departures", Kind.CROSSINGS, Cell.OUT),
            of("net_entries", Kind.CROSSINGS, Cell.NET),
            of("immigrants", Kind.MIGRATIONS, Cell.IN),
            of("emigrants", Kind.MIGRATIONS, Cell.OUT),
            of("net_migrants", Kind.MIGRATIONS, Cell.NET),
            of("internal_in", Kind.MOVES, Cell.IN),
            of("internal_out", Kind.MOVES, Cell.OUT),
            of("asfr", Kind.RATES, "asfr"),
            of("mx", Kind.RATES, "mx"),
            of("tfr", Kind.RATES, "tfr"),
            of("e0", Kind.RATES, "e0"),
            new CountColumn("e0_female", Kind.RATES, "e0", "female"),
            new CountColumn("e0_male", Kind.RATES, "e0", "male"),
            of("imr", Kind.RATES, "imr"),
            of(PER_THOUSAND_BIRTHS, Kind.RATES, "imr"));

    private static CountColumn of(String name, Kind kind, String measure) {
        return new CountColumn(name, kind, measure, "");
    }

    /** A plain decimal as an amount in the unit of the kind counted. Infant mortality is kept per birth. */
    long amount(String text, Kind counted) {
        var value = new BigDecimal(text);
        if (value.signum() < 0 && !measure.equals(Cell.NET)) {
            throw new BadCell(name, text, Message.of("read.fix.negative"));
        }
        if (name.equals(PER_THOUSAND_BIRTHS)
                || (measure.equals("imr") && value.compareTo(MOST_INFANT_DEATHS_PER_BIRTH) > 0)) {
            value = value.movePointLeft(3);
        }
        BigDecimal most = switch (measure) {
            case "asfr", "imr" -> BigDecimal.ONE;
            case "mx", "tfr" -> BigDecimal.valueOf(20);
            case "e0" -> BigDecimal.valueOf(Cell.MAX_AGE);
            default -> MOST_PERSONS;
        };
        if (value.abs().compareTo(most) > 0) {
            throw new BadCell(name, text, Message.of("read.fix.too-large", most));
        }
        return value.setScale(counted.decimals(), RoundingMode.HALF_EVEN)
                .unscaledValue()
                .longValueExact();
    }

    /** The columns that only a table of this kind has. */
    static List<String> namesOf(Kind kind) {
        return NAMED.stream()
                .filter(column -> column.kind() == kind)
                .map(CountColumn::name)
                .toList();
    }

    static boolean countsPeople(List<String> columns) {
        return columns.contains("population") || PLAIN.stream().anyMatch(columns::contains);
    }

    static boolean anyNamedIn(List<String> columns) {
        return NAMED.stream().anyMatch(column -> columns.contains(column.name()));
    }

    /** The one kind that a table's columns can be. */
    static Kind kindOf(String file, List<String> columns) {
        List<Kind> kinds = NAMED.stream()
                .filter(column -> columns.contains(column.name()))
                .map(CountColumn::kind)
                .distinct()
                .toList();
        if (kinds.size() == 1) {
            return kinds.get(0);
        }
        if (kinds.isEmpty() && columns.containsAll(List.of("origin", "destination", "census_year"))) {
            return Kind.TRANSITIONS;
        }
        if (kinds.isEmpty() && columns.contains("population") && columns.contains("year")) {
            return Kind.POPULATION;
        }
        List<Kind> possible = kinds.isEmpty() ? List.of(Kind.values()) : kinds;
        throw BadInputException.of("read.which-kind", file, columns).offering(Choices.kind(possible));
    }

    /** The columns to count for a kind; none when each row is one event. */
    static List<CountColumn> find(String file, List<String> columns, Kind kind) {
        // Beside births or deaths this column is their denominator, so it names no kind by itself.
        if (kind == Kind.POPULATION && columns.contains("population")) {
            return List.of(of("population", kind, Cell.NO_TEXT));
        }
        List<CountColumn> found = present(columns, kind);
        if (found.isEmpty() && (kind == Kind.CROSSINGS || kind == Kind.MIGRATIONS)) {
            found = present(columns, kind == Kind.CROSSINGS ? Kind.MIGRATIONS : Kind.CROSSINGS);
        }
        if (!found.isEmpty()) {
            return found;
        }
        for (String name : PLAIN) {
            if (kind != Kind.RATES && columns.contains(name)) {
                return List.of(of(name, kind, Cell.NO_TEXT));
            }
        }
        if (kind == Kind.RATES
                || kind == Kind.POPULATION
                || columns.contains("population")
                || columns.contains("rate")
                || anyNamedIn(columns)) {
            List<String> wanted = new ArrayList<>(namesOf(kind));
            if (kind != Kind.RATES) {
                wanted.add(kind == Kind.POPULATION ? "population" : "count");
            }
            throw BadInputException.of("read.no-count", file, kind, wanted, columns);
        }
        return List.of();
    }

    private static List<CountColumn> present(List<String> columns, Kind kind) {
        List<CountColumn> found = new ArrayList<>(NAMED.stream()
                .filter(column -> column.kind() == kind && columns.contains(column.name()))
                .toList());
        // A balance printed beside both of its flows would count them twice.
        if (kind != Kind.RATES && found.size() == 3) {
            found.removeIf(column -> column.measure().equals(Cell.NET));
        }
        return found;
    }
}
