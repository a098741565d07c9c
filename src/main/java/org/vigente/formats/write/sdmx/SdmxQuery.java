package org.vigente.formats.write.sdmx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/** The observations that a data query of SDMX REST asks for, by their codes and period. */
public final class SdmxQuery implements BiPredicate<String[], String> {
    private static final Pattern BOUND = Pattern.compile("(?:(eq|ge|gt|le|lt):)?(\\d{4})(?:-M?(0[1-9]|1[0-2]))?");

    private final SdmxLayout layout;
    private final List<Predicate<String[]>> byCode = new ArrayList<>();
    private final List<Predicate<String>> byPeriod = new ArrayList<>();

    /**
     * Reads a query.
     *
     * @param key codes joined by dots, where * or nothing is any code; several keys are joined by commas
     * @param components the value of each parameter c[COMPONENT], by component
     */
    public SdmxQuery(ResultTable table, String key, Map<String, List<String>> components) {
        layout = new SdmxLayout(table);
        byCode.add(Arrays.stream(key.split(",", -1))
                .map(this::key)
                .reduce(Predicate::or)
                .orElseThrow());
        components.forEach((component, values) -> values.forEach(value -> {
            int position = layout.dimensions().indexOf(component);
            if (component.equals(SdmxLayout.TIME) && layout.hasTime()) {
                byPeriod.add(Arrays.stream(value.split(",", -1))
                        .map(SdmxQuery::periods)
                        .reduce(Predicate::or)
                        .orElseThrow());
            } else if (position < 0 || value.matches(".*(?<!eq):.*")) {
                throw BadInputException.of(
                        layout.hasTime() ? "export.sdmx-component-or-time" : "export.sdmx-component",
                        component,
                        layout.dimensions());
            } else {
                List<String> wanted = List.of(value.replace("eq:", "").split(",", -1));
                byCode.add(codes -> wanted.contains(codes[position]));
            }
        }));
    }

    /** The table of a dataflow, or of a data structure. */
    public static Optional<ResultTable> table(String context, String agency, String id, String version) {
        String prefix = context.equals("datastructure") ? "DSD_" : "DF_";
        boolean ours = List.of("dataflow", "datastructure", "*").contains(context)
                && List.of(SdmxLayout.AGENCY, "*").contains(agency)
                && List.of(SdmxLayout.VERSION, "1.0", "*", "+", "~").contains(version);
        return Arrays.stream(ResultTable.values())
                .filter(table -> ours && id.equals(prefix + table.name()))
                .findFirst();
    }

    @Override
    public boolean test(String[] codes, String period) {
        return byCode.stream().allMatch(rule -> rule.test(codes))
                && byPeriod.stream().allMatch(rule -> rule.test(period));
    }

    public boolean findsAny(Iterable<ResultBlock> blocks) {
        var found = new boolean[1];
        for (ResultBlock block : blocks) {
            layout.forEach(
                    List.of(block),
                    Map.of(),
                    (codes, labels, period, value, status) -> found[0] |= test(codes, period));
            if (found[0]) {
                return true;
            }
        }
        return false;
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

    /** Conditions joined by a plus sign, which arrives as a space unless it was encoded. */
    private static Predicate<String> periods(String conditions) {
        Predicate<String> rule = period -> true;
        for (String condition : conditions.split("[+ ]", -1)) {
            Matcher parts = BOUND.matcher(condition);
            if (!parts.matches()) {
                throw BadInputException.of("export.sdmx-period");
            }
            String operator = parts.group(1) == null ? "eq" : parts.group(1);
            String bound = parts.group(2) + (parts.group(3) == null ? "" : "-" + parts.group(3));
            rule = rule.and(period -> {
                int length = Math.min(period.length(), bound.length());
                int order = period.substring(0, length).compareTo(bound.substring(0, length));
                return operator.contains(order == 0 ? "e" : order > 0 ? "g" : "l");
            });
        }
        return rule;
    }
}
