package org.vigente.role.api.http;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;

/** Reads the values of query parameters, so that a bad one is a 400 that names it. */
public final class QueryValues {
    private static final int LONGEST_REASON = 1000;

    public static final int LONGEST_NAME = 200;

    private QueryValues() {}

    public static long number(String name, String text, long least, long most) {
        if (text.matches("\\d{1,18}")) {
            long number = Long.parseLong(text);
            if (number >= least && number <= most) {
                return number;
            }
        }
        throw BadInputException.of("api.not-a-number", name, text, least, most);
    }

    public static boolean flag(String name, String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            default -> throw BadInputException.of("api.not-a-flag", name, text);
        };
    }

    public static String choice(String name, String text, List<String> choices) {
        if (!choices.contains(text)) {
            throw BadInputException.of("api.not-a-choice", name, text, choices);
        }
        return text;
    }

    public static String source(@Nullable String text) {
        return name("source", text, LONGEST_NAME);
    }

    /** A name that is stored and printed. An error calls it {@code parameter}, which is a text or a message. */
    public static String name(Object parameter, @Nullable String text, int longest) {
        if (text == null
                || text.isBlank()
                || text.length() > longest
                || text.chars().anyMatch(Character::isISOControl)) {
            throw BadInputException.of("api.not-a-name", parameter, longest);
        }
        return text.strip();
    }

    /** Why somebody does something, on one line. */
    public static String reason(String text) {
        if (text.length() > LONGEST_REASON) {
            throw BadInputException.of("api.reason-too-long", LONGEST_REASON);
        }
        return text.replaceAll("\\p{Cc}+", " ").strip();
    }
}
