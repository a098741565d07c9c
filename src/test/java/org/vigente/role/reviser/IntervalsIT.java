package org.vigente.role.reviser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Intervals follow their versions, in the background or when asked for. */
class IntervalsIT {
    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void intervalsAreThoseOfProjectForEveryVersionAndStayOutsideItsDigest() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "annexed");
        assertThat(study.export(1, "intervals").lines()).hasSize(1);

        Path yaml = folder.resolve("study.yaml");
        Files.writeString(yaml, "uncertainty: {trajectories: 200}\n", StandardOpenOption.APPEND);
        server.run("study", "add", yaml.toString(), "--wait").ok();
        Run.of("project", yaml.toString(), "--out", folder.resolve("out").toString())
                .ok();
        String expected = Files.readString(folder.resolve("out/intervals.csv"));
        assertThat(expected.lines()).hasSize(1 + 3 * 11 * 12);
        assertThat(study.export(2, "intervals")).isEqualTo(expected);
        assertThat(study.digest(2)).isEqualTo(study.digest(1));

        study.post(event("birth", "annexed-births", "1", "'occurred':'2020','region':'Norte'"));
        assertThat(study.await()).isEqualTo(3);
        awaitInView("annexed", 3);
        assertThat(study.export(3, "intervals")).isNotEqualTo(expected);

        // As if version 2 had been skipped for a newer one.
        String digest = query("select annex_digest from versions where study = 'annexed' and version = 2");
        query("update archive.annex set digest = null, answered = null where digest = '" + digest + "' returning 1");
        var answer = server.send(server.request("/api/v1/studies/annexed/versions/2/tables/intervals?format=csv"));
        assertThat(answer.body()).isEqualTo(expected);
        assertThat(answer.headers().firstValue("Vigente-Annex-Digest")).contains(digest);

        query(
                "delete from archive.annex_request r using archive.annex a where a.version_id = r.version_id and a.digest = '"
                        + digest + "' returning 1");
        query("update archive.annex set digest = null, answered = null where digest = '" + digest + "' returning 1");
        server.run("release", "annexed", "2", "--reason", "The yearly release").ok();
        awaitInView("annexed", 2);
    }

    @Test
    void intervalsThatTheDatabaseFailedToStoreAreStoredLaterUnasked() throws Exception {
        Path yaml = ServedStudy.writeSynthetic(folder, "retried", "0s");
        Files.writeString(yaml, "uncertainty: {trajectories: 20}\n", StandardOpenOption.APPEND);
        // A sequence is not rolled back, so only the first attempt divides by zero.
        execute("""
         create sequence attempts;
         create function fail_once() returns trigger language plpgsql security definer as
             $$ begin perform 1 / (nextval('attempts') - 1); return new; end $$;
         create trigger fail_once before insert on archive.log_entry for each row
             when (new.study = 'retried' and new.kind = 'annex') execute function fail_once()""");
        try {
            server.run("study", "add", yaml.toString(), "--wait").ok();
            awaitInView("retried", 1);
            assertThat(query("select last_value > 1 from attempts")).isEqualTo("t");
        } finally {
            execute("drop function fail_once cascade; drop sequence attempts");
        }
    }

    @Test
    void intervalsThatAnotherReviserIsDrawingAreLeftToItUntilItsLeaseLapses() throws Exception {
        ServedStudy.synthetic(server, folder, "leased", "uncertainty: {trajectories: 21}\n");
        awaitInView("leased", 1);
        String id = query("select id from archive.version where study = 'leased'");

        String expires = query("""
                with undone as (update archive.annex set digest = null, answered = null where version_id = %1$s)
                insert into archive.study_lease values ('annex/%1$s', 'another', now() + interval '4 seconds')
                returning expires""".formatted(id));
        awaitInView("leased", 1);

        assertThat(query("select now() >= '" + expires + "'")).isEqualTo("t");
        assertThat(query("select count(*) from archive.study_lease where study = 'annex/" + id + "'"))
                .isEqualTo("0");
    }

    private void execute(String sql) throws SQLException {
        try (Connection database = server.database();
                Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Waits for an annex that nobody asks for. */
    private void awaitInView(String study, int version) throws Exception {
        until(() -> query("select count(*) from intervals where study = '" + study + "' and version = " + version)
                .equals("396"));
    }

    private String query(String sql) throws SQLException {
        try (Connection database = server.database();
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            assertThat(rows.next()).isTrue();
            return rows.getString(1);
        }
    }
}
