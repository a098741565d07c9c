package org.vigente.engine.core;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * One way to settle a doubt about a file.
 *
 * @param options the reading options that it sets, named as on the command line: {@code decimal}, {@code kind}. One
 *     that takes a pair is named with its left side, as {@code where.Indicator} or {@code column.count}.
 */
public record Choice(Message label, Map<String, String> options) {
    public Choice {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    public static Choice of(Message label, String option, String value) {
        return new Choice(label, Map.of(option, value));
    }
}
