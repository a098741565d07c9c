package org.vigente.formats.read.layout;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.ReferenceDay;

/**
 * What a table's titles say about its time.
 *
 * @param year the one year that they name, if they name no other
 * @param yearEnds the month in which they say that its years end, or 0
 * @param firstMonth with {@code lastMonth}, the part of a year that they name, or 0
 * @param doubtful a title that speaks of a fiscal year or of part of a year, or ""
 * @param day the one day of the year that they name, if they name no other
 */
public record TitleDates(
        @Nullable Integer year,
        int yearEnds,
        int firstMonth,
        int lastMonth,
        String doubtful,
        @Nullable MonthDay day) {
    private static final Pattern ABOUT_THE_FILE = Pattern.compile(
            "\\b(fuentes?|fontes?|sources?|notas?|notes?|elabora\\w+|export\\w+|modified|updated?|actualiza\\w+|atualiza\\w+|publi[sc]\\w+"
                    + "|released?|extracted|generated|generado|consultad[oa]|accessed|copyright|revisi[oa]n|revisao|edition|edicion)\\b.*|\\bbase \\d{4}");
    private static final Pattern YEAR = Pattern.compile("\\b(1[89]|2[01])\\d\\d\\b( \\d\\d\\b)?");
    private static final Pattern YEAR_ENDED = Pattern.compile(
            "\\b(?:years?|anos?|12 months|12 meses) (?:end(?:ed|ing)|to|(?:terminad|finalizad|cerrad|encerrad|find)os?|que terminan?)"
                    + "(?: (?:on|in|el|en|al|em|a|de|\\d\\d?(?:th|st)?))* ([a-z]+)");
    private static final Pattern FISCAL =
            Pattern.compile("\\b((fiscal|financial) years?|(anos?|ejercicios?) fisca(l|les|is))\\b");
    private static final Pattern PART = Pattern.compile(
            "\\b(year to date|mid \\d{4}|(first|second|third|fourth|prime(r|iro)|segundo|terce(r|iro)|[cq]uarto|i{1,3}|iv|[1-4](er|do|to|o|st|nd|rd|th)?) (quarter|half|trimestre|semestre)|q[1-4])\\b");

    public static TitleDates of(Collection<String> titles) {
        Set<String> years = new HashSet<>();
        int ends = 0;
        int first = 0;
        int last = 0;
        String doubtful = "";
        List<String> said = new ArrayList<>();
        for (String title : titles) {
            String words = ABOUT_THE_FILE.matcher(Labels.fold(title)).replaceAll("");
            YEAR.matcher(words).results().forEach(found -> years.add(found.group()));
            said.add(words);
            List<Integer> months = monthsIn(words);
            Matcher ended = YEAR_ENDED.matcher(words);
            if (ended.find() && Labels.month(ended.group(1)) > 0) {
                ends = Labels.month(ended.group(1));
            } else if (months.size() == 2 && months.get(0) == months.get(1) % 12 + 1) {
                ends = months.get(1);
            } else if (!months.isEmpty()
                    || FISCAL.matcher(words).find()
                    || PART.matcher(words).find()) {
                doubtful = title;
                boolean run = months.size() == 2 && months.get(0) < months.get(1);
                first = run ? months.get(0) : 0;
                last = run ? months.get(1) : 0;
            }
        }
        String only = years.size() == 1 ? years.iterator().next() : "";
        return new TitleDates(
                only.length() == 4 ? Integer.valueOf(only) : null,
                ends,
                first,
                last,
                ends > 0 ? "" : doubtful,
                ReferenceDay.in(said));
    }

    /** A short name, such as "mar" or "may", is a month only beside another. */
    private static List<Integer> monthsIn(String words) {
        List<String> names = Arrays.stream(words.split(" ", -1))
                .filter(word -> Labels.month(word) > 0)
                .toList();
        return names.size() == 1 && names.get(0).length() < 4
                ? List.of()
                : names.stream().map(Labels::month).toList();
    }
}
