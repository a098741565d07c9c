package org.vigente.cli.calc.frame;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;

/** The {@code --set} values of one run, checked against the method's options. */
public final class CalcSettings {
    private final Calculation.Description method;
    private final Map<String, String> given;

    public CalcSettings(Calculation.Description method, Map<String, String> given) {
        this.method = method;
        this.given = given;
        List<String> keys =
                method.options().stream().map(Calculation.Option::name).toList();
        for (String key : given.keySet()) {
            if (!keys.contains(key)) {
                throw invalid(
                        key,
                        keys.isEmpty()
                                ? Message.of("calc.no-options", method.name())
                                : Message.of("calc.no-such-option", method.name(), keys));
            }
        }
    }

    public boolean has(String key) {
        return !given.getOrDefault(key, option(key).fallback()).isBlank();
    }

    public String text(String key) {
        if (!has(key)) {
            throw BadInputException.of(
                    "calc.option-required", method.name(), key, option(key).help());
        }
        return given.getOrDefault(key, option(key).fallback()).strip();
    }

    public String choice(String key, String... choices) {
        return choice(key, choices, Function.identity());
    }

    public <T> T choice(String key, T[] choices, Function<T, String> label) {
        for (T choice : choices) {
            if (label.apply(choice).equalsIgnoreCase(text(key))) {
                return choice;
            }
        }
        throw invalid(
                key,
                Message.of(
                        "calc.unknown-choice",
                        text(key),
                        Arrays.stream(choices).map(label).collect(Collectors.joining(", "))));
    }

    public double number(String key, double least, double most) {
        double value;
        try {
            value = new BigDecimal(text(key)).doubleValue();
        } catch (NumberFormatException e) {
            throw invalid(key, Message.of("settings.not-a-number", text(key)));
        }
        if (value < least || value > most) {
            throw invalid(key, Message.of("settings.out-of-range", text(key), Sheet.plain(least), Sheet.plain(most)));
        }
        return value;
    }

    public int integer(String key, int least, int most) {
        double value = number(key, least, most);
        if (value != (int) value) {
            throw invalid(key, Message.of("settings.not-whole", text(key)));
        }
        return (int) value;
    }

    public LocalDate date(String key) {
        try {
            return LocalDate.parse(text(key));
        } catch (DateTimeParseException e) {
            throw invalid(key, Message.of("calc.not-a-date", text(key)));
        }
    }

    public int openAge() {
        return integer("open-age", 1, Cell.MAX_AGE);
    }

    public BadInputException invalid(String key, Message problem) {
        return BadInputException.of("calc.at-option", key, problem);
    }

    private Calculation.Option option(String key) {
        return method.options().stream()
                .filter(option -> option.name().equals(key))
                .findFirst()
                .orElseThrow();
    }
}
