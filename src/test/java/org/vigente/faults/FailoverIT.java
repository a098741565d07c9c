package org.vigente.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.messaging.Futures;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Waits;

/** The roles keep running while their connections to the database go silent, and while an older one takes its place. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FailoverIT {
    private static final int PATIENCE_SECONDS = 3;
    private static final String SILENT = "has gone silent";

    @TempDir
    static Path folder;

    private static RunningServer stores;
    private static Link link;
    private static RunningServer server;
    private static ServedStudy study;

    @BeforeAll
    static void up() throws Exception {
        stores = RunningServer.start(Map.of(), "--roles", "none");
        link = new Link("database", 0, databasePort(stores));
        server = RunningServer.start(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", stores.address().kafka(),
                "QUARKUS_DATASOURCE_JDBC_URL", stores.address().jdbc().replaceFirst("//[^/]+", "//" + link.address()),
                "VIGENTE_DATABASE_PATIENCE", PATIENCE_SECONDS + "s"));
        study = ServedStudy.synthetic(server, folder, "moved");
    }

    @AfterAll
    static void down() throws Exception {
        server.close();
        link.close();
        stores.close();
    }

    @Test
    @Order(1)
    void aLongWaitForALockIsSparedAndASilentConnectionIsEndedAtBothEnds() throws Exception {
        String waiting = "select coalesce(max(pid), 0) from pg_stat_activity where wait_event_type = 'Lock'";
        int session;
        try (Connection gate = stores.database()) {
            gate.setAutoCommit(false);
            gate.createStatement().execute("lock archive.source_total in exclusive mode");
            postBirth("1");
            until(() -> number(waiting) > 0);
            session = number(waiting);
            Futures.pause(2000L * PATIENCE_SECONDS);
            assertThat(number(waiting)).isEqualTo(session);
            assertThat(server.log()).doesNotContain(SILENT);
            link.silence(databasePort(stores));
        }

        assertThat(recover()).isEqualTo(2);
        assertThat(study.registeredBirths(2, 2019)).isEqualTo(1201);
        assertThat(number("select count(*) from pg_stat_activity where pid = " + session))
                .isZero();
        assertThat(server.log()).contains(SILENT);
    }

    @Test
    @Order(2)
    void anOlderDatabaseGetsItsCountsBackAndGivesNoNumberAgain() throws Exception {
        Path backup = folder.resolve("backup.zip");
        stores.run("backup", backup.toString()).ok();
        try (RunningServer standby = RunningServer.restoredFrom(backup, "--roles", "none")) {
            leaveUnsent(standby, server.messages(Topics.VERSIONS).get(0).value());
            postBirth("2");
            study.await();
            int lost = addEdition(2026);
            server.awaitCheckpointPublished();

            link.silence(databasePort(standby));

            int next = recover();
            assertThat(next).isGreaterThan(lost);
            assertThat(study.registeredBirths(next, 2019)).isEqualTo(1202);
            assertThat(study.get("/versions/" + addEdition(2027))
                            .path("edition")
                            .asInt())
                    .isEqualTo(3);
            assertThat(server.run("verify", "moved", "--recount").ok()).contains("were lost");
            server.stop();
        }
    }

    /** A request that meets a silent connection fails, and a later one succeeds. */
    private static int recover() throws Exception {
        until(() -> server.run("wait", "moved").exit() == 0);
        return study.await();
    }

    private static int addEdition(int horizon) throws Exception {
        Path file = folder.resolve("study.yaml");
        Files.writeString(file, Files.readString(file).replaceFirst("horizon: \\d+", "horizon: " + horizon));
        server.run("study", "add", file.toString()).ok();
        return study.await();
    }

    /** Sending it before the lost versions are listed would make them pass for deleted ones. */
    private static void leaveUnsent(RunningServer holder, byte[] manifest) throws SQLException {
        try (Connection database = holder.database();
                PreparedStatement insert = database.prepareStatement(
                        "insert into archive.outbox (topic, key, payload) values (?, 'moved', ?)")) {
            insert.setString(1, Topics.VERSIONS);
            insert.setBytes(2, manifest);
            insert.execute();
        }
    }

    private static void postBirth(String id) throws Exception {
        study.post(event("birth", "moved-births", id, "'occurred':'2019','region':'Norte'"));
    }

    private static int databasePort(RunningServer holder) {
        return URI.create(holder.address().jdbc().substring("jdbc:".length())).getPort();
    }

    private static int number(String query) throws SQLException {
        try (Connection database = stores.database();
                ResultSet row = database.createStatement().executeQuery(query)) {
            row.next();
            return row.getInt(1);
        }
    }

    private static void until(Callable<Boolean> condition) throws Exception {
        Waits.until(condition, server::log);
    }
}
