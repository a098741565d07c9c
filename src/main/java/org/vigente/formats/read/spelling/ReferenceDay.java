package org.vigente.formats.read.spelling;

import java.time.Month;
import java.time.MonthDay;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The day of the year on which people are counted, as a title or a header words it. */
public final class ReferenceDay {
    private static final String ORDINAL = "\\b(\\d\\d?)(?:st|nd|rd|th|er|ro|o)?";
    private static final Pattern DAY_FIRST = Pattern.compile(ORDINAL + " (?:de |of )?([a-z]{3,})");
    private static final Pattern MONTH_FIRST = Pattern.compile("\\b([a-z]{3,}) " + ORDINAL + "\\b");
    private static final Pattern START =
            Pattern.compile("\\b((start|beginning) of (the )?year|inicio del? ano|01 01|1 (janu|janv|genn)[a-z]+)\\b");
    private static final Pattern MIDDLE =
            Pattern.compile("\\b(mid ?year|mid(?= \\d{4})|(mitad|mediados) del? ano|30 06)\\b");
    private static final Pattern END =
            Pattern.compile("\\b(year end|end of (the )?year|fin(al)? del? ano|31 12|31 de[cz]emb[a-z]+)\\b");

    private ReferenceDay() {}

    /** The one day that these texts name; null if they name none, or several. */
    public static @Nullable MonthDay in(Collection<String> texts) {
        Set<MonthDay> days = new HashSet<>();
        texts.forEach(text -> take(text, days));
        return days.size() == 1 ? days.iterator().next() : null;
    }

    /** Whether a header is a word for the population with its day, as "Population on 1 January" is. */
    public static boolean datesPopulation(String header) {
        Set<MonthDay> days = new HashSet<>();
        String rest = take(Columns.words(header), days).replaceAll("\\b(on|at|as|al?|am|au|op|pr|estimates?)\\b", " ");
        return days.size() == 1 && "population".equals(Columns.recognise(rest));
    }

    /** Collects a text's days, and gives its other words. */
    private static String take(String text, Set<MonthDay> days) {
        String words = Labels.fold(text);
        for (Pattern order : List.of(DAY_FIRST, MONTH_FIRST)) {
            int dayAt = order.equals(DAY_FIRST) ? 1 : 2;
            words = order.matcher(words).replaceAll(found -> {
                int month = Labels.month(found.group(3 - dayAt));
                int day = Integer.parseInt(found.group(dayAt));
                if (month == 0 || day == 0 || day > Month.of(month).maxLength()) {
                    return found.group();
                }
                days.add(MonthDay.of(month, day));
                return "";
            });
        }
        words = take(START.matcher(words), MonthDay.of(1, 1), days);
        words = take(MIDDLE.matcher(words), MonthDay.of(6, 30), days);
        return take(END.matcher(words), MonthDay.of(12, 31), days);
    }

    private static String take(Matcher phrase, MonthDay day, Set<MonthDay> days) {
        if (phrase.find()) {
            days.add(day);
        }
        return phrase.replaceAll("");
    }
}
