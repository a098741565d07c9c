package org.vigente.formats.read.counts;

import java.nio.file.Path;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.table.TableUse;
import org.vigente.formats.read.table.TidyRows;
import org.vigente.formats.read.table.TidyTable;

/** Reads the tables that a study names: its base, its given assumptions, its censuses. */
public final class DataTables {
    static final List<String> POPULATION = List.of("population");

    private static final List<String> OF_A_CENSUS = List.of("year", "region", "area", "sex", "age", "age_span");
    private static final int MOST_ROWS = 2_000_000;

    private DataTables() {}

    /**
     * The table in canonical form. Messages call the file by its display name.
     *
     * @param doubts receives whatever somebody should check, such as totals that differ from their rows
     */
    public static DataTable read(Path file, String displayName, ReadOptions options, Consumer<Doubt> doubts) {
        return read(file, displayName, options, doubts, List.of());
    }

    /** The same, for a caller that keeps apart the values of some more columns, which a study would add up. */
    public static DataTable read(
            Path file, String displayName, ReadOptions options, Consumer<Doubt> doubts, Collection<String> alsoApart) {
        try (TidyTable table = open(file, displayName, options, alsoApart)) {
            DataTable read = read(table, options, alsoApart);
            table.notes().doubts().forEach(doubt -> doubts.accept(doubt.in(displayName)));
            return read;
        }
    }

    /** The one year that a file's titles name, if they do. */
    public static @Nullable Integer yearInTitles(Path file, String displayName, ReadOptions options) {
        try (TidyTable table = open(file, displayName, options, List.of())) {
            return table.titleDates().year();
        }
    }

    /** The day of the year on which a file says that its people are counted, if it does. */
    public static @Nullable MonthDay referenceDay(Path file, String displayName, ReadOptions options) {
        try (TidyTable table = open(file, displayName, options, List.of())) {
            return table.referenceDay();
        }
    }

    private static TidyTable open(Path file, String displayName, ReadOptions options, Collection<String> alsoApart) {
        List<String> settled = Stream.concat(options.where().keySet().stream(), alsoApart.stream())
                .toList();
        return TidyTable.open(
                file, displayName, options.mapping(), new TableUse(POPULATION, settled, false), options.progress());
    }

    static DataTable read(TidyTable table, ReadOptions options, Collection<String> alsoApart) {
        List<String> names = names(table.columns());
        int people = names.indexOf("population");
        boolean byDates = people >= 0
                && !names.contains("year")
                && table.valuesOf("event_date").size() > 1;
        List<String> apart = IntStream.range(0, names.size())
                .filter(i -> people < 0
                        || (byDates && names.get(i).equals("event_date"))
                        || OF_A_CENSUS.contains(names.get(i))
                        || alsoApart.contains(names.get(i)))
                .mapToObj(table.columns()::get)
                .toList();
        TidyRows rows = table.rows(table.columns(), apart, options.where());

        if (byDates) {
            names.set(names.indexOf("event_date"), "year");
        }
        int year = names.indexOf("year");
        var dates = new CensusDates(table, year < 0 ? "" : table.columns().get(year), people >= 0);

        int age = Math.max(names.indexOf("age"), names.contains("age") ? -1 : names.indexOf("mother_age"));
        boolean addsSpans = rows.statesSpans() && !names.contains("age_span");
        if (addsSpans) {
            names.add("age_span");
        }
        int[] spans = AgeSpans.of(rows.ages());
        var built = new DataTable.TableBuilder(table.file(), names);
        var size = new int[1];
        rows.forEach(options.mapping().skipsBadRows(), (row, values, span) -> {
            if (++size[0] > MOST_ROWS) {
                throw BadInputException.of("read.too-many-rows", table.file());
            }
            String[] cells = Arrays.copyOf(values, names.size());
            if (year >= 0) {
                cells[year] = dates.yearOf(cells[year]);
            }
            if (people >= 0 && cells[people].startsWith("-")) {
                throw new BadCell("population", cells[people], Message.of("read.fix.negative-people"));
            }
            if (age >= 0 && cells[age].equals(Labels.TOTAL)) {
                cells[age] = "";
            }
            if (addsSpans) {
                int width = cells[age].isEmpty() ? Cell.OPEN : span >= 0 ? span : spans[Integer.parseInt(cells[age])];
                cells[values.length] = width == Cell.OPEN ? "" : Integer.toString(width);
            }
            built.add(row, cells);
        });
        dates.requireOneAYear();
        if (size[0] == 0) {
            throw BadInputException.of("read.no-rows", table.file());
        }
        return built.build();
    }

    /** People by sex and age, under no more telling name, are a population; a code will do for a region. */
    static List<String> names(List<String> columns) {
        List<String> names = new ArrayList<>(columns);
        if (!names.contains("region") && names.contains("region_code")) {
            names.set(names.indexOf("region_code"), "region");
        }
        List<String> measures =
                names.stream().filter(name -> Columns.typeOf(name).isMeasure()).toList();
        if (measures.size() == 1
                && Columns.PLAIN_COUNTS.contains(measures.get(0))
                && names.containsAll(List.of("sex", "age"))
                && !names.contains("origin")) {
            names.set(names.indexOf(measures.get(0)), "population");
        }
        return names;
    }
}
