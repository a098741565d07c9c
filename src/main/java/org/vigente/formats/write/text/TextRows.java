package org.vigente.formats.write.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;
import org.vigente.formats.json.JsonText;

/** Streams a table as CSV or JSON. */
public final class TextRows {
    private static final int BUFFER = 1 << 15;
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();
    private boolean anyRow;

    private TextRows(OutputStream out) {
        this.out = out;
    }

    public static void csv(
            ResultTable table, Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, OutputStream out) {
        var rows = new TextRows(out);
        List<String> names = table.columns().stream().map(TableColumn::label).toList();
        rows.text.append(String.join(",", names));
        var before = new String[names.size()];
        for (int i = 0; i < before.length; i++) {
            before[i] = i == 0 ? "\n" : ",";
        }
        rows.write(table, blocks, filter, before, "", "", TextRows::csvField);
        rows.text.append('\n');
        rows.flush();
    }

    public static void json(
            ResultTable table, Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, OutputStream out) {
        var rows = new TextRows(out);
        rows.text.append('[');
        var before = new String[table.columns().size()];
        for (int i = 0; i < before.length; i++) {
            before[i] = (i == 0 ? "\n{\"" : ",\"") + table.columns().get(i).label() + "\":";
        }
        rows.write(table, blocks, filter, before, "},", "null", JsonText::quoted);
        rows.text.append(rows.anyRow ? "}\n]\n" : "]\n");
        rows.flush();
    }

    /** A field of CSV. An apostrophe keeps a spreadsheet from running text as a formula. */
    public static String csvField(String label) {
        String safe = !label.isEmpty() && FORMULA_STARTS.indexOf(label.charAt(0)) >= 0 ? "'" + label : label;
        return safe.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    private void write(
            ResultTable table,
            Iterable<ResultBlock> blocks,
            Map<String, Set<String>> filter,
            String[] before,
            String between,
            String withheld,
            UnaryOperator<String> quote) {
        TableColumn.Type[] types =
                table.columns().stream().map(TableColumn::type).toArray(TableColumn.Type[]::new);
        Map<String, String> quoted = new HashMap<>();
        for (ResultBlock block : blocks) {
            block.forEachRow(filter, (labels, row) -> {
                text.append(anyRow ? between : "");
                anyRow = true;
                int dimension = 0;
                int figure = 0;
                for (int i = 0; i < types.length; i++) {
                    text.append(before[i]);
                    switch (types[i]) {
                        case FIGURE -> figure(block.figure(figure++, row), withheld);
                        case INTEGER -> text.append(labels[dimension++]);
                        case TEXT -> text.append(quoted.computeIfAbsent(labels[dimension++], quote));
                    }
                }
                if (text.length() > BUFFER) {
                    flush();
                }
            });
        }
    }

    private void figure(double value, String withheld) {
        if (Double.isNaN(value)) {
            text.append(withheld);
        } else {
            Figures.append(value, text);
        }
    }

    private void flush() {
        try {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            out.flush();
            text.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
