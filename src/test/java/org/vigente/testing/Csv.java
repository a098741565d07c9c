package org.vigente.testing;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A clean CSV table of expected figures, read without the product's own reader. */
public record Csv(List<String> header, List<String[]> rows) {
    public static Csv read(Path file) {
        try {
            return parse(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Csv parse(String text) {
        var settings = new CsvParserSettings();
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setLineSeparatorDetectionEnabled(true);
        List<String[]> all = new CsvParser(settings).parseAll(new StringReader(text));
        return new Csv(List.of(all.get(0)), all.subList(1, all.size()));
    }

    public Csv where(String column, Object value) {
        int index = index(column);
        String wanted = value.toString();
        return new Csv(
                header, rows.stream().filter(row -> row[index].equals(wanted)).toList());
    }

    public List<String> texts(String column) {
        int index = index(column);
        return rows.stream().map(row -> row[index]).toList();
    }

    /** The column as numbers, with NaN for an empty cell. */
    public double[] numbers(String column) {
        return texts(column).stream()
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                .toArray();
    }

    public double sum(String column) {
        double sum = 0;
        for (double value : numbers(column)) {
            sum += value;
        }
        return sum;
    }

    /** The column's value in the table's only row. */
    public double only(String column) {
        if (rows.size() != 1) {
            throw new AssertionError("Expected one row, but there are " + rows.size());
        }
        return numbers(column)[0];
    }

    private int index(String column) {
        int index = header.indexOf(column);
        if (index < 0) {
            throw new AssertionError("No column " + column + " in " + header);
        }
        return index;
    }
}
