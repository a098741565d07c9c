package org.vigente.formats.read.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.RegionMap;
import org.vigente.engine.study.Setting;
import org.vigente.formats.read.input.InputFormats;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.mapping.YamlSettings;

/** A study's settings, with each file that they name replaced, and those of its observations set apart. */
final class StudyOutline {

    private static final List<String> NAMES = List.of("name", "source", "title", "description");

    private final String fileName;
    private final Function<FileUse, Setting> replacement;
    private final List<ObservedFile> observations = new ArrayList<>();
    private final Setting.Section root;

    /** A file as a study names it, with the settings beside it. */
    record FileUse(
            String reference,
            int line,
            Map<String, String> where,
            @Nullable Setting mapping,
            boolean isMap) {
        String displayName() {
            return reference.substring(Math.max(reference.lastIndexOf('/'), reference.lastIndexOf('\\')) + 1);
        }

        @Nullable
        String mappingFile() {
            return mapping instanceof Setting.Text text
                            && !text.value().isEmpty()
                            && !Mapping.SHIPPED.contains(text.value())
                    ? text.value()
                    : null;
        }

        Setting unread() {
            return new Setting.Text(reference, line);
        }

        List<String> references() {
            String file = mappingFile();
            return file == null ? List.of(reference) : List.of(reference, file);
        }
    }

    /** A file under {@code observations}, with its entry as written. */
    record ObservedFile(FileUse file, Setting.Section entry) {}

    StudyOutline(String fileName, String yaml, Function<FileUse, Setting> replacement) {
        this.fileName = fileName;
        this.replacement = replacement;
        Setting.Section written = YamlSettings.parse(fileName, yaml);
        Map<String, Setting> entries = new LinkedHashMap<>(written.entries());
        entries.computeIfPresent("observations", (key, value) -> each(value, this::setFileApart));
        entries.computeIfPresent("regions", (key, value) -> withMap(value));
        this.root = section(new Setting.Section(entries, written.line()));
    }

    Setting.Section root() {
        return root;
    }

    List<ObservedFile> observations() {
        return observations;
    }

    private Setting withMap(Setting regions) {
        if (!(regions instanceof Setting.Section written)) {
            return regions;
        }
        Map<String, Setting> entries = new LinkedHashMap<>(written.entries());
        entries.computeIfPresent(
                RegionMap.KEY.name(),
                (key, file) -> replacement.apply(
                        new FileUse(use(file, written).reference(), file.line(), Map.of(), null, true)));
        return new Setting.Section(entries, written.line());
    }

    private Setting setFileApart(Setting item) {
        if (!(item instanceof Setting.Section entry)) {
            return item;
        }
        Map<String, Setting> kept = new LinkedHashMap<>(entry.entries());
        for (String key : List.of("file", "files")) {
            Setting value = kept.remove(key);
            if (value != null) {
                for (Setting file : value instanceof Setting.Items list ? list.items() : List.of(value)) {
                    observations.add(new ObservedFile(use(file, entry), entry));
                }
                kept.keySet().removeAll(List.of("where", "mapping", "covers"));
            }
        }
        return new Setting.Section(kept, entry.line());
    }

    private Setting.Section section(Setting.Section written) {
        Map<String, Setting> entries = new LinkedHashMap<>(written.entries());
        if (entries.containsKey("file") || entries.containsKey("files")) {
            entries.keySet().removeAll(List.of("where", "mapping"));
        }
        entries.replaceAll((key, value) -> switch (key) {
            case "file" -> replacement.apply(use(value, written));
            case "files" ->
                each(
                        value,
                        item -> item instanceof Setting.Text ? replacement.apply(use(item, written)) : replaced(item));
            default -> NAMES.contains(key) && value instanceof Setting.Text ? value : replaced(value);
        });
        return new Setting.Section(entries, written.line());
    }

    private Setting replaced(Setting value) {
        if (value instanceof Setting.Section inner) {
            return section(inner);
        }
        if (value instanceof Setting.Text text && InputFormats.namesTable(text.value())) {
            return replacement.apply(new FileUse(text.value(), text.line(), Map.of(), null, false));
        }
        return value instanceof Setting.Items ? each(value, this::replaced) : value;
    }

    private FileUse use(Setting file, Setting.Section beside) {
        if (!(file instanceof Setting.Text text)
                || text.value().isEmpty()
                || text.value().indexOf(0) >= 0) {
            throw invalid(file, Message.of("settings.one-file"));
        }
        Map<String, String> where = new LinkedHashMap<>();
        Setting filter = beside.entries().get("where");
        if (filter instanceof Setting.Section tests) {
            tests.entries().forEach((column, value) -> {
                if (!(value instanceof Setting.Text wanted)) {
                    throw invalid(value, Message.of("settings.where-value", column));
                }
                where.put(column, wanted.value());
            });
        } else if (filter != null) {
            throw invalid(filter, Message.of("settings.where-columns"));
        }
        return new FileUse(text.value(), text.line(), where, beside.entries().get("mapping"), false);
    }

    private static Setting each(Setting value, Function<Setting, Setting> change) {
        return value instanceof Setting.Items list
                ? new Setting.Items(list.items().stream().map(change).toList(), list.line())
                : change.apply(value);
    }

    private BadInputException invalid(Setting at, Message problem) {
        return BadInputException.of("settings.on-line", fileName, at.line(), problem);
    }
}
