package org.vigente.engine.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.Digest;

/** One value of a study file, with the line it stands on. Where the file names a table, the value is that table. */
public sealed interface Setting {
    int line();

    /** Lines, file names and the order of keys do not change it. */
    default Digest digest() {
        return SettingCodec.digest(this);
    }

    /** A scalar as written; "" when the value is left empty. */
    record Text(String value, int line) implements Setting {}

    record Table(DataTable table, int line) implements Setting {}

    record Items(List<Setting> items, int line) implements Setting {
        public Items {
            items = List.copyOf(items);
        }
    }

    /** Keys in the order written. The line of an entry's value is that of its key. */
    record Section(Map<String, Setting> entries, int line) implements Setting {
        public Section {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }
    }
}
