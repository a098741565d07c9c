package org.vigente.reviser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Intervals follow their versions, in the background or when asked for. */
class AnnexIT {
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
        assertThat(expected.lines()).hasSize(1 + 3 * 11 * 6);
        assertThat(study.export(2, "intervals")).isEqualTo(expected);
        assertThat(study.digest(2)).isEqualTo(study.digest(1));

        study.post(event("birth", "annexed-births", "1", "'occurred':'2020','region':'Norte'"));
        assertThat(study.await()).isEqualTo(3);
        awaitInView(3);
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
        awaitInView(2);
    }

    /** Waits for an annex that nobody asks for. */
    private void awaitInView(int version) throws SQLException, InterruptedException {
        Instant deadline = Instant.now().plus(RunningServer.PATIENCE);
        while (!query("select count(*) from intervals where study = 'annexed' and version = " + version)
                .equals("198")) {
            assertThat(Instant.now()).isBefore(deadline);
            Thread.sleep(200);
        }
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
