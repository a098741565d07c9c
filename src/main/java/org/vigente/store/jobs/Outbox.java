package org.vigente.store.jobs;

import java.util.List;
import org.vigente.store.database.Sql;

/** Messages that are committed with what they announce, and kept until the broker has them. */
public final class Outbox {
    private Outbox() {}

    public record OutboxMessage(String topic, String key, byte[] payload) {}

    public record Pending(long id, OutboxMessage message) {}

    public static void add(List<OutboxMessage> messages) {
        Sql.batch(
                "insert into archive.outbox (topic, key, payload) values (?, ?, ?)",
                messages,
                message -> Sql.row(message.topic(), message.key(), message.payload()));
    }

    /** The oldest messages. A study's are in order, as they were added under its lock. */
    public static List<Pending> oldest(int limit) {
        return Sql.query(
                "select id, topic, key, payload from archive.outbox order by id limit ?",
                row -> new Pending(
                        row.getLong(1), new OutboxMessage(row.getString(2), row.getString(3), row.getBytes(4))),
                limit);
    }

    public static void remove(List<Pending> sent) {
        Sql.update("delete from archive.outbox where id = any(?)", (Object)
                sent.stream().mapToLong(Pending::id).toArray());
    }

    public static long size() {
        return Sql.query("select count(*) from archive.outbox", row -> row.getLong(1))
                .get(0);
    }
}
