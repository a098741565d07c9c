package org.vigente.formats.read.layout;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A title or a header that says that the figures are thousands or millions.
 *
 * @param factor as the option {@code --scale} takes it
 * @param stops whether the table is refused until somebody settles it, and not only doubted
 */
public record StatedScale(String words, String factor, boolean stops) {
    private static final Pattern IN_THOUSANDS = Pattern.compile(
            "(?i)\\b(in thousands|thousands of|en miles|miles de|em milhares|milhares de|mil pessoas)\\b"
                    + "|[(\\[](thousands|miles|mil|milhares|'?000s?)[)\\]]");
    private static final Pattern THOUSANDS =
            Pattern.compile("(?i)\\b(milliers|tausend)\\b|(\\bx ?|\\bin |[(\\[])1[ .,]?000\\b(?![ .,]0)");
    private static final Pattern MILLIONS =
            Pattern.compile("(?iu)(\\b(in|en|em) |[(\\[])(millions?|millones|milhões)\\b");
    private static final Pattern RATE = Pattern.compile("(?i)\\b(rates?|tasas?|taxas?|taux)\\b");

    static @Nullable StatedScale in(String words) {
        if (IN_THOUSANDS.matcher(words).find()) {
            return new StatedScale(words, "1000", true);
        }
        if (MILLIONS.matcher(words).find()) {
            return new StatedScale(words, "1000000", false);
        }
        return THOUSANDS.matcher(words).find() && !RATE.matcher(words).find()
                ? new StatedScale(words, "1000", false)
                : null;
    }

    /** The first, unless only the second stops the reading. */
    public static @Nullable StatedScale firmer(@Nullable StatedScale first, @Nullable StatedScale second) {
        return first == null || (second != null && second.stops && !first.stops) ? second : first;
    }
}
