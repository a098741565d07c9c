package org.vigente.formats.write.sdmx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;

/** The observations that pass a data query's key and its parameters {@code c[COMPONENT]}. */
final class SdmxFilter {
    private static final Pattern PERIOD =
            Pattern.compile("(\\d{4})(?:-M?(0[1-9]|1[0-2])(?:-(?:0[1-9]|[12]\\d|3[01]))?)?");
    private static final List<String> COMPARISONS = List.of("eq", "ne", "lt", "le", "gt", "ge");

    private final SdmxLayout layout;
    private final List<Predicate<String[]>> byCode = new ArrayList<>();
    private Predicate<String> byPeriod = period -> true;
    private Predicate<String> byStatus = status -> true;
    private Predicate<Double> byValue = value -> true;

    /**
     * Reads the conditions.
     *
     * @param key codes joined by dots, where * or nothing is any code; several keys are joined by commas
     * @param components the values of each parameter c[COMPONENT], by component
     */
    SdmxFilter(SdmxLayout layout, String key, Map<String, List<String>> components) {
        this.layout = layout;
        byCode.add(Arrays.stream(key.split(",", -1))
                .map(this::key)
                .reduce(Predicate::or)
                .orElseThrow());
        components.forEach((component, values) -> values.forEach(value -> add(component, value)));
    }

    boolean passes(String[] codes, String period, double value, String status) {
        for (Predicate<String[]> rule : byCode) {
            if (!rule.test(codes)) {
                return false;
            }
        }
        return byPeriod.test(period) && byStatus.test(status) && byValue.test(value);
    }

    private void add(String component, String text) {
        int position = layout.dimensions().indexOf(component);
        if (component.equals(SdmxLayout.TIME) && layout.hasTime()) {
            byPeriod = byPeriod.and(conditions(text, SdmxFilter::period));
        } else if (component.equals(SdmxLayout.VALUE)) {
            byValue = byValue.and(conditions(text, SdmxFilter::value));
        } else if (component.equals(SdmxLayout.STATUS) && layout.hasStatus()) {
            byStatus = byStatus.and(conditions(text, SdmxFilter::code));
        } else if (position >= 0) {
            Predicate<String> rule = conditions(text, SdmxFilter::code);
            byCode.add(codes -> rule.test(codes[position]));
        } else {
            throw BadInputException.of(
                    layout.hasTime() ? "export.sdmx-component-or-time" : "export.sdmx-component",
                    component,
                    layout.dimensions());
        }
    }

    private Predicate<String[]> key(String key) {
        String[] parts = key.split("\\.", -1);
        if (parts.length > layout.dimensions().size()) {
            throw BadInputException.of("export.sdmx-long-key", String.join(".", layout.dimensions()));
        }
        Predicate<String[]> rule = codes -> true;
        for (int i = 0; i < parts.length; i++) {
            int position = i;
            List<String> wanted = List.of(parts[i].split("[+ ]", -1));
            if (!parts[i].isEmpty() && !parts[i].equals("*")) {
                rule = rule.and(codes -> wanted.contains(codes[position]));
            }
        }
        return rule;
    }

    /** A comma is "or". A plus sign, which arrives as a space unless it was encoded, is "and". */
    private static <T> Predicate<T> conditions(String text, BiFunction<String, String, Predicate<T>> reader) {
        List<List<Predicate<T>>> choices = new ArrayList<>();
        for (String choice : text.split(",", -1)) {
            choices.add(Arrays.stream(choice.split("[+ ]", -1))
                    .map(one -> one.indexOf(':') == 2
                            ? reader.apply(one.substring(0, 2), one.substring(3))
                            : reader.apply("eq", one))
                    .toList());
        }
        return given -> choices.stream().anyMatch(all -> all.stream().allMatch(rule -> rule.test(given)));
    }

    private static Predicate<String> code(String operator, String operand) {
        return switch (operator) {
            case "co" -> code -> code.contains(operand);
            case "nc" -> code -> !code.contains(operand);
            case "sw" -> code -> code.startsWith(operand);
            case "ew" -> code -> code.endsWith(operand);
            default -> compared(operator, code -> code.compareTo(operand));
        };
    }

    /** Periods are compared as far as both go, so a year lies within the bounds of any of its months. */
    private static Predicate<String> period(String operator, String operand) {
        Matcher parts = PERIOD.matcher(operand);
        if (!parts.matches()) {
            throw BadInputException.of("export.sdmx-period");
        }
        String bound = parts.group(1) + (parts.group(2) == null ? "" : "-" + parts.group(2));
        return compared(operator, period -> {
            int length = Math.min(period.length(), bound.length());
            return period.substring(0, length).compareTo(bound.substring(0, length));
        });
    }

    /** A figure that is withheld or undefined meets no condition. */
    private static Predicate<Double> value(String operator, String operand) {
        if (!operand.matches("-?\\d{1,18}(\\.\\d{1,18})?")) {
            throw BadInputException.of("sdmx.not-a-figure", operand);
        }
        double bound = Double.parseDouble(operand);
        Predicate<Double> rule = compared(operator, value -> (int) Math.signum(value - bound));
        return rule.and(value -> !value.isNaN());
    }

    private static <T> Predicate<T> compared(String operator, ToIntFunction<T> order) {
        return switch (operator) {
            case "eq" -> given -> order.applyAsInt(given) == 0;
            case "ne" -> given -> order.applyAsInt(given) != 0;
            case "lt" -> given -> order.applyAsInt(given) < 0;
            case "le" -> given -> order.applyAsInt(given) <= 0;
            case "gt" -> given -> order.applyAsInt(given) > 0;
            case "ge" -> given -> order.applyAsInt(given) >= 0;
            default -> throw BadInputException.of("sdmx.no-operator", operator, COMPARISONS);
        };
    }
}
