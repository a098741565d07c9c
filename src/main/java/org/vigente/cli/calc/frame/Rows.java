package org.vigente.cli.calc.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.study.DataTable;

/** The rows of one population in a table, read as arrays. Every error names the file, and the row where it can. */
public final class Rows {

    private final DataTable table;
    private final List<Integer> rows;
    private final Map<String, String> keys;

    private Rows(DataTable table, List<Integer> rows, Map<String, String> keys) {
        this.table = table;
        this.rows = rows;
        this.keys = keys;
    }

    public static Rows of(DataTable table) {
        return new Rows(table, IntStream.range(0, table.size()).boxed().toList(), Map.of());
    }

    /** One part for each combination of values in these columns, in the order of the file. */
    public List<Rows> split(List<String> columns) {
        Map<Map<String, String>, List<Integer>> parts = new LinkedHashMap<>();
        for (int row : rows) {
            Map<String, String> key = new LinkedHashMap<>(keys);
            columns.forEach(column -> key.put(column, table.text(row, column)));
            parts.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
        }
        return parts.entrySet().stream()
                .map(part -> new Rows(table, part.getValue(), part.getKey()))
                .toList();
    }

    /** In rising order of a column of whole numbers, none of which may repeat. */
    public Rows sortedBy(String column) {
        List<Integer> sorted = new ArrayList<>(rows);
        sorted.sort(Comparator.comparingInt(row -> table.integer(row, column)));
        for (int i = 1; i < sorted.size(); i++) {
            if (table.integer(sorted.get(i), column) == table.integer(sorted.get(i - 1), column)) {
                throw table.invalid(sorted.get(i), column, Message.of("calc.repeated"));
            }
        }
        return new Rows(table, sorted, keys);
    }

    /** In order of age from 0, in groups of any widths. */
    public Rows ageGroups() {
        Rows sorted = sortedBy("age");
        if (sorted.ages()[0] != 0) {
            throw sorted.invalid(0, "age", Message.of("calc.ages-from-zero"));
        }
        return sorted;
    }

    /** In order of a column that goes up in equal steps from {@code first}, with no gap. */
    public Rows steps(String column, int first, int step) {
        Rows sorted = sortedBy(column);
        int[] values = sorted.integers(column);
        for (int i = 0; i < values.length; i++) {
            if (values[i] != first + i * step) {
                throw sorted.invalid(i, column, Message.of("calc.uneven-steps", step, first, first + i * step));
            }
        }
        return sorted;
    }

    /** The same from the column's lowest value, in the step between its two lowest. */
    public Rows evenSteps(String column) {
        int[] values = sortedBy(column).integers(column);
        return steps(column, values[0], values.length > 1 ? values[1] - values[0] : 1);
    }

    public Rows singleAges() {
        return steps("age", 0, 1);
    }

    public int size() {
        return rows.size();
    }

    public boolean has(String column) {
        return table.has(column);
    }

    public List<String> columns() {
        return table.columns();
    }

    /** The first of these columns that the table has. */
    public String either(String... columns) {
        return Arrays.stream(columns)
                .filter(table::has)
                .findFirst()
                .orElseThrow(() -> BadInputException.of(
                        "calc.no-column",
                        table.file(),
                        Arrays.stream(columns)
                                .map(Message::verbatim)
                                .reduce((some, next) -> Message.or(List.of(some, next)))
                                .orElseThrow(),
                        table.columns()));
    }

    public String text(int index, String column) {
        return table.text(rows.get(index), column);
    }

    public double number(int index, String column) {
        return table.number(rows.get(index), column);
    }

    public int[] ages() {
        return integers("age");
    }

    public int[] integers(String column) {
        return rows.stream().mapToInt(row -> table.integer(row, column)).toArray();
    }

    public double[] numbers(String column) {
        return rows.stream().mapToDouble(row -> table.number(row, column)).toArray();
    }

    public double[] counts(String column) {
        return upTo(column, Double.MAX_VALUE);
    }

    public double[] upTo(String column, double most) {
        double[] values = numbers(column);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0) {
                throw invalid(i, column, Message.of("calc.negative"));
            }
            if (values[i] > most) {
                throw invalid(i, column, Message.of("calc.too-large", Sheet.plain(most)));
            }
        }
        return values;
    }

    public Sex sex(CalcSettings settings) {
        if (!has("sex")) {
            return settings.choice("sex", Sex.values(), Sex::label);
        }
        for (Sex sex : Sex.values()) {
            if (sex.label().equals(text(0, "sex"))) {
                return sex;
            }
        }
        if (settings.has("sex")) {
            return settings.choice("sex", Sex.values(), Sex::label);
        }
        throw invalid(0, "sex", Message.of("calc.which-sex"));
    }

    public Map<String, String> keys() {
        return keys;
    }

    /** The file, and which of its populations this is. */
    String place() {
        return table.file()
                + keys.entrySet().stream()
                        .map(key -> ", " + key.getKey() + " " + key.getValue())
                        .collect(Collectors.joining());
    }

    public BadInputException invalid(int index, String column, Message fix) {
        return table.invalid(rows.get(index), column, fix);
    }

    public BadInputException invalid(Message problem) {
        return BadInputException.of("calc.at", place(), problem);
    }
}
