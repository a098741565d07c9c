package org.vigente.store.imports;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.vigente.store.database.Sql;

/** Who stored or withdrew an import, when, and why. An entry is never changed. */
public record ImportEntry(String actor, Instant time, String reason) {
    /** What was done. */
    public enum Deed {
        IMPORT,
        WITHDRAW;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** By the id of the import. */
    public static Map<Long, ImportEntry> all(Deed deed) {
        return Sql.query(
                        "select import_id, actor, time, reason from archive.import_entry where action = ?",
                        row -> Map.entry(
                                row.getLong(1),
                                new ImportEntry(
                                        row.getString(2),
                                        Objects.requireNonNull(Sql.instant(row, 3)),
                                        row.getString(4))),
                        deed.label())
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The caller holds the lock on imports. */
    public void store(long importId, Deed deed) {
        Sql.update(
                "insert into archive.import_entry values (?, ?, ?, ?, ?)", importId, deed.label(), actor, time, reason);
    }
}
