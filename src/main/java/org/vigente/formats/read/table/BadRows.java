package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.spelling.Labels;

/** Gathers a table's bad rows, to report them together. One mistake repeated does not crowd out the others. */
final class BadRows {
    private static final int MOST_LISTED = 50;
    private static final int MOST_ALIKE = 3;

    private final TidyTable table;
    private final List<String> listed = new ArrayList<>();
    private final Map<String, Integer> alike = new HashMap<>();
    private @Nullable GridRow last;
    private long rows;
    private long unlisted;

    BadRows(TidyTable table) {
        this.table = table;
    }

    void add(GridRow row, BadCell cell) {
        boolean sameRow =
                last != null && last.number() == row.number() && last.sheet().equals(row.sheet());
        rows += sameRow ? 0 : 1;
        last = row;
        String written = table.writtenAs(cell.column());
        String column = written.startsWith("the ") || Labels.fold(written).equals(Labels.fold(cell.column()))
                ? cell.column()
                : written;
        String problem =
                "%s, %s, %s: %s".formatted(table.file(), Language.ENGLISH.word(row.place()), column, cell.getMessage());
        if (listed.size() < MOST_LISTED
                && !listed.contains(problem)
                && alike.merge(column + cell.getMessage(), 1, Integer::sum) <= MOST_ALIKE) {
            listed.add(problem);
        } else if (!sameRow) {
            unlisted++;
        }
    }

    void report(boolean skip) {
        if (rows == 0) {
            return;
        }
        String count = (rows == 1 ? "1 row" : rows + " rows") + (unlisted == 0 ? "" : " (" + unlisted + " not listed)");
        if (skip) {
            listed.forEach(table.notes()::warn);
            table.notes().warn("Left out as bad: " + count + ".");
            return;
        }
        List<String> problems = new ArrayList<>(listed);
        problems.add(
                "%s: %s cannot be read, so nothing was loaded. To load the rest, add --skip-bad-rows (in a mapping, 'bad-rows: skip')."
                        .formatted(table.file(), count));
        throw new BadInputException(problems);
    }
}
