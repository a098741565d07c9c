package org.vigente.formats.write.settings;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.stream.Collectors;
import org.vigente.engine.core.Language;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;

/** Writes a study from its settings, for an edition whose text was not kept. */
public final class StudyYaml {
    private StudyYaml() {}

    public static String of(StudyDefinition definition, Language language) {
        var text = new StringBuilder("# " + language.word("settings.shown-from-settings") + "\n");
        definition.root().entries().forEach((key, value) -> {
            text.append(scalar(key)).append(':');
            if (value instanceof Setting.Items list && !list.items().isEmpty()) {
                list.items().forEach(item -> text.append("\n  - ").append(inline(item)));
            } else {
                text.append(' ').append(inline(value));
            }
            text.append('\n');
        });
        return text.toString();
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
                : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
