package org.vigente.formats.read.spelling;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Cell;

/**
 * An age as a table labels it.
 *
 * @param span the width in years, {@link Cell#OPEN}, or {@link #UNSTATED} for a bare number
 */
public record AgeGroup(int age, int span) {
    public static final int UNSTATED = -1;
    public static final int HOURS_A_YEAR = 365 * 24;
    /** Eurostat's open group, which starts where the other ages end. */
    public static final String OPEN_ENDED = "Y_OPEN";

    private static final Pattern FILLER = Pattern.compile(
            "\\b(anos?|years?|yrs?|old|of age|de edad|de idade|cumplidos|aged?|edad|idade|ar|ans?|jahre?)\\b|^de |^y ?(?=\\d|lt|ge)");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,3})(?: | ?(?:a|al|to|ate|t) ?)(\\d{1,3})");
    private static final Pattern OPEN = Pattern.compile(
            "(\\d{1,3}) ?(?:plus|(?:(?:y|e|o|ou|and|or) ?)?(?:mas|mais|over|more|older|above|up|plus))|ge ?(\\d{1,3})");
    private static final Pattern ABOVE = Pattern.compile("(?:mas de|mais de|mayor(?:es)? de|over|gt) ?(\\d{1,3})");
    private static final Pattern BELOW =
            Pattern.compile("(?:menos de|menor(?:es)?(?: de| a| que)?|under|less than|lt) ?(\\d{1,3}|un|um|one)");
    private static final Pattern UP_TO = Pattern.compile(
            "(?:hasta|ate|up to|le) ?(\\d{1,3})|(\\d{1,3}) (?:y|e|o|ou|and|or) (?:menos|under|less|younger)");
    private static final Pattern INFANT = Pattern.compile(
            "(?:[a-z ]+|\\d+ (?:dias? |days? )?(?:a |to )?)?(?:\\d+ ?(?:dias?|days?|horas?|hours?)|(?:\\d|1[01]) ?(?:mes(?:es)?|months?))");

    private static final Pattern YEAR_OF_LIFE = Pattern.compile("in (\\d{1,3})(?:st|nd|rd|th)");
    private static final Pattern DATE_LIKE =
            Pattern.compile("\\d\\d?[-/ ]\\p{L}{3,4}\\.?|\\p{L}{3,4}\\.?[-/ ]\\d\\d|\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern DASHED = Pattern.compile("(\\d{1,3}) ?[-–]");
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,4}) ?([hdm])?");

    /** The group that a spreadsheet took for a date, as it takes 5-9 for 9 May; otherwise null. */
    public static @Nullable AgeGroup fromDate(String cell) {
        if (!DATE_LIKE.matcher(cell).matches()) {
            return null;
        }
        List<Integer> ends = new ArrayList<>();
        for (String word :
                Labels.fold(cell.replaceFirst("^2014-10-01$", "10-14")).split(" ", -1)) {
            if (!word.matches("\\d{4}")) {
                ends.add(word.matches("\\d+") ? Integer.parseInt(word) : Labels.month(word));
            }
        }
        Collections.sort(ends);
        return List.of(List.of(1, 4), List.of(5, 9), List.of(10, 14)).contains(ends)
                ? new AgeGroup(ends.get(0), ends.get(1) - ends.get(0) + 1)
                : null;
    }

    /** The hours of life at which a label's ages start and end, which tell the parts of infancy apart; or null. */
    public static int @Nullable [] hours(String cell) {
        AgeGroup group = inColumn(cell);
        if (group == null) {
            return null;
        }
        String words = wordsOf(Labels.unnumbered(Labels.withoutFootnote(cell)));
        if (group.age() > 0 || !INFANT.matcher(words).matches()) {
            int end = group.span() == Cell.OPEN ? Cell.MAX_AGE + 1 : group.age() + Math.max(1, group.span());
            return new int[] {group.age() * HOURS_A_YEAR, end * HOURS_A_YEAR};
        }
        List<MatchResult> amounts = AMOUNT.matcher(words).results().toList();
        var first = amounts.get(0);
        var last = amounts.get(amounts.size() - 1);
        String unit = Objects.requireNonNullElse(last.group(2), "d");
        int end = Integer.parseInt(last.group(1));
        if (words.matches("(meno|under|less|lt).*")) {
            return new int[] {0, hours(end, unit)};
        }
        int start = hours(Integer.parseInt(first.group(1)), Objects.requireNonNullElse(first.group(2), unit));
        return new int[] {start, Math.max(start + 1, hours(end + 1, unit))};
    }

    /**
     * What a column's labels such as "18-" mean, where its other labels tell: "under 18" if another group starts at 18
     * and none before it, and "18 and over" if no other reaches 18. Otherwise they are bare ages.
     */
    public static Map<String, String> dashed(Collection<String> labels) {
        Map<String, String> meanings = new HashMap<>();
        for (String label : labels) {
            Matcher dash = DASHED.matcher(label);
            if (dash.matches()) {
                int age = Integer.parseInt(dash.group(1));
                List<AgeGroup> others = labels.stream()
                        .filter(other -> !other.equals(label))
                        .map(AgeGroup::inColumn)
                        .filter(Objects::nonNull)
                        .toList();
                if (age > 0 && others.stream().mapToInt(AgeGroup::age).min().orElse(0) == age) {
                    meanings.put(label, "<" + age);
                } else if (!others.isEmpty()
                        && others.stream()
                                .allMatch(other ->
                                        other.span() != Cell.OPEN && other.age() + Math.max(1, other.span()) <= age)) {
                    meanings.put(label, age + "+");
                }
            }
        }
        return meanings;
    }

    /** The open group that starts at an hour of life. */
    public static String openFrom(int hour) {
        return (hour + HOURS_A_YEAR - 1) / HOURS_A_YEAR + "+";
    }

    private static int hours(int amount, String unit) {
        return switch (unit) {
            case "h" -> amount;
            case "d" -> Math.min(HOURS_A_YEAR, 24 * (amount == 31 ? 30 : amount));
            default -> amount >= 12 ? HOURS_A_YEAR : 30 * 24 * amount;
        };
    }

    private static String wordsOf(String text) {
        String signs = text.replaceAll(">=|≥", " ge ").replaceAll("<=|≤", " le ");
        signs = signs.replace("<", " lt ").replace(">", " gt ").replace("+", " plus ");
        return FILLER.matcher(Labels.fold(signs)).replaceAll(" ").strip().replaceAll(" +", " ");
    }

    /** The group that a label names, or null. */
    public static @Nullable AgeGroup parse(String cell) {
        String text = Labels.unnumbered(Normalizer.normalize(Labels.withoutFootnote(cell), Normalizer.Form.NFKC));
        String whole = NumberSpelling.whole(text);
        if (whole != null) {
            return whole.matches("\\d{1,3}") ? of(Integer.parseInt(whole), UNSTATED) : null;
        }
        if (text.matches("-.*|.*\\d[.,/]\\d.*")) {
            return null;
        }
        String words = wordsOf(text);
        if (words.matches("\\d{1,3}")) {
            return of(Integer.parseInt(words), UNSTATED);
        }
        Matcher parts = RANGE.matcher(words);
        if (parts.matches()) {
            int span = Integer.parseInt(parts.group(2)) - number(parts) + 1;
            return span < 1 || span > Cell.MAX_AGE ? null : of(number(parts), span);
        }
        if (parts.usePattern(YEAR_OF_LIFE).matches()) {
            return number(parts) == 0 ? null : of(number(parts) - 1, 1);
        }
        if (parts.usePattern(OPEN).matches()) {
            return of(number(parts), Cell.OPEN);
        }
        if (parts.usePattern(ABOVE).matches()) {
            // "Over 90" follows 85-89, and "over 49" follows 45-49.
            return of(number(parts) + (number(parts) % 5 == 0 ? 0 : 1), Cell.OPEN);
        }
        if (parts.usePattern(BELOW).matches()) {
            return number(parts) == 0 ? null : of(0, number(parts));
        }
        if (parts.usePattern(UP_TO).matches()) {
            return of(0, number(parts) + 1);
        }
        return INFANT.matcher(words).matches() ? of(0, 1) : null;
    }

    private static int number(Matcher parts) {
        String digits = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return Character.isDigit(digits.charAt(0)) ? Integer.parseInt(digits) : 1;
    }

    private static @Nullable AgeGroup of(int age, int span) {
        return age > Cell.MAX_AGE || span > Cell.MAX_AGE ? null : new AgeGroup(age, span);
    }

    /** The group of a cell in a column that is known to hold ages, or null. */
    public static @Nullable AgeGroup inColumn(String cell) {
        AgeGroup group = parse(cell);
        return group == null ? fromDate(cell) : group;
    }
}
