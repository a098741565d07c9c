package org.vigente.cli.calc.frame;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.JsonText;
import org.vigente.formats.write.text.TextRows;

/** The table that a calculation prints. Figures have 15 significant digits; one that does not exist is left empty. */
public final class Sheet {
    private static final MathContext DIGITS = new MathContext(15);
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|[1-9]\\d{0,8}");

    private final Set<String> columns = new LinkedHashSet<>();
    private final List<SheetLine> rows = new ArrayList<>();
    private final List<Message> warnings = new ArrayList<>();
    private Map<String, String> keys = Map.of();
    private String place = "";

    private record Value(String text, boolean number) {}

    /** A row being filled. */
    public final class SheetLine {
        private final Map<String, Value> values = new LinkedHashMap<>();

        public SheetLine put(String column, double figure) {
            return put(column, new Value(Double.isFinite(figure) ? plain(figure) : "", true));
        }

        public SheetLine put(String column, String text) {
            return put(column, new Value(text, WHOLE_NUMBER.matcher(text).matches() && !column.equals("region")));
        }

        private SheetLine put(String column, Value value) {
            columns.add(column);
            values.put(column, value);
            return this;
        }

        private Value get(String column) {
            return values.getOrDefault(column, new Value("", false));
        }
    }

    public Sheet() {}

    public static String plain(double figure) {
        return new BigDecimal(figure, DIGITS).stripTrailingZeros().toPlainString();
    }

    /** The rows and warnings that follow are about this population. */
    public void begin(Rows population) {
        keys = population.keys();
        place = population.place();
    }

    public SheetLine row() {
        var row = new SheetLine();
        keys.forEach(row::put);
        rows.add(row);
        return row;
    }

    /** One row for each single age from 0. */
    public void byAge(String column, double[] figures) {
        for (int age = 0; age < figures.length; age++) {
            row().put("age", age).put(column, figures[age]);
        }
    }

    public void warn(Message warning) {
        warnings.add(Message.of("calc.at", place, warning));
    }

    public List<Message> warnings() {
        return List.copyOf(warnings);
    }

    public void writeCsv(PrintWriter out) {
        out.print(columns.stream().map(TextRows::csvField).collect(Collectors.joining(",", "", "\n")));
        for (SheetLine row : rows) {
            out.print(columns.stream()
                    .map(row::get)
                    .map(value -> value.number() ? value.text() : TextRows.csvField(value.text()))
                    .collect(Collectors.joining(",", "", "\n")));
        }
        out.flush();
    }

    public void writeJson(PrintWriter out) {
        String before = "\n";
        out.print('[');
        for (SheetLine row : rows) {
            out.print(columns.stream()
                    .map(column -> JsonText.quoted(column) + ":" + json(row.get(column)))
                    .collect(Collectors.joining(",", before + "{", "}")));
            before = ",\n";
        }
        out.print("\n]\n");
        out.flush();
    }

    private static String json(Value value) {
        if (value.text().isEmpty()) {
            return "null";
        }
        return value.number() ? value.text() : JsonText.quoted(value.text());
    }
}
