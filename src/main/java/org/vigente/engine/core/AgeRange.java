package org.vigente.engine.core;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Completed ages from one to another, both included, as people write them: 30, 0-14 or 65+.
 *
 * @param last {@link #AND_OVER} where the range is open
 */
public record AgeRange(int first, int last) {
    public static final int AND_OVER = Integer.MAX_VALUE;

    private static final Pattern GRAMMAR = Pattern.compile("(\\d{1,3})(?:\\s*-\\s*(\\d{1,3})|(\\+))?");

    public AgeRange {
        if (first < 0 || last < first) {
            throw new IllegalArgumentException("No range of ages runs from " + first + " to " + last);
        }
    }

    public static AgeRange andOver(int first) {
        return new AgeRange(first, AND_OVER);
    }

    /** Empty for any other spelling, and where the older age comes first. */
    public static Optional<AgeRange> parse(String text) {
        Matcher parts = GRAMMAR.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int first = Integer.parseInt(parts.group(1));
        int last = parts.group(3) != null ? AND_OVER : Integer.parseInt(parts.group(parts.group(2) == null ? 1 : 2));
        return last < first ? Optional.empty() : Optional.of(new AgeRange(first, last));
    }

    public boolean isOpen() {
        return last == AND_OVER;
    }

    public boolean contains(int age) {
        return age >= first && age <= last;
    }

    /** The age after its last, among ages that end with an open group. */
    public int end(int openAge) {
        return Math.min(last, openAge) + 1;
    }

    /** As it ends the name of an indicator: 6_11 or 80_plus. */
    public String suffix() {
        return first + "_" + (isOpen() ? "plus" : String.valueOf(last));
    }

    /** As {@link #parse} reads it. */
    @Override
    public String toString() {
        return first + (isOpen() ? "+" : last > first ? "-" + last : "");
    }
}
