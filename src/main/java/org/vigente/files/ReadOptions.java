package org.vigente.files;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to read a table.
 *
 * @param where keeps only the rows with this value in each of these columns
 * @param mapping a mapping's file
 * @param year the year of a table that has no column of time
 */
public record ReadOptions(
        Map<String, String> where,
        @Nullable Path mapping,
        @Nullable Integer year) {
    public static final ReadOptions DEFAULT = new ReadOptions(Map.of(), null);

    public ReadOptions {
        where = Collections.unmodifiableMap(new TreeMap<>(where));
    }

    public ReadOptions(Map<String, String> where, @Nullable Path mapping) {
        this(where, mapping, null);
    }

    public ReadOptions withYear(@Nullable Integer assumed) {
        return new ReadOptions(where, mapping, assumed);
    }
}
