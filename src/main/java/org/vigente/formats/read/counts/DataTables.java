package org.vigente.formats.read.counts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.table.TidyRows;
import org.vigente.formats.read.table.TidyTable;

/** Reads the tables that a study names: its base, its given assumptions, its censuses. */
public final class DataTables {
    static final List<String> POPULATION = List.of("population");

    private static final int MOST_ROWS = 2_000_000;
    private static final List<String> PLAIN_COUNTS = List.of("count", "value", "persons");

    private DataTables() {}

    /** The table in canonical form. Messages call the file by its display name. */
    public static DataTable read(Path file, String displayName, ReadOptions options) {
        return read(file, displayName, options, warning -> {});
    }

    /** The same, passing on whatever somebody should check, such as totals that differ from their rows. */
    public static DataTable read(Path file, String displayName, ReadOptions options, Consumer<String> warnings) {
        try (var table = TidyTable.open(file, displayName, options.mapping(), POPULATION, options.progress())) {
            DataTable read = read(table, options);
            table.notes().warnings().forEach(warning -> warnings.accept(displayName + ": " + warning));
            return read;
        }
    }

    static DataTable read(TidyTable table, ReadOptions options) {
        TidyRows rows = table.rows(table.columns(), options.where());
        List<String> names = names(table.columns());
        int age = Math.max(names.indexOf("age"), names.contains("age") ? -1 : names.indexOf("mother_age"));
        boolean addsSpans = rows.statesSpans() && !names.contains("age_span");
        if (addsSpans) {
            names.add("age_span");
        }
        int[] spans = AgeSpans.of(rows.ages());
        var built = new DataTable.Builder(table.file(), names);
        var size = new int[1];
        rows.forEach(options.mapping().skipsBadRows(), (row, values, span) -> {
            if (++size[0] > MOST_ROWS) {
                throw new BadInputException(table.file() + " is past the limit of 2 million rows for a table that a"
                        + " study holds. Keep the rows it needs with 'where'.");
            }
            String[] cells = Arrays.copyOf(values, names.size());
            if (age >= 0 && cells[age].equals(Labels.TOTAL)) {
                cells[age] = "";
            }
            if (addsSpans) {
                int width = cells[age].isEmpty() ? Cell.OPEN : span >= 0 ? span : spans[Integer.parseInt(cells[age])];
                cells[values.length] = width == Cell.OPEN ? "" : Integer.toString(width);
            }
            built.add(row, cells);
        });
        if (size[0] == 0) {
            throw new BadInputException(table.file() + " has no rows to use. Check the file, and any filter.");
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
                && PLAIN_COUNTS.contains(measures.get(0))
                && names.containsAll(List.of("sex", "age"))
                && !names.contains("origin")) {
            names.set(names.indexOf(measures.get(0)), "population");
        }
        return names;
    }
}
