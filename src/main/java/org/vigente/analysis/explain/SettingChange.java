package org.vigente.analysis.explain;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;

/**
 * A key of a study that differs between two editions. Values are as a study file has them, and a table is its file's
 * name.
 *
 * @param before null if the key was left out, so that its default held
 * @param after likewise
 */
public record SettingChange(
        String key, @Nullable String before, @Nullable String after) {

    /** The innermost keys that differ, in alphabetical order. */
    public static List<SettingChange> between(StudyDefinition before, StudyDefinition after) {
        return under("", before.root(), after.root());
    }

    static List<SettingChange> under(String path, @Nullable Setting before, @Nullable Setting after) {
        if (before instanceof Setting.Section old && after instanceof Setting.Section fresh) {
            SortedSet<String> keys = new TreeSet<>(old.entries().keySet());
            keys.addAll(fresh.entries().keySet());
            return keys.stream()
                    .flatMap(
                            key -> under(
                                    path.isEmpty() ? key : path + "." + key,
                                    old.entries().get(key),
                                    fresh.entries().get(key))
                                    .stream())
                    .toList();
        }
        return before != null && after != null && before.digest().equals(after.digest())
                ? List.of()
                : List.of(new SettingChange(
                        path, before == null ? null : written(before), after == null ? null : written(after)));
    }

    /** As in "horizon from 2050 to 2070". */
    public Message describe() {
        if (before == null || after == null) {
            return before == null
                    ? Message.of("explain.setting-added", key, String.valueOf(after))
                    : Message.of("explain.setting-removed", key, before);
        }
        return before.equals(after)
                ? Message.of("explain.setting-refilled", key, after)
                : Message.of("explain.setting-changed", key, before, after);
    }

    /** Whether a sentence has room for it. */
    boolean fitsASentence() {
        return Stream.of(before, after).allMatch(value -> value == null || value.length() <= 80);
    }

    private static String written(Setting value) {
        if (value instanceof Setting.Section section) {
            return section.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + written(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Setting.Items list) {
            return list.items().stream().map(SettingChange::written).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Setting.Table table ? table.table().file() : ((Setting.Text) value).value();
    }
}
