package org.vigente.files.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Cell;
import org.vigente.observation.Names;

/** A table as rows of canonical values under canonical names. It streams, and may be read more than once. */
public final class TidyTable {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
    private static final Pattern TEXT = Pattern.compile("region|origin|destination|parent|name|.*code|post|citizen");
    private static final Map<String, String> ALIASES =
            Map.of("event_month", "event_date", "registration_month", "registration_date");
    private static final int MOST_PROBLEMS = 50;

    private final Path path;
    private final String file;
    private final Map<String, String> where;
    private final List<String> columns = new ArrayList<>();

    /** Receives a row, and throws {@link BadCell} to have it reported. */
    @FunctionalInterface
    public interface RowVisitor {
        void visit(int row, String[] values);
    }

    public TidyTable(Path path, String file, Map<String, String> where) {
        this.path = path;
        this.file = file;
        this.where = where;
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(file + ": there is no such file. Check its name and its folder.");
        }
        scan(
                true,
                (row, names) -> Arrays.stream(names)
                        .map(name -> name.replace("\uFEFF", "").toLowerCase(Locale.ROOT))
                        .forEach(name -> columns.add(ALIASES.getOrDefault(name, name))));
        for (String column : where.keySet()) {
            if (!columns.contains(column)) {
                throw new BadInputException("%s has no column '%s' to filter by. It has: %s."
                        .formatted(file, column, String.join(", ", columns)));
            }
        }
    }

    public String file() {
        return file;
    }

    public List<String> columns() {
        return List.copyOf(columns);
    }

    /** The distinct ages in a column. */
    public SortedSet<Integer> ages(String column) {
        SortedSet<Integer> ages = new TreeSet<>();
        int at = columns.indexOf(column);
        forEach((row, values) -> {
            if (!values[at].isEmpty()) {
                ages.add(Integer.valueOf(values[at]));
            }
        });
        return ages;
    }

    /** Visits every row, then reports the bad ones together. */
    public void forEach(RowVisitor visitor) {
        List<String> problems = new ArrayList<>();
        scan(false, (row, cells) -> {
            var values = new String[columns.size()];
            try {
                Arrays.setAll(values, i -> canonical(columns.get(i), i < cells.length ? cells[i] : ""));
                if (where.entrySet().stream()
                        .allMatch(test -> Names.key(values[columns.indexOf(test.getKey())])
                                .equals(Names.key(test.getValue())))) {
                    visitor.visit(row, values);
                }
            } catch (BadCell bad) {
                if (problems.size() < MOST_PROBLEMS) {
                    problems.add("%s, row %d, %s: %s".formatted(file, row, bad.column(), bad.getMessage()));
                }
            }
        });
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    private void scan(boolean header, RowVisitor visitor) {
        var settings = new CsvParserSettings();
        settings.setLineSeparatorDetectionEnabled(true);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setReadInputOnSeparateThread(false);
        var parser = new CsvParser(settings);
        try (Reader in = new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8)) {
            parser.beginParsing(in);
            String[] cells = parser.parseNext();
            if (cells != null && header) {
                visitor.visit(1, cells);
                return;
            }
            while ((cells = parser.parseNext()) != null) {
                visitor.visit((int) parser.getContext().currentRecord(), cells);
            }
        } catch (TextParsingException e) {
            throw new BadInputException(file + ", row " + (e.getLineIndex() + 1) + ": this cannot be read as CSV.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String canonical(String column, String value) {
        if (value.isEmpty() || TEXT.matcher(column).matches()) {
            return value;
        }
        if (column.equals("sex")) {
            String sex = value.toLowerCase(Locale.ROOT);
            if (!List.of("female", "male", "both", "unknown").contains(sex)) {
                throw new BadCell(column, value, "Write female, male, both or unknown.");
            }
            return sex;
        }
        if (value.equalsIgnoreCase("unknown")) {
            return "";
        }
        if (column.endsWith("_date")) {
            return date(column, value);
        }
        String plain = DECIMAL.matcher(value).matches()
                ? new BigDecimal(value).stripTrailingZeros().toPlainString()
                : value;
        if ((column.equals("age") || column.equals("mother_age"))
                && (!plain.matches("\\d{1,3}") || Integer.parseInt(plain) > Cell.MAX_AGE)) {
            throw new BadCell(column, value, "Write an age from 0 to 130.");
        }
        return plain;
    }

    private static String date(String column, String value) {
        try {
            return switch (value.length()) {
                case 4 -> Year.parse(value).toString();
                case 7 -> YearMonth.parse(value).toString();
                default -> LocalDate.parse(value).toString();
            };
        } catch (DateTimeException e) {
            throw new BadCell(column, value, "Write a date, such as 2019-03-31.");
        }
    }
}
