package org.vigente.engine.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/** The stored form of settings, and their digest, which ignores lines, file names and the order of keys. */
final class SettingCodec {
    private static final int TEXT = 0;
    private static final int TABLE = 1;
    private static final int ITEMS = 2;
    private static final int SECTION = 3;
    /** Well above what a study file may have. */
    private static final int MOST_DEPTH = 100;

    private SettingCodec() {}

    static Digest digest(Setting setting) {
        Encoder out = Encoder.of("vigente.setting", 1);
        if (setting instanceof Setting.Text text) {
            out.integer(TEXT).text(text.value());
        } else if (setting instanceof Setting.Table table) {
            out.integer(TABLE).digest(table.table().digest());
        } else if (setting instanceof Setting.Items list) {
            out.integer(ITEMS);
            list.items().forEach(item -> out.digest(digest(item)));
        } else if (setting instanceof Setting.Section section) {
            out.integer(SECTION);
            new TreeMap<>(section.entries())
                    .forEach((key, value) -> out.text(key).digest(digest(value)));
        }
        return out.toDigest();
    }

    static void write(Setting setting, Encoder out) {
        out.integer(setting.line());
        if (setting instanceof Setting.Text text) {
            out.integer(TEXT).text(text.value());
        } else if (setting instanceof Setting.Table table) {
            table.table().writeTo(out.integer(TABLE));
        } else if (setting instanceof Setting.Items list) {
            out.integer(ITEMS).integer(list.items().size());
            list.items().forEach(item -> write(item, out));
        } else if (setting instanceof Setting.Section section) {
            out.integer(SECTION).integer(section.entries().size());
            section.entries().forEach((key, value) -> write(value, out.text(key)));
        }
    }

    static Setting read(Decoder in) {
        return read(in, 0);
    }

    private static Setting read(Decoder in, int depth) {
        if (depth > MOST_DEPTH) {
            throw new IllegalArgumentException("The stored study is nested more than " + MOST_DEPTH + " levels deep");
        }
        int line = in.integer();
        int type = in.integer();
        return switch (type) {
            case TEXT -> new Setting.Text(in.text(), line);
            case TABLE -> new Setting.Table(DataTable.readFrom(in), line);
            case ITEMS -> {
                List<Setting> items = new ArrayList<>();
                for (int left = in.count(); left > 0; left--) {
                    items.add(read(in, depth + 1));
                }
                yield new Setting.Items(items, line);
            }
            case SECTION -> {
                Map<String, Setting> entries = new LinkedHashMap<>();
                for (int left = in.count(); left > 0; left--) {
                    entries.put(in.text(), read(in, depth + 1));
                }
                yield new Setting.Section(entries, line);
            }
            default -> throw new IllegalArgumentException("The stored study has a setting of unknown type " + type);
        };
    }
}
