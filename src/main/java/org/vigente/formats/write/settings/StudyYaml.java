package org.vigente.formats.write.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.json.JsonText;
import org.vigente.formats.read.mapping.YamlSettings;

/** Writes a study's settings as text: all of them, or some into a text that a person wrote. */
public final class StudyYaml {
    private StudyYaml() {}

    public static String of(StudyDefinition definition, Language language) {
        return "# " + language.word("settings.shown-from-settings") + "\n"
                + whole(definition.root().entries());
    }

    /** The text with some top-level keys replaced, or removed where the new value is empty. Other lines stay as they are. */
    public static String with(String file, String text, Map<String, Setting> changes) {
        String changed = text;
        for (Map.Entry<String, Setting> change : changes.entrySet()) {
            changed = with(file, changed, change.getKey(), change.getValue());
        }
        return changed;
    }

    private static String with(String file, String text, String key, Setting value) {
        Map<String, Setting> entries = new LinkedHashMap<>(
                text.isBlank() ? Map.of() : YamlSettings.parse(file, text).entries());
        List<String> lines = new ArrayList<>(text.lines().toList());
        Setting old = entries.get(key);
        int from = old == null ? lines.size() : Math.min(lines.size(), old.line() - 1);
        int to = entries.values().stream()
                .mapToInt(other -> other.line() - 1)
                .filter(line -> line > from)
                .reduce(lines.size(), Math::min);
        // The comments before the next key are that key's.
        while (to > from && lines.get(to - 1).matches("\\s*(#.*)?")) {
            to--;
        }
        lines.subList(from, to).clear();
        if (value instanceof Setting.Text word && word.value().isEmpty()) {
            entries.remove(key);
        } else {
            entries.put(key, value);
            lines.add(from, entry(key, value));
        }
        String spliced = String.join("\n", lines) + "\n";
        return says(file, spliced, entries) ? spliced : whole(entries);
    }

    /** Lines cannot be replaced where several keys share one, or where another key is an alias of what they held. */
    private static boolean says(String file, String text, Map<String, Setting> entries) {
        try {
            return YamlSettings.parse(file, text).digest().equals(new Setting.Section(entries, 0).digest());
        } catch (BadInputException broken) {
            return false;
        }
    }

    private static String whole(Map<String, Setting> entries) {
        return entries.entrySet().stream()
                .map(one -> entry(one.getKey(), one.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    private static String entry(String key, Setting value) {
        return scalar(key) + ":"
                + (value instanceof Setting.Items list && !list.items().isEmpty()
                        ? list.items().stream()
                                .map(item -> "\n  - " + inline(item))
                                .collect(Collectors.joining())
                        : " " + inline(value));
    }

    private static String inline(Setting value) {
        if (value instanceof Setting.Section section) {
            return section.entries().entrySet().stream()
                    .map(entry -> scalar(entry.getKey()) + ": " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Setting.Items list) {
            return list.items().stream().map(StudyYaml::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        return scalar(value instanceof Setting.Table table ? table.table().file() : ((Setting.Text) value).value());
    }

    private static String scalar(String text) {
        return text.matches("-?[\\p{L}\\p{N}][\\p{L}\\p{N}._+-]*") && !text.equalsIgnoreCase("null")
                ? text
                : JsonText.quoted(text);
    }
}
