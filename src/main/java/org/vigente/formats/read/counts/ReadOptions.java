package org.vigente.formats.read.counts;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.Setting;
import org.vigente.formats.read.mapping.Mapping;

/**
 * How to read a table.
 *
 * @param where keeps only the rows with this value in each of these columns
 * @param mapping what the file cannot say about itself, with whatever settles an ambiguity
 * @param year the year of a table that has no column of time
 * @param progress receives a line now and then during long work, and warnings that no report will hold
 */
public record ReadOptions(
        Map<String, String> where,
        Mapping mapping,
        @Nullable Integer year,
        Consumer<Message> progress) {
    public static final ReadOptions DEFAULT = keeping(Map.of());

    public ReadOptions {
        where = Collections.unmodifiableMap(new TreeMap<>(where));
    }

    /** With a filter, and nothing else. */
    public static ReadOptions keeping(Map<String, String> where) {
        return new ReadOptions(where, Mapping.NONE, null, line -> {});
    }

    /** Reads the values of an option that is written COLUMN=VALUE. */
    public static Map<String, String> pairs(String option, List<String> given) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : given) {
            String[] sides = pair.split("=", 2);
            if (sides.length != 2 || pairs.put(sides[0].strip(), sides[1].strip()) != null) {
                throw BadInputException.of("read.pair", option, pair);
            }
        }
        return pairs;
    }

    public ReadOptions withMapping(Mapping replacement) {
        return new ReadOptions(where, replacement, year, progress);
    }

    public ReadOptions withYear(@Nullable Integer assumed) {
        return new ReadOptions(where, mapping, assumed, progress);
    }

    public ReadOptions withProgress(Consumer<Message> listener) {
        return new ReadOptions(where, mapping, year, listener);
    }

    /** These options with those of a choice. A choice of {@code kind} is kept in the mapping. */
    public ReadOptions choosing(Choice choice) {
        ReadOptions chosen = this;
        for (Map.Entry<String, String> option : choice.options().entrySet()) {
            chosen = chosen.with(option.getKey(), option.getValue());
        }
        return chosen;
    }

    private ReadOptions with(String option, String value) {
        String[] name = option.split("\\.", 2);
        return switch (name[0]) {
            case "year" -> withYear(Integer.valueOf(value));
            case "mapping" -> withMapping(mapping.over(Mapping.shipped(value)));
            case "where" -> {
                Map<String, String> tests = new TreeMap<>(where);
                tests.put(name[1], value);
                yield new ReadOptions(tests, mapping, year, progress);
            }
            case "skip-bad-rows" -> setting("bad-rows", new Setting.Text("skip", 0));
            case "add-up" -> setting(option, extended(mapping.addedUp(), value));
            case "column" -> setting("columns", new Setting.Section(Map.of(name[1], new Setting.Text(value, 0)), 0));
            case "exclude" ->
                setting(
                        "exclude",
                        new Setting.Section(
                                Map.of(name[1], extended(mapping.exclude().getOrDefault(name[1], List.of()), value)),
                                0));
            default -> setting(option, new Setting.Text(value, 0));
        };
    }

    private ReadOptions setting(String key, Setting value) {
        return withMapping(mapping.with(Map.of(key, value)));
    }

    private static Setting extended(List<String> values, String more) {
        return new Setting.Items(
                Stream.concat(values.stream(), Stream.of(more))
                        .<Setting>map(value -> new Setting.Text(value, 0))
                        .toList(),
                0);
    }
}
