package org.vigente.formats.read.spelling;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.CellText;

/** Periods that are neither a calendar year nor a month: quarters, half years, weeks and split years. */
public final class PeriodSpelling {
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(1[89]|2[01])\\d\\d(?!\\d)");
    private static final Pattern SPLIT =
            Pattern.compile("(?i)(?:FY ?)?([12]\\d{3}) ?[-/–—] ?(\\d\\d|\\d{4})(?: ?[*p]| ?\\(\\w\\))?");
    private static final List<String> ORDINALS =
            List.of("i|first|prime(ro?|iro)", "ii|second|segundo", "iii|third|terce(ro?|iro)", "iv|fourth|[cq]uarto");
    private static final Pattern QUARTER = numbered("q|t|k|qtr|quarter|trim|trimestre");
    private static final Pattern HALF = numbered("s|h|half|semester|semestre");
    private static final Pattern WEEK = numbered("w|sm|se|week|semana");

    private PeriodSpelling() {}

    /** A part of a year with its year, as 2020-Q1, 2020-S2 or 2020-W05; otherwise null. */
    public static @Nullable String withYear(String cell) {
        String words = Labels.fold(cell);
        Matcher year = YEAR.matcher(words);
        if (!year.find()) {
            return null;
        }
        String part = part(words.substring(0, year.start()) + " " + words.substring(year.end()));
        return part == null ? null : year.group() + "-" + part;
    }

    /** A part of any year, as Q1, S2 or W05; otherwise null. Week 99 is an unknown one. */
    public static @Nullable String part(String cell) {
        String words = Labels.fold(cell).replaceAll("\\b(de|del|of)\\b", " ").strip();
        for (int i = 0; i < ORDINALS.size(); i++) {
            words = words.replaceAll("\\b(" + ORDINALS.get(i) + ")\\b", Integer.toString(i + 1));
        }
        int quarter = number(QUARTER, words);
        int half = number(HALF, words);
        int week = number(WEEK, words);
        String[] ends = words.split(" (?:(?:a|to) )?", -1);
        if (ends.length == 2 && Labels.month(ends[0]) > 0) {
            int last = Labels.month(ends[1]);
            int length = last - Labels.month(ends[0]) + 1;
            quarter = length == 3 && last % 3 == 0 ? last / 3 : 0;
            half = length == 6 && last % 6 == 0 ? last / 6 : 0;
        }
        if (quarter >= 1 && quarter <= 4) {
            return "Q" + quarter;
        }
        if (half == 1 || half == 2) {
            return "S" + half;
        }
        return (week >= 1 && week <= 53) || week == 99 ? (week < 10 ? "W0" : "W") + week : null;
    }

    /** Two years in a row, such as 2005-06, as 2005/2006; otherwise null. */
    public static @Nullable String splitYear(String cell) {
        Matcher years = SPLIT.matcher(CellText.shown(cell));
        if (!years.matches()) {
            return null;
        }
        int next = Integer.parseInt(years.group(1)) + 1;
        return Integer.toString(next).endsWith(years.group(2)) ? years.group(1) + "/" + next : null;
    }

    /** Whether the cell is a date or a period, but no bare number. */
    public static boolean isPeriod(String cell) {
        return YEAR.matcher(cell).find()
                && NumberSpelling.whole(cell) == null
                && !cell.matches("\\d{4}[-./ ]\\d|[\\d]*[.,]\\d*")
                && (splitYear(cell) != null
                        || withYear(cell) != null
                        || Objects.requireNonNullElse(DateSpelling.iso(cell, DateSpelling.DateOrder.DMY), "")
                                        .length()
                                > 4);
    }

    private static Pattern numbered(String unit) {
        return Pattern.compile(
                "(?:" + unit + ") *(\\d\\d?)|(\\d\\d?) ?(?:er|ro|do|to|o|st|nd|rd|th)? *(?:" + unit + ")");
    }

    private static int number(Pattern pattern, String words) {
        Matcher found = pattern.matcher(words);
        return found.matches() ? Integer.parseInt(found.group(found.group(1) == null ? 2 : 1)) : 0;
    }
}
