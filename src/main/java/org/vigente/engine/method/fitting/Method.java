package org.vigente.engine.method.fitting;

import java.util.List;
import java.util.function.BiFunction;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * A method that a study can name.
 *
 * @param id as a {@link SettingKey}'s, such as {@code fertility.logistic}
 * @param keys the settings that it takes
 * @param reader builds it, and throws for any mistake in those settings or their tables
 */
public record Method<T>(String id, List<SettingKey> keys, BiFunction<Options, Study, T> reader) {
    public String name() {
        return section().name();
    }

    /** This method on its own defaults, for another to hand over to when the data break its assumptions. */
    public T asFallback(Options section, Study study) {
        return reader.apply(section.without(section.keys().toArray(String[]::new)), study);
    }

    SettingKey section() {
        return SettingKey.section(id, keys);
    }
}
