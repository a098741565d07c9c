package org.vigente.store.jobs;

import org.vigente.store.database.Sql;

/** How far an output topic is known to hold only what this database holds too. A restore takes it back in time. */
public final class PublishedOffsets {
    private PublishedOffsets() {}

    public static long nextOffset(String topic) {
        return Sql.query(
                        "select coalesce(max(next_offset), 0) from archive.published where topic = ?",
                        row -> row.getLong(1),
                        topic)
                .get(0);
    }

    public static void advance(String topic, long nextOffset) {
        Sql.update(
                "insert into archive.published as p values (?, ?) on conflict (topic)"
                        + " do update set next_offset = greatest(p.next_offset, excluded.next_offset)",
                topic,
                nextOffset);
    }
}
