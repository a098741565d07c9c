package org.vigente.formats.write.published;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.core.Message;
import org.vigente.engine.method.Methods;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.InferredMigration;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.Calibration;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.Study;

/**
 * The method that a version used for one assumption or correction, in words.
 *
 * @param family such as {@code fertility} or {@code late-registration}
 * @param id the method's, such as {@code fertility.logistic}
 * @param settings none for the public, who may not read a study
 */
public record StatedMethod(String family, String id, List<StatedSetting> settings) {
    private static final String METHOD = "method";
    private static final String FIRST_ENGINE = "1";
    private static final Map<String, String> FIRST_DEFAULTS =
            Map.of("fertility", "damped-trend", "mortality", "lee-carter", "migration", "fading");

    /** A setting under the name that a study writes. */
    public record StatedSetting(String name, Message value, Message meaning) {}

    /** Those about regions are left out of a study that has none. */
    public static List<StatedMethod> assumptions(PublishedVersion version) {
        return Methods.KEYS.stream()
                .filter(key -> version.study().regions().count() > 1
                        || !List.of(Methods.INTERNAL_MIGRATION.key(), Methods.SUBNATIONAL.key())
                                .contains(key))
                .map(key -> of(key, entries(version.study().definition().root()), version))
                .toList();
    }

    public static List<StatedMethod> corrections(PublishedVersion version) {
        Map<String, Setting> stated =
                entries(version.study().definition().root().entries().get(Calibration.KEY.name()));
        return Calibration.KEY.keys().stream()
                .map(key -> of(key, stated, version))
                .toList();
    }

    /** How the base census was adjusted. */
    public static List<StatedSetting> baseAdjustments(PublishedVersion version) {
        Map<String, Setting> stated =
                entries(version.study().definition().root().entries().get("base"));
        return Study.KEYS.stream()
                .filter(key -> key.name().equals("base") && !version.forPublic())
                .flatMap(key -> key.keys().stream())
                .filter(key -> stated.containsKey(key.name())
                        && !List.of("file", "date").contains(key.name()))
                .map(key -> new StatedSetting(key.name(), value(stated.get(key.name())), key.help()))
                .toList();
    }

    /** How a scenario departs from the central one. */
    public static Message scenario(PublishedVersion version, String name) {
        Setting changes = entries(version.study().definition().root().entries().get(Scenario.KEY.name()))
                .get(name);
        if (changes == null) {
            return Message.of("note.variant." + name);
        }
        return version.forPublic() ? Message.of("publish.other-assumptions") : value(changes);
    }

    public Message topic() {
        return Message.of("note.topic." + family);
    }

    public Message name() {
        return Message.of("note.name." + id);
    }

    public Message text() {
        return Message.of("note.method." + id);
    }

    /** The defaults of today are not those of the first engine, so only its stated settings are listed. */
    private static StatedMethod of(SettingKey family, Map<String, Setting> parent, PublishedVersion version) {
        Setting section = parent.get(family.name());
        Map<String, Setting> stated = section instanceof Setting.Text ? Map.of(METHOD, section) : entries(section);
        String usual = version.engine().equals(FIRST_ENGINE)
                ? FIRST_DEFAULTS.getOrDefault(family.name(), family.fallback())
                : family.fallback();
        String name =
                stated.get(METHOD) instanceof Setting.Text text && !text.value().isEmpty() ? text.value() : usual;
        boolean inferred =
                family.equals(Methods.INTERNAL_MIGRATION.key()) && !stated.containsKey(METHOD) && infersMoves(version);
        SettingKey method = family.methods().get(family.choices().indexOf(inferred ? InferredMigration.METHOD : name));
        List<StatedSetting> settings = new ArrayList<>();
        for (SettingKey key :
                Stream.concat(method.keys().stream(), family.keys().stream()).toList()) {
            Setting value = stated.get(key.name());
            if (value != null) {
                // The help for a target of fertility has figures of its own, which a reader would take for the study's.
                Message meaning = key.name().equals("tfr") ? FigureNames.indicator("tfr") : key.help();
                settings.add(new StatedSetting(key.name(), value(value), meaning));
            } else if (key.name().equals("long-run") && version.engine().equals(Engine.VERSION)) {
                settings.add(new StatedSetting(
                        key.name(), Message.of("publish.by-default", scalar(key.fallback())), key.help()));
            }
        }
        return new StatedMethod(family.name(), method.id(), version.forPublic() ? List.of() : List.copyOf(settings));
    }

    /** Where no moves are counted, the default infers them, and says so in the calibration table. */
    private static boolean infersMoves(PublishedVersion version) {
        Map<String, Set<String>> filter =
                Map.of("method", Set.of(InferredMigration.METHOD), "component", Set.of("net_internal"));
        var found = new boolean[1];
        version.tables()
                .blocks(ResultTable.CALIBRATION, filter)
                .forEach(block -> block.select(filter).forEach(row -> found[0] = true));
        return found[0];
    }

    private static Map<String, Setting> entries(@Nullable Setting setting) {
        return setting instanceof Setting.Section section ? section.entries() : Map.of();
    }

    private static Message value(@Nullable Setting setting) {
        if (setting instanceof Setting.Text text) {
            return scalar(text.value());
        }
        if (setting instanceof Setting.Table table) {
            return Message.of("publish.table-file", table.table().file());
        }
        if (setting instanceof Setting.Items list) {
            return Message.joined(
                    "; ", list.items().stream().map(StatedMethod::inner).toList());
        }
        return Message.joined(
                "; ",
                entries(setting).entrySet().stream()
                        .map(entry -> Message.joined(": ", List.of(entry.getKey(), inner(entry.getValue()))))
                        .toList());
    }

    private static Message inner(Setting setting) {
        return setting instanceof Setting.Section || setting instanceof Setting.Items
                ? Message.joined("", List.of("(", value(setting), ")"))
                : value(setting);
    }

    /** A decimal takes the mark of the reader's language. */
    private static Message scalar(String text) {
        return Message.of("core.verbatim", text.matches("-?\\d{1,15}\\.\\d{1,15}") ? new BigDecimal(text) : text);
    }
}
