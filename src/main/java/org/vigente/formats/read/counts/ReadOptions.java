package org.vigente.formats.read.counts;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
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
        Consumer<String> progress) {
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
                throw new BadInputException(
                        "%s: write '%s' as COLUMN=VALUE, each column once.".formatted(option, pair));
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

    public ReadOptions withProgress(Consumer<String> listener) {
        return new ReadOptions(where, mapping, year, listener);
    }
}
