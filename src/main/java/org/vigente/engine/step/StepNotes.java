package org.vigente.engine.step;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Warning;

/** What a step has to say beside its value: warnings, and rows of the {@code calibration} table. */
public final class StepNotes {
    /** An argument, at any depth of a message, that stands for the years that it was raised for. */
    public static final String YEARS = "{years}";

    /** The quantity in the {@code calibration} table that {@link #weigh} records. */
    public static final String SHARE_AFFECTED = "share_affected";

    private final Map<Warning, SortedSet<Integer>> warnings = new LinkedHashMap<>();
    private final Set<CalibrationRow> estimates = new LinkedHashSet<>();

    /** A quantity that a method estimated, with its range, and whether the revision used it. */
    public record CalibrationRow(
            String source,
            String component,
            String method,
            String quantity,
            String period,
            double value,
            double low,
            double high,
            boolean applied) {}

    public void warn(String code, Message message) {
        warnings.computeIfAbsent(new Warning(code, message), added -> new TreeSet<>());
    }

    /** The same message for several years becomes one warning, with them in the place of {@link #YEARS}. */
    public void warn(String code, Message message, int year) {
        warnings.computeIfAbsent(new Warning(code, message), added -> new TreeSet<>())
                .add(year);
    }

    /** States the share of a year's counts that a warning concerns, by which the release gates weigh it. */
    public void weigh(String code, String source, String component, int year, double share) {
        record(new CalibrationRow(source, component, code, SHARE_AFFECTED, "" + year, share, share, share, true));
    }

    public void record(CalibrationRow estimate) {
        estimates.add(estimate);
    }

    void addAll(StepNotes other) {
        other.warnings.forEach((warning, years) ->
                warnings.computeIfAbsent(warning, added -> new TreeSet<>()).addAll(years));
        estimates.addAll(other.estimates);
    }

    public List<Warning> warnings() {
        List<Warning> merged = new ArrayList<>();
        warnings.forEach((warning, years) -> {
            List<Period> runs =
                    Coverage.of(years.stream().map(Period::ofYear).toList()).runs();
            merged.add(new Warning(warning.code(), withYears(warning.message(), runs)));
        });
        return merged;
    }

    private static Message withYears(Message message, List<Period> years) {
        return new Message(message.key(), withYears(message.arguments(), years));
    }

    private static List<Object> withYears(List<?> arguments, List<Period> years) {
        List<Object> filled = new ArrayList<>();
        for (Object argument : arguments) {
            if (argument.equals(YEARS)) {
                filled.add(years);
            } else if (argument instanceof Message inner) {
                filled.add(withYears(inner, years));
            } else if (argument instanceof String text && text.contains(YEARS)) {
                filled.add(text.replace(
                        YEARS,
                        String.join(", ", years.stream().map(Period::toString).toList())));
            } else {
                filled.add(argument instanceof List<?> items ? withYears(items, years) : argument);
            }
        }
        return filled;
    }

    /** One block for each run of estimates that differ only in their period. */
    public List<ResultBlock> calibration() {
        Map<List<String>, Map<String, CalibrationRow>> series = new LinkedHashMap<>();
        for (CalibrationRow row : estimates) {
            List<String> key =
                    List.of(row.source(), row.component(), row.method(), row.quantity(), String.valueOf(row.applied()));
            series.computeIfAbsent(key, added -> new LinkedHashMap<>()).put(row.period(), row);
        }
        List<ResultBlock> blocks = new ArrayList<>();
        series.forEach((key, rows) -> blocks.add(new ResultBlock(
                ResultTable.CALIBRATION,
                List.of(
                        key.subList(0, 1),
                        key.subList(1, 2),
                        key.subList(2, 3),
                        key.subList(3, 4),
                        List.copyOf(rows.keySet()),
                        key.subList(4, 5)),
                rows.values().stream().mapToDouble(CalibrationRow::value).toArray(),
                rows.values().stream().mapToDouble(CalibrationRow::low).toArray(),
                rows.values().stream().mapToDouble(CalibrationRow::high).toArray())));
        return blocks;
    }
}
