package org.vigente.role.api.http;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;

/** Reads the times in query parameters. One without an offset is in UTC. */
public final class Times {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})(ms|s|m|h)?");
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private Times() {}

    /** A date stands for its end. Never later than now, or it would see past an embargo. */
    public static Instant asOf(String name, String text, Instant now) {
        Instant time = parse(name, text);
        Instant end =
                text.strip().length() == 10 ? time.plus(Duration.ofDays(1)).minusMillis(1) : time;
        return end.isAfter(now) ? now : end;
    }

    /** A date stands for its start. Never later than now, or it would see past an embargo. */
    public static Instant since(String name, String text, Instant now) {
        Instant time = parse(name, text);
        return time.isAfter(now) ? now : time;
    }

    /** A time to come, a length of time from now, or {@code now}. A date stands for its start. */
    public static Instant embargo(String text, Instant now) {
        if (text.equals("now")) {
            return now;
        }
        if (text.matches("\\d{1,5}[smhd]")) {
            return now.plus(Duration.parse((text.endsWith("d") ? "P" : "PT") + text));
        }
        Instant time = parse("embargo", text);
        if (time.isBefore(now)) {
            throw BadInputException.of("api.embargo-passed", time, now);
        }
        return time;
    }

    public static Duration timeout(String text) {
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
        throw BadInputException.of("api.not-a-timeout", text);
    }

    private static Instant parse(String name, String written) {
        // An unencoded plus sign in a query arrives as a space.
        String text = written.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(.{10}) ", "$1T")
                .replace(' ', '+');
        try {
            if (text.matches("\\d{4}-.....")) {
                return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            if (text.matches("\\d{4}-.....T.*")) {
                return text.matches(".*T.*[Z+-].*")
                        ? OffsetDateTime.parse(text).toInstant()
                        : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
            }
        } catch (DateTimeException e) {
            throw notATime(name, written);
        }
        throw notATime(name, written);
    }

    private static BadInputException notATime(String name, String written) {
        return BadInputException.of("api.not-a-time", name, written);
    }
}
