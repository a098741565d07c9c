package org.vigente.store.access;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.vigente.store.database.Sql;

/** Who changed a study, imported, released or gave access. Each row is written in the transaction of its change. */
public final class Actions {
    private Actions() {}

    /** One change. Its subject is a study, a source or a token, by name. */
    public record Action(long id, Instant time, String actor, String action, String subject, String detail) {}

    public static void record(String actor, String action, String subject, String detail) {
        Sql.update(
                "insert into archive.action (time, actor, action, subject, detail) values (?, ?, ?, ?, ?)",
                Instant.now(),
                actor,
                action,
                subject,
                detail);
    }

    /** The latest before an id, oldest first. An empty subject stands for all. */
    public static List<Action> before(long id, int limit, String subject) {
        return Sql.query(
                "select * from (select id, time, actor, action, subject, detail from archive.action"
                        + " where id < ? and ? in ('', subject) order by id desc limit ?) latest order by id",
                row -> new Action(
                        row.getLong(1),
                        Objects.requireNonNull(Sql.instant(row, 2)),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6)),
                id,
                subject,
                limit);
    }
}
