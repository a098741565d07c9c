package org.vigente.engine.study;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Durations;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.setting.SettingKey;

/** Reads one section of a study. Every error names the file, the line, the key and the fix. */
public final class Options {
    private final String file;
    private final String path;
    private final Setting.Section section;

    Options(String file, String path, Setting.Section section) {
        this.file = file;
        this.path = path;
        this.section = section;
    }

    /** Refuses any other key. Call it first, so that a misspelt key is not reported as a missing one. */
    public Options allow(String... keys) {
        return allow(List.of(keys));
    }

    public Options allow(List<String> keys) {
        for (String key : keys()) {
            if (!keys.contains(key)) {
                Message nearest = Names.nearest(key, keys)
                        .map(valid -> Message.of("settings.did-you-mean", valid))
                        .orElse(Message.verbatim(""));
                throw invalid(key, Message.of("settings.unknown-key", nearest, keys));
            }
        }
        return this;
    }

    public List<String> keys() {
        return List.copyOf(section.entries().keySet());
    }

    public boolean has(String key) {
        Setting value = section.entries().get(key);
        return value != null
                && !(value instanceof Setting.Text text && text.value().isEmpty());
    }

    public boolean isText(String key) {
        return has(key) && section.entries().get(key) instanceof Setting.Text;
    }

    public boolean isSection(String key) {
        return section.entries().get(key) instanceof Setting.Section;
    }

    /** Whether the value is a file, written alone or as {@code {file: …}}. */
    public boolean isTable(String key) {
        Setting value = section.entries().get(key);
        return value instanceof Setting.Table
                || (value instanceof Setting.Section inner && inner.entries().get("file") instanceof Setting.Table);
    }

    public Digest digest() {
        return SettingCodec.digest(section);
    }

    public String text(String key) {
        if (required(key) instanceof Setting.Text text) {
            return text.value();
        }
        throw invalid(key, Message.of("settings.single-value"));
    }

    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    /** One of the choices; the first one when the key is absent. */
    public String choice(String key, List<String> choices) {
        String value = text(key, choices.get(0));
        if (!choices.contains(value)) {
            throw invalid(
                    key,
                    Message.of(
                            "settings.unknown-choice",
                            value,
                            Names.nearest(value, choices).orElseThrow(),
                            choices));
        }
        return value;
    }

    public boolean flag(String key, boolean fallback) {
        return has(key)
                ? List.of("true", "yes").contains(choice(key, List.of("true", "false", "yes", "no")))
                : fallback;
    }

    public double number(String key, double least, double most) {
        String text = text(key);
        try {
            double value = new BigDecimal(text).doubleValue();
            if (value >= least && value <= most) {
                return value;
            }
            throw invalid(
                    key, Message.of("settings.out-of-range", text, SettingKey.plain(least), SettingKey.plain(most)));
        } catch (NumberFormatException e) {
            throw invalid(key, Message.of("settings.not-a-number", text));
        }
    }

    public double number(String key, double least, double most, double fallback) {
        return has(key) ? number(key, least, most) : fallback;
    }

    public int integer(String key, int least, int most) {
        double value = number(key, least, most);
        if (value != (int) value) {
            throw invalid(key, Message.of("settings.not-whole", text(key)));
        }
        return (int) value;
    }

    public int integer(String key, int least, int most, int fallback) {
        return has(key) ? integer(key, least, most) : fallback;
    }

    /** The width of a centred mean. */
    public int odd(SettingKey key) {
        int value = integer(key);
        if (value % 2 == 0) {
            throw invalid(key.name(), Message.of("settings.not-odd"));
        }
        return value;
    }

    /** A number for each sex, written as one for both or as {@code {female: 65, male: 40}}; NaN if it has none. */
    public double[] bySex(SettingKey key) {
        var values = new double[Sex.COUNT];
        double fallback = key.fallback().isEmpty() ? Double.NaN : Double.parseDouble(key.fallback());
        for (Sex sex : Sex.values()) {
            values[sex.ordinal()] = isText(key.name())
                    ? number(key)
                    : section(key.name())
                            .allow("female", "male")
                            .number(sex.label(), key.least(), key.most(), fallback);
        }
        return values;
    }

    public LocalDate date(String key) {
        try {
            LocalDate date = LocalDate.parse(text(key));
            if (date.getYear() < 1500 || date.getYear() > 2500) {
                throw invalid(key, Message.of("settings.year-range"));
            }
            return date;
        } catch (DateTimeParseException e) {
            throw invalid(key, Message.of("settings.not-a-date", text(key)));
        }
    }

    public DataTable table(String key) {
        Setting value = required(key);
        if (value instanceof Setting.Table table) {
            return table.table();
        }
        if (isTable(key)) {
            return section(key).allow("file").table("file");
        }
        throw invalid(key, Message.of("settings.name-a-file", key));
    }

    /** A nested section, which is empty when the key is absent. */
    public Options section(String key) {
        if (!has(key)) {
            return new Options(file, pathTo(key), new Setting.Section(Map.of(), lineOf(key)));
        }
        if (required(key) instanceof Setting.Section inner) {
            return new Options(file, pathTo(key), inner);
        }
        throw invalid(key, Message.of("settings.write-keys"));
    }

    /** A section that names a method. The name alone, as in {@code migration: none}, will do. */
    public Options method(String key) {
        if (isText(key)) {
            return new Options(file, pathTo(key), new Setting.Section(Map.of("method", required(key)), lineOf(key)));
        }
        return section(key);
    }

    /** The items of a list, each as a section whose one key is {@code key}. A single value is a list of one. */
    public List<Options> items(String key) {
        List<Options> items = new ArrayList<>();
        if (has(key)) {
            Setting value = required(key);
            for (Setting item : value instanceof Setting.Items list ? list.items() : List.of(value)) {
                items.add(new Options(file, path, new Setting.Section(Map.of(key, item), item.line())));
            }
        }
        return items;
    }

    public List<Options> sections(String key) {
        return items(key).stream().map(item -> item.section(key)).toList();
    }

    public List<String> texts(String key) {
        return items(key).stream().map(item -> item.text(key)).toList();
    }

    public boolean has(SettingKey key) {
        return has(key.name());
    }

    public boolean isTable(SettingKey key) {
        return isTable(key.name());
    }

    public String text(SettingKey key) {
        return takesDefault(key) ? key.fallback() : text(key.name());
    }

    public String choice(SettingKey key) {
        return takesDefault(key) ? key.fallback() : choice(key.name(), key.choices());
    }

    public boolean flag(SettingKey key) {
        return flag(key.name(), Boolean.parseBoolean(key.fallback()));
    }

    public double number(SettingKey key) {
        return takesDefault(key) ? Double.parseDouble(key.fallback()) : number(key.name(), key.least(), key.most());
    }

    public int integer(SettingKey key) {
        return takesDefault(key)
                ? Integer.parseInt(key.fallback())
                : integer(key.name(), (int) key.least(), (int) key.most());
    }

    public OptionalInt optionalInteger(SettingKey key) {
        return has(key) ? OptionalInt.of(integer(key)) : OptionalInt.empty();
    }

    public LocalDate date(SettingKey key) {
        return date(key.name());
    }

    public Duration duration(SettingKey key) {
        String text = text(key);
        return Durations.withUnit(text)
                .orElseThrow(() -> invalid(key.name(), Message.of("settings.not-a-duration", text)));
    }

    public DataTable table(SettingKey key) {
        return table(key.name());
    }

    public List<Options> items(SettingKey key) {
        return items(key.name());
    }

    public List<String> texts(SettingKey key) {
        return texts(key.name());
    }

    /** A declared section, with no key but those declared for it. */
    public Options section(SettingKey key) {
        return section(key.name()).allow(SettingKey.names(key.keys()));
    }

    public List<Options> sections(SettingKey key) {
        return items(key).stream().map(item -> item.section(key)).toList();
    }

    public Options method(SettingKey key) {
        return method(key.name());
    }

    public BadInputException invalid(SettingKey key, Message problem) {
        return invalid(key.name(), problem);
    }

    /** These settings with another section's laid over them. */
    public Options overriddenBy(Options overrides) {
        Map<String, Setting> entries = new LinkedHashMap<>(section.entries());
        entries.putAll(overrides.section.entries());
        return new Options(file, overrides.path, new Setting.Section(entries, overrides.section.line()));
    }

    public Options without(String... keys) {
        Map<String, Setting> entries = new LinkedHashMap<>(section.entries());
        entries.keySet().removeAll(List.of(keys));
        return new Options(file, path, new Setting.Section(entries, section.line()));
    }

    public BadInputException invalid(String key, Message problem) {
        return new BadInputException(about(key, problem));
    }

    /** A remark on a key, after its file, line and path. */
    Message about(String key, Message remark) {
        return Message.of("settings.at", file, lineOf(key), pathTo(key), remark);
    }

    boolean agreesWith(Options other, String key) {
        return other.has(key)
                && required(key).digest().equals(other.required(key).digest());
    }

    int line() {
        return section.line();
    }

    private boolean takesDefault(SettingKey key) {
        return !has(key) && !key.fallback().isEmpty();
    }

    private Setting required(String key) {
        Setting value = section.entries().get(key);
        if (value == null || !has(key)) {
            throw invalid(key, Message.of("settings.required"));
        }
        return value;
    }

    private int lineOf(String key) {
        return section.entries().getOrDefault(key, section).line();
    }

    private String pathTo(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
