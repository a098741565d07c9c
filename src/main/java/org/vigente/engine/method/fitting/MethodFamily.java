package org.vigente.engine.method.fitting;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** A key of a study that names a method, with the methods that it may name. The first is the default. */
public record MethodFamily<T>(SettingKey key, List<Method<T>> methods) {
    /** The shared keys may stand beside any of the methods. */
    public static <T> MethodFamily<T> of(String id, List<Method<T>> methods, SettingKey... shared) {
        List<SettingKey> sections = methods.stream().map(Method::section).toList();
        return new MethodFamily<>(SettingKey.method(id, sections, shared), methods);
    }

    /** Builds the method that a section names. */
    public T choose(Options section, Study study) {
        Method<T> method = methods.get(key.choices().indexOf(section.choice("method", key.choices())));
        List<String> names = new ArrayList<>(List.of("method"));
        names.addAll(SettingKey.names(method.keys()));
        names.addAll(SettingKey.names(key.keys()));
        return method.reader().apply(section.allow(names), study);
    }
}
