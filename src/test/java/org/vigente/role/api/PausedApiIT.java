package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The database ends the transaction of a process that stalls, so that its locks do not hold up the others for long. */
class PausedApiIT {
    private static final String NOTE_THE_LIMIT = """
            create schema limits;
            create table limits.seen (action text, idle text);
            create function limits.note() returns trigger language plpgsql security definer as $$ begin
                insert into limits.seen values (new.action, current_setting('idle_in_transaction_session_timeout'));
                return new;
            end $$;
            create trigger note after insert on archive.action
                for each row when (new.subject like 'paused%') execute function limits.note()""";

    private final RunningServer server = RunningServer.shared();

    @Test
    void whatHoldsASharedLockMayStallForAMinuteAndAllElseForHalfAnHour(@TempDir Path folder) throws Exception {
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            sql.execute(NOTE_THE_LIMIT);
            try {
                ServedStudy.synthetic(server, folder, "paused");
                Path table = Files.writeString(folder.resolve("more.csv"), "year,births\n2020,5\n");
                server.run("import", table.toString(), "--source", "paused-other")
                        .ok();
                server.run("release", "paused", "1").ok();
                server.run("token", "add", "paused", "--role", "auditor").ok();

                ResultSet seen = sql.executeQuery("select distinct action || ' ' || idle from limits.seen");
                List<String> limits = new ArrayList<>();
                while (seen.next()) {
                    limits.add(seen.getString(1));
                }
                assertThat(limits)
                        .containsExactlyInAnyOrder("study 1min", "import 1min", "release 1min", "token-add 30min");
            } finally {
                sql.execute("drop schema limits cascade");
            }
        }
    }
}
