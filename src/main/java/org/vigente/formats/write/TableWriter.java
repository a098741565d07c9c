package org.vigente.formats.write;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.StreamSupport;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.formats.write.sdmx.SdmxCsv;
import org.vigente.formats.write.sdmx.SdmxQuery;
import org.vigente.formats.write.sdmx.SdmxStructure;
import org.vigente.formats.write.sdmx.SdmxXml;
import org.vigente.formats.write.text.TextRows;
import org.vigente.formats.write.workbook.Workbooks;
import org.vigente.publication.rounding.WholePersons;

/** The one writer of every table, so that a file, a download and a command's output are the same bytes. */
public final class TableWriter {
    private static final List<ResultTable> BULKY = List.of(ResultTable.LIFE_TABLES, ResultTable.FERTILITY_RATES);

    private TableWriter() {}

    /** The tables with these labels, each once; with none, all but the bulky ones. */
    public static List<ResultTable> tablesNamed(List<String> labels) {
        return labels.isEmpty()
                ? Arrays.stream(ResultTable.values())
                        .filter(table -> !BULKY.contains(table))
                        .toList()
                : labels.stream()
                        .map(String::strip)
                        .map(ResultTable::of)
                        .distinct()
                        .toList();
    }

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
        write(table, blocks, UnaryOperator.identity(), filter, options, out);
    }

    /** The same, with each block passed through {@code shown} once it is rounded, which may withhold figures. */
    public static void write(
            ResultTable table,
            Iterable<ResultBlock> blocks,
            UnaryOperator<ResultBlock> shown,
            Map<String, Set<String>> filter,
            ExportOptions options,
            OutputStream out) {
        for (String dimension : filter.keySet()) {
            if (!table.dimensions().contains(dimension)) {
                throw BadInputException.of("export.unknown-dimension", table.label(), dimension, table.dimensions());
            }
        }
        options.format().require(table);
        Iterable<ResultBlock> whole =
                options.wholePersons() ? () -> new WholePersons(blocks.iterator(), options.parents()) : blocks;
        Iterable<ResultBlock> rows = through(shown, whole);
        switch (options.format()) {
            case CSV -> TextRows.csv(table, rows, filter, out);
            case JSON -> TextRows.json(table, rows, filter, out);
            case SDMX ->
                SdmxCsv.VERSION_2.write(
                        SdmxQuery.everything(table), rows, filter, options.study(), options.version(), out);
            case SDMX_ML ->
                SdmxXml.write(SdmxQuery.everything(table), rows, filter, options.study(), options.version(), out);
            case SDMX_STRUCTURE -> SdmxStructure.write(table, blocks, filter, out);
            case XLSX -> Workbooks.tidy(table, rows, filter, out);
            case PUBLICATION ->
                throw new IllegalArgumentException("A publication holds several tables: see PublicationWorkbook");
        }
    }

    /** The blocks, each changed as it is read. */
    public static Iterable<ResultBlock> through(UnaryOperator<ResultBlock> change, Iterable<ResultBlock> blocks) {
        return () ->
                StreamSupport.stream(blocks.spliterator(), false).map(change).iterator();
    }
}
