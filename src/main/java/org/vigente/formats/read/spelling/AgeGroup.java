package org.vigente.formats.read.spelling;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;

/**
 * An age as a table labels it.
 *
 * @param span the width in years, {@link Cell#OPEN}, or {@link #UNSTATED} for a bare number
 */
public record AgeGroup(int age, int span) {
    public static final int UNSTATED = -1;

    private static final Pattern FILLER = Pattern.compile(
            "\\b(anos?|years?|yrs?|old|of age|de edad|de idade|cumplidos|aged?|edad|idade)\\b|^de |^y ?(?=\\d|lt|ge)");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,3})(?: | ?(?:a|al|to|ate|t) ?)(\\d{1,3})");
    private static final Pattern OPEN = Pattern.compile(
            "(\\d{1,3}) ?(?:plus|(?:(?:y|e|o|ou|and|or) ?)?(?:mas|mais|over|more|older|above|up|plus))|ge ?(\\d{1,3})");
    private static final Pattern ABOVE = Pattern.compile("(?:mas de|mais de|mayor(?:es)? de|over|gt) ?(\\d{1,3})");
    private static final Pattern BELOW =
            Pattern.compile("(?:menos de|menor(?:es)?(?: de| a| que)?|under|less than|lt) ?(\\d{1,3}|un|um|one)");
    private static final Pattern UP_TO = Pattern.compile(
            "(?:hasta|ate|up to|le) ?(\\d{1,3})|(\\d{1,3}) (?:y|e|o|ou|and|or) (?:menos|under|less|younger)");
    private static final Pattern INFANT = Pattern.compile(
            "(?:[a-z ]+|\\d+ (?:a |to )?)?(?:\\d+ ?(?:dias?|days?|horas?|hours?)|(?:\\d|1[01]) ?(?:mes(?:es)?|months?))");

    /** The group that a label names, or null. */
    public static @Nullable AgeGroup parse(String cell) {
        String text = Normalizer.normalize(CellText.shown(cell), Normalizer.Form.NFKC);
        String whole = NumberSpelling.whole(text);
        if (whole != null) {
            return whole.matches("\\d{1,3}") ? of(Integer.parseInt(whole), UNSTATED) : null;
        }
        if (text.matches("-.*|.*\\d[.,/]\\d.*")) {
            return null;
        }
        String signs = text.replaceAll(">=|≥", " ge ").replaceAll("<=|≤", " le ");
        signs = signs.replace("<", " lt ").replace(">", " gt ").replace("+", " plus ");
        String words =
                FILLER.matcher(Labels.fold(signs)).replaceAll(" ").strip().replaceAll(" +", " ");
        if (words.matches("\\d{1,3}")) {
            return of(Integer.parseInt(words), UNSTATED);
        }
        Matcher parts = RANGE.matcher(words);
        if (parts.matches()) {
            int span = Integer.parseInt(parts.group(2)) - number(parts) + 1;
            return span < 1 || span > Cell.MAX_AGE ? null : of(number(parts), span);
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
}
