package org.vigente.engine.core;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as studies, routes and commands write them: 500ms, 30s, 5m, 2h or 7d. */
public final class Durations {
    private static final String UNIT = "(ms|s|m|h|d)";

    /** What {@link #withUnit} accepts, as a regular expression. */
    public static final String WITH_UNIT = "0|\\d{1,9}\\s*" + UNIT;

    private static final Pattern GRAMMAR = Pattern.compile("(\\d{1,9})(?:\\s*" + UNIT + ")?");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "ms", ChronoUnit.MILLIS,
            "s", ChronoUnit.SECONDS,
            "m", ChronoUnit.MINUTES,
            "h", ChronoUnit.HOURS,
            "d", ChronoUnit.DAYS);

    private Durations() {}

    /** A number alone is of seconds. */
    public static Optional<Duration> parse(String text) {
        Matcher parts = GRAMMAR.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        ChronoUnit unit = UNITS.get(Objects.requireNonNullElse(parts.group(2), "s"));
        return Optional.of(Duration.of(Long.parseLong(parts.group(1)), unit));
    }

    /** For where a number alone could mean days, or a year: only 0 may go without its unit. */
    public static Optional<Duration> withUnit(String text) {
        return text.matches(WITH_UNIT) ? parse(text) : Optional.empty();
    }
}
