package org.vigente.engine.core;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares names as people mean them. */
public final class Names {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern GAPS = Pattern.compile("[\\s\\u00A0_]+");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d+$)");
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,99}");

    private Names() {}

    /** The same for two spellings that differ only in case, accents, spacing or a code's leading zeros. */
    public static String key(String name) {
        String bare =
                MARKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFD)).replaceAll("");
        String spaced = GAPS.matcher(bare).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
        return LEADING_ZEROS.matcher(spaced).replaceFirst("");
    }

    /** Whether the name is safe in a path, a URL and a header, as those of studies and scenarios must be. */
    public static boolean isIdentifier(String name) {
        return IDENTIFIER.matcher(name).matches();
    }

    /** The candidate that the fewest edits turn the name into; the first one in a tie. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : candidates) {
            int distance = distance(key(name), key(candidate));
            if (distance < least) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Whether one is a part of the other, or differs from it in at most a third of its letters. */
    public static boolean areAlike(String one, String other) {
        String first = key(one);
        String second = key(other);
        return first.contains(second)
                || second.contains(first)
                || 3 * distance(first, second) <= Math.max(first.length(), second.length());
    }

    private static int distance(String from, String to) {
        var row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
