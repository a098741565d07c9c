package org.vigente.formats.write.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vigente.engine.StudySettings;
import org.vigente.engine.core.Language;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.setting.SettingKey.Trait;
import org.vigente.engine.setting.SettingKey.ValueType;

/** The manual's page of every setting, in Markdown. */
final class StudyReference {
    private final StringBuilder page = new StringBuilder("""
            <!-- Generated from the settings' declarations: mvn test -Dtest=StudyReferenceTest -Dvigente.record=true -->
            # Study settings

            This page lists every key of a [study file](study.md). Any `file` may have `where` and `mapping` beside it; see [files](files.md).
            A server gives the same list at `GET /api/v1/settings`, in English or Spanish.

            """);

    /** Where each section was first described, since some stand in several places. */
    private final Map<String, String> described = new HashMap<>();

    private StudyReference() {}

    public static String markdown() {
        var reference = new StudyReference();
        reference.table(StudySettings.ALL);
        reference.below("", StudySettings.ALL);
        return reference.page.toString().stripTrailing() + "\n";
    }

    private void below(String path, List<SettingKey> keys) {
        for (SettingKey key : keys) {
            if (key.type() == ValueType.SECTION || key.type() == ValueType.METHOD) {
                section(path + key.name(), key);
            }
        }
    }

    private void section(String path, SettingKey key) {
        if (path.equals(described.get(key.id()))) {
            return;
        }
        page.append(path.contains(".") ? "### `" : "## `")
                .append(path)
                .append("`\n\n")
                .append(help(key));
        String earlier = described.putIfAbsent(key.id(), path);
        if (earlier != null) {
            page.append(" Its keys are those of `").append(earlier).append("`.\n\n");
            return;
        }
        page.append(
                key.methods().isEmpty() || key.keys().isEmpty()
                        ? "\n\n"
                        : " These keys may stand beside any method.\n\n");
        table(key.keys());
        for (SettingKey method : key.methods()) {
            page.append("**`method: ")
                    .append(method.name())
                    .append(method.name().equals(key.fallback()) ? "`** is the default. " : "`.** ")
                    .append(help(method))
                    .append("\n\n");
            table(method.keys());
        }
        below(path + ".", key.keys());
        key.methods().forEach(method -> below(path + ".", method.keys()));
    }

    private void table(List<SettingKey> keys) {
        if (keys.isEmpty()) {
            return;
        }
        page.append("| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        for (SettingKey key : keys) {
            String fallback =
                    key.is(Trait.REQUIRED) ? "required" : key.fallback().isEmpty() ? "" : "`" + key.fallback() + "`";
            page.append("| `%s` | %s | %s | %s |\n".formatted(key.name(), value(key), fallback, help(key)));
        }
        page.append('\n');
    }

    private static String value(SettingKey key) {
        String range = key.hasRange() ? SettingKey.plain(key.least()) + " to " + SettingKey.plain(key.most()) : "";
        String value = switch (key.type()) {
            case TEXT -> "text";
            case NUMBER -> range;
            case INTEGER -> "whole, " + range;
            case BY_SEX -> range + ", for both sexes or by `female` and `male`";
            case FLAG -> "`true` or `false`";
            case CHOICE, METHOD -> key.choices().stream().collect(Collectors.joining("`, `", "`", "`"));
            case DATE -> "date";
            case DURATION -> "length of time";
            case TABLE -> "file";
            case SECTION -> "keys";
            case OVERRIDES ->
                "names, each with any of "
                        + SettingKey.names(key.keys()).stream().collect(Collectors.joining("`, `", "`", "`"));
            case FREE -> range;
        };
        return value
                + (key.is(Trait.LIST) ? "; one or a list" : "")
                + (key.is(Trait.OR_TABLE) ? ", or a file" : "")
                + (key.is(Trait.OR_WORD) ? ", or a word" : "");
    }

    private static String help(SettingKey key) {
        return Language.ENGLISH.word(key.help());
    }
}
