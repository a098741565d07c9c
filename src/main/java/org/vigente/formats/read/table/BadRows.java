package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.spelling.Labels;

/** Gathers a table's bad rows, to report them together. One mistake repeated does not crowd out the others. */
final class BadRows {
    private static final int MOST_LISTED = 50;
    private static final int MOST_ALIKE = 3;

    private final TidyTable table;
    private final List<Message> listed = new ArrayList<>();
    private final Map<List<Object>, Integer> alike = new HashMap<>();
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
        String column = Labels.fold(written).equals(Labels.fold(cell.column())) ? cell.column() : written;
        Message problem = Message.of("read.bad-cell", table.file(), row.place(), column, cell.problem());
        if (listed.size() < MOST_LISTED
                && !listed.contains(problem)
                && alike.merge(List.of(column, cell.problem()), 1, Integer::sum) <= MOST_ALIKE) {
            listed.add(problem);
        } else if (!sameRow) {
            unlisted++;
        }
    }

    void report(boolean skip) {
        if (rows == 0) {
            return;
        }
        Message all = Message.counted("read.rows", rows);
        Message count = unlisted == 0 ? all : Message.of("read.not-listed", all, unlisted);
        if (skip) {
            listed.forEach(table.notes()::warn);
            table.notes().warn(Message.of("read.left-out-as-bad", count));
            return;
        }
        List<Message> problems = new ArrayList<>(listed);
        problems.add(Message.of("read.nothing-loaded", table.file(), count));
        throw BadInputException.ofAll(problems).offering(Choices.among("skip-bad-rows", "true"));
    }
}
