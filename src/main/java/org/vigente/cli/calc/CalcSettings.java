package org.vigente.cli.calc;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vigente.engine.core.BadInputException;

/** The {@code --set} values of one run, checked against the method's options. */
final class CalcSettings {
    private final Calculation.Description method;
    private final Map<String, String> given;

    CalcSettings(Calculation.Description method, Map<String, String> given) {
        this.method = method;
        this.given = given;
        List<String> keys =
                method.options().stream().map(Calculation.Option::name).toList();
        for (String key : given.keySet()) {
            if (!keys.contains(key)) {
                throw invalid(
                        key,
                        method.name()
                                + (keys.isEmpty()
                                        ? " has no options."
                                        : " has no such option. It has: " + String.join(", ", keys) + "."));
            }
        }
    }

    boolean has(String key) {
        return !given.getOrDefault(key, option(key).fallback()).isBlank();
    }

    String text(String key) {
        if (!has(key)) {
            throw new BadInputException("%s needs --set %s=VALUE: %s."
                    .formatted(method.name(), key, option(key).help()));
        }
        return given.getOrDefault(key, option(key).fallback()).strip();
    }

    String choice(String key, String... choices) {
        return choice(key, choices, Function.identity());
    }

    <T> T choice(String key, T[] choices, Function<T, String> label) {
        for (T choice : choices) {
            if (label.apply(choice).equalsIgnoreCase(text(key))) {
                return choice;
            }
        }
        throw invalid(
                key,
                "'%s' is not known. The choices are: %s."
                        .formatted(text(key), Arrays.stream(choices).map(label).collect(Collectors.joining(", "))));
    }

    double number(String key, double least, double most) {
        double value;
        try {
            value = new BigDecimal(text(key)).doubleValue();
        } catch (NumberFormatException e) {
            throw invalid(key, "'" + text(key) + "' is not a number. Write it with a decimal point, such as 1.5.");
        }
        if (value < least || value > most) {
            throw invalid(
                    key,
                    "%s is out of range. Write a number from %s to %s."
                            .formatted(text(key), Sheet.plain(least), Sheet.plain(most)));
        }
        return value;
    }

    int integer(String key, int least, int most) {
        double value = number(key, least, most);
        if (value != (int) value) {
            throw invalid(key, "'" + text(key) + "' is not a whole number.");
        }
        return (int) value;
    }

    LocalDate date(String key) {
        try {
            return LocalDate.parse(text(key));
        } catch (DateTimeParseException e) {
            throw invalid(key, "'" + text(key) + "' is not a date. Write year-month-day, such as 2011-10-04.");
        }
    }

    int openAge() {
        return integer("open-age", 1, Rows.OLDEST_AGE);
    }

    BadInputException invalid(String key, String problem) {
        return new BadInputException("--set " + key + ": " + problem);
    }

    private Calculation.Option option(String key) {
        return method.options().stream()
                .filter(option -> option.name().equals(key))
                .findFirst()
                .orElseThrow();
    }
}
