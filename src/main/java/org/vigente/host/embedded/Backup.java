package org.vigente.host.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Topics;
import org.vigente.store.database.Lock;

/**
 * Copies an embedded installation while it runs. The database is a base backup, by PostgreSQL's low-level procedure.
 * Kafka's log is cut just after it ends, so the counts are never ahead of the ledger; and no version is committed
 * between the two, so none is lost.
 */
public final class Backup {
    private static final String CHECKPOINT = "log/checkpoint.json";
    /** With its old identity, intake aborts at once the transaction that the cut left open. */
    private static final String INTAKE_IDENTITY = "streams/" + Topics.INTAKE_GROUP + "/kafka-streams-process-metadata";

    private static final Set<String> RUNNING_STATE = Set.of("postmaster.pid", "postmaster.opts", "pg_wal");
    private static final int SEGMENT_NAME_LENGTH = 24;

    private final Path directory;
    private final Path database;

    private Backup(Path directory) {
        this.directory = directory;
        this.database = directory.resolve("postgres/data");
    }

    /** Writes a new file, owner-only, whole or not at all. */
    public static void write(Path directory, Path file) throws IOException {
        if (!Files.exists(directory.resolve("kafka/meta.properties"))
                || !Files.exists(directory.resolve("postgres/data"))) {
            throw BadInputException.of("embedded.nothing-to-back-up", directory);
        }
        if (Files.exists(file) || !Files.isDirectory(file.resolveSibling(""))) {
            throw BadInputException.of("embedded.cannot-write", file);
        }
        Path draft = Files.createTempFile(file.resolveSibling(""), ".backup", "");
        try {
            try (var backup = new BackupFile.BackupWriter(directory, draft)) {
                new Backup(directory).copy(backup);
                backup.seal();
            }
            Files.move(draft, file);
        } catch (SQLException e) {
            throw new EmbeddedException(Message.of("embedded.not-copied", String.valueOf(e.getMessage())), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void copy(BackupFile.BackupWriter backup) throws IOException, SQLException {
        Optional<Installation> stopped = Installation.open(directory);
        if (stopped.isPresent()) {
            try (Installation installation = stopped.get();
                    EmbeddedPostgres postgres = EmbeddedPostgres.start(installation, new Ports(), 0)) {
                copy(backup, postgres.jdbcUrl());
            }
        } else {
            ServerFile server = ServerFile.read(directory)
                    .orElseThrow(() -> new EmbeddedException(Message.of("embedded.in-transition")));
            copy(backup, server.jdbc().replaceFirst("\\?.*", ""));
        }
    }

    private void copy(BackupFile.BackupWriter backup, String url) throws IOException, SQLException {
        String password =
                Files.readString(directory.resolve("secrets/postgres-password")).strip();
        try (Connection connection = DriverManager.getConnection(url, "postgres", password);
                Statement sql = connection.createStatement()) {
            boolean before15 = connection.getMetaData().getDatabaseMajorVersion() < 15;
            // The slot keeps the write-ahead log until this session ends.
            sql.execute("select pg_create_physical_replication_slot('backup_' || pg_backend_pid(), true, true)");
            sql.execute(
                    before15
                            ? "select pg_start_backup('vigente', true, false)"
                            : "select pg_backup_start('vigente', true)");
            backup.addTree(database, this::isData);

            connection.setAutoCommit(false);
            sql.execute(Lock.LOG.statement());
            String lastSegment;
            try (ResultSet end = sql.executeQuery("select labelfile, pg_walfile_name(lsn) from "
                    + (before15 ? "pg_stop_backup(false, false)" : "pg_backup_stop(false)"))) {
                end.next();
                backup.add(database.resolve("backup_label"), end.getString(1));
                lastSegment = end.getString(2);
            }
            backup.addTree(directory.resolve(CHECKPOINT), any -> true);
            try (LogCut log = LogCut.of(directory.resolve("kafka"))) {
                connection.commit();
                backup.addTree(database.resolve("pg_wal"), path -> isSegmentUpTo(path, lastSegment));
                log.copyTo(backup);
            }
            // Fails if the session, and with it the slot, ended while the log was being copied.
            sql.execute("select 1");
        }
        for (String part : List.of("secrets", Installation.FORMAT_FILE, INTAKE_IDENTITY)) {
            backup.addTree(directory.resolve(part), any -> true);
        }
    }

    private boolean isData(Path path) {
        String name = String.valueOf(path.getFileName());
        return !RUNNING_STATE.contains(name)
                && !name.startsWith("pgsql_tmp")
                && !name.startsWith("pg_internal.init")
                && !name.startsWith("backup_label")
                && !database.resolve("pg_replslot").equals(path.getParent());
    }

    /** Later segments hold what was committed after the cut of Kafka's log, which must not be replayed. */
    private static boolean isSegmentUpTo(Path path, String last) {
        String name = String.valueOf(path.getFileName());
        return name.equals("archive_status") || (name.length() == SEGMENT_NAME_LENGTH && name.compareTo(last) <= 0);
    }
}
