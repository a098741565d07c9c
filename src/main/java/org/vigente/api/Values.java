package org.vigente.api;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.observation.BadInputException;

/** Reads the values of query parameters, so that a bad one is a 400 that names it. */
final class Values {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})(ms|s|m|h)?");
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private Values() {}

    static long number(String name, String text, long least, long most) {
        if (text.matches("\\d{1,18}")) {
            long number = Long.parseLong(text);
            if (number >= least && number <= most) {
                return number;
            }
        }
        throw new BadInputException("%s: '%s' is not a whole number from %s to %s.".formatted(name, text, least, most));
    }

    static boolean flag(String name, String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new BadInputException("%s: '%s' is neither true nor false.".formatted(name, text));
        };
    }

    static String choice(String name, String text, List<String> choices) {
        if (!choices.contains(text)) {
            throw new BadInputException(
                    "%s: '%s' is not one of: %s.".formatted(name, text, String.join(", ", choices)));
        }
        return text;
    }

    static Duration timeout(String text) {
        Matcher parts = DURATION.matcher(text);
        if (parts.matches()) {
            ChronoUnit unit = switch (Objects.requireNonNullElse(parts.group(2), "s")) {
                case "ms" -> ChronoUnit.MILLIS;
                case "m" -> ChronoUnit.MINUTES;
                case "h" -> ChronoUnit.HOURS;
                default -> ChronoUnit.SECONDS;
            };
            Duration timeout = Duration.of(Long.parseLong(parts.group(1)), unit);
            if (timeout.compareTo(LONGEST_WAIT) <= 0) {
                return timeout;
            }
        }
        throw new BadInputException(
                "timeout: '%s' is not a time of at most 1h. Write it as 30s or 5m.".formatted(text));
    }

    /** A name that is stored and printed. */
    static String name(String parameter, @Nullable String text, int longest) {
        if (text == null
                || text.isBlank()
                || text.length() > longest
                || text.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "%s: give a name of 1 to %s characters, on one line.".formatted(parameter, longest));
        }
        return text.strip();
    }
}
