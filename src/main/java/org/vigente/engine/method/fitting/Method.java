package org.vigente.engine.method.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * A method that a study can name.
 *
 * @param keys the settings that it takes
 * @param reader builds it, and throws for any mistake in those settings or their tables
 */
public record Method<T>(String name, List<String> keys, BiFunction<Options, Study, T> reader) {
    /** Builds the method that a section names; the first is the default. */
    public static <T> T choose(List<Method<T>> methods, Options section, Study study, String... sharedKeys) {
        List<String> names = methods.stream().map(Method::name).toList();
        Method<T> method = methods.get(names.indexOf(section.choice("method", names)));
        List<String> keys = new ArrayList<>(List.of("method"));
        keys.addAll(method.keys());
        keys.addAll(List.of(sharedKeys));
        return method.reader().apply(section.allow(keys), study);
    }

    /** This method on its own defaults, for another to hand over to when the data break its assumptions. */
    public T asFallback(Options section, Study study) {
        return reader.apply(section.without(section.keys().toArray(String[]::new)), study);
    }
}
