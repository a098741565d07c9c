package org.vigente.formats.read.spelling;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.CellText;

/** Gathers the evidence for whether a column's dates put the day or the month first, and reads them. */
public final class DateSpelling {
    private static final Pattern TIME = Pattern.compile("(?i)[T ,]+\\d{1,2}:\\d\\d.*$");
    private static final Pattern WORD_EDGE = Pattern.compile("(?<=\\d)(?=[a-z])|(?<=[a-z])(?=\\d)| ");
    private static final Pattern FILLER = Pattern.compile("de|del|of|m|st|nd|rd|th|o");
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final int MOST_REMEMBERED = 50_000;
    /** A year of two digits below this is of the 2000s. */
    private static final int PIVOT = 50;

    private final Set<String> seen = new HashSet<>();
    private final Map<DateOrder, Long> only = new EnumMap<>(DateOrder.class);
    private @Nullable String doubtful;

    public enum DateOrder {
        DMY,
        MDY
    }

    public void see(String cell) {
        if (seen.contains(cell) || (cell.length() == 10 && cell.charAt(4) == '-')) {
            return;
        }
        if (seen.size() < MOST_REMEMBERED) {
            seen.add(cell);
        }
        String dayFirst = iso(cell, DateOrder.DMY);
        String monthFirst = iso(cell, DateOrder.MDY);
        if ((dayFirst == null) != (monthFirst == null)) {
            only.merge(dayFirst == null ? DateOrder.MDY : DateOrder.DMY, 1L, Long::sum);
        } else if (dayFirst != null && !dayFirst.equals(monthFirst) && doubtful == null) {
            doubtful = CellText.shown(cell);
        }
    }

    /** How many different values can be read in this order alone. */
    public long needing(DateOrder order) {
        return only.getOrDefault(order, 0L);
    }

    /** A value such as 01/02/2024, which reads either way. */
    public @Nullable String doubtful() {
        return doubtful;
    }

    /** ISO text at the precision given (a day, a month or a year), "" for an unknown date, or null for no date. */
    public static @Nullable String iso(String cell, DateOrder order) {
        String text = TIME.matcher(CellText.shown(cell)).replaceFirst("");
        if (Labels.isMissing(text) || text.matches("9{4}([-/]?99){0,2}|(99/){2}9{4}|0{4}([-/]?00){0,2}")) {
            return "";
        }
        if (text.matches("\\d{5}([.,]\\d+)?")) {
            return SPREADSHEET_DAY_ZERO
                    .plusDays(Integer.parseInt(text, 0, 5, 10))
                    .toString();
        }
        if (text.matches("\\d{6,8}(\\.0)?")) {
            return compact(text.replace(".0", ""), order);
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (String word : WORD_EDGE.split(Labels.fold(text), -1)) {
            if (word.matches("\\d{1,4}")) {
                numbers.add(word);
            } else if (month == 0 && Labels.month(word) > 0) {
                month = Labels.month(word);
            } else if (!FILLER.matcher(word).matches()) {
                return null;
            }
        }
        return numbers.isEmpty() ? null : month > 0 ? named(numbers, month) : numeric(numbers, order);
    }

    private static @Nullable String named(List<String> numbers, int month) {
        if (numbers.size() > 2) {
            return null;
        }
        int yearAt = numbers.get(0).length() == 4 ? 0 : numbers.size() - 1;
        return of(
                year(numbers.get(yearAt)), month, numbers.size() == 1 ? 0 : Integer.parseInt(numbers.get(1 - yearAt)));
    }

    private static @Nullable String numeric(List<String> numbers, DateOrder order) {
        int[] parts = numbers.stream().mapToInt(Integer::parseInt).toArray();
        boolean yearFirst = numbers.get(0).length() == 4;
        if (parts.length > 3
                || (parts.length < 3
                        && !yearFirst
                        && numbers.get(parts.length - 1).length() != 4)) {
            return null;
        }
        if (yearFirst) {
            return of(parts[0], parts.length > 1 ? parts[1] : 0, parts.length > 2 ? parts[2] : 0);
        }
        if (parts.length == 2) {
            return of(parts[1], parts[0], 0);
        }
        int year = year(numbers.get(2));
        return order == DateOrder.DMY ? of(year, parts[1], parts[0]) : of(year, parts[0], parts[1]);
    }

    /** yyyymm, yyyymmdd, or a day and a month before the year, perhaps without their leading zero. */
    private static @Nullable String compact(String digits, DateOrder order) {
        int whole = Integer.parseInt(digits);
        if (digits.length() == 6) {
            return of(whole / 100, whole % 100, 0);
        }
        // The middle digits of ddmmyyyy are a century, which is no month, so the two forms never collide.
        if (digits.length() == 8 && whole / 100 % 100 <= 12) {
            return of(whole / 10_000, whole / 100 % 100, whole % 100);
        }
        int first = whole / 1_000_000;
        int second = whole / 10_000 % 100;
        return order == DateOrder.DMY ? of(whole % 10_000, second, first) : of(whole % 10_000, first, second);
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() != 2 ? year : year + (year < PIVOT ? 2000 : 1900);
    }

    /** Registries write an unknown month or day as 0 or 99. */
    private static @Nullable String of(int year, int month, int day) {
        if (year < 1500 || year > 2500) {
            return null;
        }
        try {
            if (month == 0 || month == 99) {
                return day == 0 || day == 99 ? Integer.toString(year) : null;
            }
            YearMonth yearMonth = YearMonth.of(year, month);
            return day == 0 || day == 99
                    ? yearMonth.toString()
                    : yearMonth.atDay(day).toString();
        } catch (DateTimeException e) {
            return null;
        }
    }
}
