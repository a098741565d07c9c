package org.vigente.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;

/**
 * A tidy table that a study names. Whoever builds it has made it canonical: English column names, {@code female} and
 * {@code male}, an age as its lowest year, plain decimals, and "" for an empty cell. The file's name and row numbers
 * serve messages and are outside the digest.
 */
public final class DataTable {
    private final String file;
    private final List<String> names;
    private final List<CodedColumn> columns;
    private final Map<String, CodedColumn> byName = new HashMap<>();
    private final int[] fileRows;
    private final Digest digest;

    private record CodedColumn(List<String> words, double[] numbers, int[] codes) {
        static CodedColumn of(List<String> words, int[] codes) {
            return new CodedColumn(
                    words, words.stream().mapToDouble(DataTable::parse).toArray(), codes);
        }
    }

    private DataTable(String file, List<String> names, List<CodedColumn> columns, int[] fileRows) {
        this.file = file;
        this.names = List.copyOf(names);
        this.columns = List.copyOf(columns);
        this.fileRows = fileRows;
        for (int i = 0; i < names.size(); i++) {
            byName.putIfAbsent(names.get(i), columns.get(i));
        }
        var content = new Encoder();
        writeContent(content);
        this.digest = content.toDigest();
    }

    public String file() {
        return file;
    }

    public List<String> columns() {
        return names;
    }

    public int size() {
        return fileRows.length;
    }

    public boolean has(String column) {
        return byName.containsKey(column);
    }

    public Digest digest() {
        return digest;
    }

    /** Fails, naming the file and its columns, unless it has all of these. */
    public DataTable require(String... wanted) {
        for (String column : wanted) {
            if (!has(column)) {
                throw BadInputException.of("settings.no-column", file, column, wanted, names);
            }
        }
        return this;
    }

    public String text(int row, String column) {
        CodedColumn values = column(column);
        return values.words().get(values.codes()[row]);
    }

    public boolean isEmpty(int row, String column) {
        return text(row, column).isEmpty();
    }

    public double number(int row, String column) {
        CodedColumn values = column(column);
        double value = values.numbers()[values.codes()[row]];
        if (Double.isNaN(value)) {
            throw invalid(row, column, Message.of("settings.write-number"));
        }
        return value;
    }

    public int integer(int row, String column) {
        double value = number(row, column);
        if (value != (int) value) {
            throw invalid(row, column, Message.of("settings.write-whole-number"));
        }
        return (int) value;
    }

    /** The error for one cell: its place, its content and the fix. */
    public BadInputException invalid(int row, String column, Message fix) {
        return isEmpty(row, column)
                ? BadInputException.of("study.cell-empty", file, fileRows[row], column, fix)
                : BadInputException.of("study.cell-unusable", file, fileRows[row], column, text(row, column), fix);
    }

    void writeTo(Encoder out) {
        writeContent(out.text(file));
        for (int row : fileRows) {
            out.integer(row);
        }
    }

    static DataTable readFrom(Decoder in) {
        String file = in.text();
        List<String> names = in.texts();
        int size = in.count();
        List<CodedColumn> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            List<String> words = in.texts();
            var codes = new int[size];
            Arrays.setAll(codes, row -> (int) in.between(0, words.size() - 1L));
            columns.add(CodedColumn.of(words, codes));
        }
        return new DataTable(file, names, columns, integers(in, size));
    }

    private void writeContent(Encoder out) {
        out.texts(names).integer(size());
        for (CodedColumn column : columns) {
            out.texts(column.words());
            for (int code : column.codes()) {
                out.integer(code);
            }
        }
    }

    private CodedColumn column(String name) {
        CodedColumn column = byName.get(name);
        return column != null ? column : require(name).column(name);
    }

    private static int[] integers(Decoder in, int size) {
        var values = new int[size];
        Arrays.setAll(values, i -> in.integer());
        return values;
    }

    private static double parse(String word) {
        if (word.isEmpty() || !Character.isDigit(word.charAt(word.length() - 1))) {
            return Double.NaN;
        }
        try {
            double value = Double.parseDouble(word) + 0.0;
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** Collects rows. */
    public static final class TableBuilder {
        private final String file;
        private final List<String> names;
        private final List<List<String>> words = new ArrayList<>();
        private final List<Map<String, Integer>> dictionaries = new ArrayList<>();
        private final int[][] codes;
        private int[] fileRows = new int[64];
        private int size;

        public TableBuilder(String file, List<String> columns) {
            this.file = file;
            this.names = List.copyOf(columns);
            this.codes = new int[columns.size()][fileRows.length];
            for (int i = 0; i < columns.size(); i++) {
                words.add(new ArrayList<>());
                dictionaries.add(new HashMap<>());
            }
        }

        /** Adds a row, with its number in the file and one value for each column. */
        public TableBuilder add(int fileRow, String... values) {
            if (size == fileRows.length) {
                fileRows = Arrays.copyOf(fileRows, 2 * size);
                Arrays.setAll(codes, i -> Arrays.copyOf(codes[i], 2 * size));
            }
            for (int i = 0; i < codes.length; i++) {
                List<String> known = words.get(i);
                codes[i][size] = dictionaries.get(i).computeIfAbsent(values[i], word -> {
                    known.add(word);
                    return known.size() - 1;
                });
            }
            fileRows[size++] = fileRow;
            return this;
        }

        public DataTable build() {
            List<CodedColumn> columns = new ArrayList<>();
            for (int i = 0; i < codes.length; i++) {
                columns.add(CodedColumn.of(List.copyOf(words.get(i)), Arrays.copyOf(codes[i], size)));
            }
            return new DataTable(file, names, columns, Arrays.copyOf(fileRows, size));
        }
    }
}
