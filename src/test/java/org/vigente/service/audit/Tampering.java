package org.vigente.service.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import org.vigente.testing.RunningServer;

/** Changes to the archive, made as its administrator could, and undone on closing. */
final class Tampering implements AutoCloseable {
    private final RunningServer server;
    private final Deque<String> undo = new ArrayDeque<>();

    /** Holds every study's lease, or a reviser that chanced to look would make versions of the changed inputs. */
    Tampering(RunningServer server) throws SQLException {
        this.server = server;
        change("""
                insert into archive.study_lease select name, 'tampering', now() + interval '1 day' from archive.study
                on conflict (study) do update set holder = excluded.holder, expires = excluded.expires""");
        undo.push("delete from archive.study_lease where holder = 'tampering'");
    }

    /** The condition must pick the same rows afterwards, and {@code key} must tell them apart. */
    Tampering set(String table, String key, String column, String value, String where) throws SQLException {
        String kept = keep(table, where);
        change("update archive.%s set %s = %s where %s".formatted(table, column, value, where));
        undo.push("update archive.%1$s t set %2$s = k.%2$s from %3$s k where t.%4$s = k.%4$s"
                .formatted(table, column, kept, key));
        return this;
    }

    Tampering delete(String table, String where) throws SQLException {
        String kept = keep(table, where);
        change("delete from archive.%s where %s".formatted(table, where));
        undo.push("insert into archive.%s overriding system value select * from %s".formatted(table, kept));
        return this;
    }

    @Override
    public void close() throws SQLException {
        while (!undo.isEmpty()) {
            change(undo.pop());
        }
    }

    private String keep(String table, String where) throws SQLException {
        String kept = "kept_" + Long.toHexString(System.nanoTime());
        change("create table %s as select * from archive.%s where %s".formatted(kept, table, where));
        return kept;
    }

    private void change(String sql) throws SQLException {
        try (Connection database = server.database();
                Statement statement = database.createStatement()) {
            assertThat(statement.executeUpdate(sql)).as(sql).isPositive();
        }
    }
}
