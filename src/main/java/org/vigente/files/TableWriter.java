package org.vigente.files;

import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import org.vigente.files.export.TextRows;
import org.vigente.observation.BadInputException;
import org.vigente.revision.result.ResultBlock;
import org.vigente.revision.result.ResultTable;

/** The one writer of every export, so that a file, a download and a command's output are the same bytes. */
public final class TableWriter {
    private TableWriter() {}

    /**
     * Prints a table, leaving the stream open. The blocks are read once, in order.
     *
     * @param blocks the table's blocks; for whole persons, those of every region, whatever the filter
     * @param filter for some dimensions, the labels to keep
     */
    public static void write(
            ResultTable table,
            Iterable<ResultBlock> blocks,
            Map<String, Set<String>> filter,
            ExportOptions options,
            OutputStream out) {
        for (String dimension : filter.keySet()) {
            if (!table.dimensions().contains(dimension)) {
                throw new BadInputException("The table %s cannot be filtered by '%s'. Its dimensions are: %s."
                        .formatted(table.label(), dimension, String.join(", ", table.dimensions())));
            }
        }
        switch (options.format()) {
            case CSV -> TextRows.csv(table, blocks, filter, out);
            case JSON -> TextRows.json(table, blocks, filter, out);
        }
    }
}
