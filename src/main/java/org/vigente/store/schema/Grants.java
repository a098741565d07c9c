package org.vigente.store.schema;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.vigente.store.database.Lock;

/** After the owner has migrated, gives the application's role what it needs, and takes away all else. */
final class Grants extends BaseCallback {
    /** The application may add to these and read them, but never update, delete or truncate. */
    private static final List<String> INSERT_ONLY = List.of(
            "installation",
            "count_block",
            "snapshot",
            "result_block",
            "result",
            "edition",
            "import",
            "import_entry",
            "version",
            "version_steps",
            "lost_version",
            "log_entry",
            "release",
            "action");

    private static final String STATEMENTS = """
            with application as (select rolname as name from pg_roles where rolname = ? and rolname <> current_user)
            select format('grant usage on schema archive to %1$I; grant select on all tables in schema public to %1$I', name)
            from application
            union all
            select format('revoke all on archive.%1$I from %2$I; grant select, insert%3$s on archive.%1$I to %2$I',
                tablename, name, case when tablename = any(?) then '' else ', update, delete' end)
            from application, pg_tables where schemaname = 'archive'""";

    private final String role;

    Grants(String role) {
        this.role = role;
    }

    @Override
    public boolean supports(Event event, Context context) {
        return event == Event.AFTER_MIGRATE;
    }

    @Override
    public void handle(Event event, Context context) {
        Connection connection = context.getConnection();
        try (Statement sql = connection.createStatement();
                PreparedStatement query = connection.prepareStatement(STATEMENTS)) {
            // PostgreSQL fails one of two grants on a table at once, and roles start together.
            sql.execute(Lock.GRANTS.statement());
            query.setString(1, role);
            query.setObject(2, INSERT_ONLY.toArray(String[]::new));
            List<String> statements = new ArrayList<>();
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    statements.add(rows.getString(1));
                }
            }
            for (String statement : statements) {
                sql.execute(statement);
            }
        } catch (SQLException e) {
            throw new IllegalStateException("The role " + role + " could not be given its rights", e);
        }
    }
}
