package org.vigente.host.embedded;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;

/** A durable PostgreSQL as a child process, on loopback, behind passwords. */
public final class EmbeddedPostgres implements AutoCloseable {
    /** The database, and the role that owns it, which is no superuser. */
    public static final String NAME = "vigente";

    /** The role that the services use, which cannot change or delete what is on record. */
    public static final String APPLICATION = "vigente_app";

    private static final String SUPERUSER = "postgres";
    private static final String DATA = "data";
    private static final String LOG = "postgres.log";
    private static final int LOG_LINES_SHOWN = 8;

    /**
     * A large version logs hundreds of megabytes. With room to hold them, PostgreSQL's log writer puts them on disk
     * while more arrive. A commit still waits until its log is there.
     */
    private static final String FOR_LARGE_VERSIONS = "-c wal_buffers=32MB -c wal_writer_delay=10ms";

    private final Path home;
    private final PostgresAccount account;
    private final Path bin;
    private final int port;

    private EmbeddedPostgres(Path home, PostgresAccount account, Path bin, int port) {
        this.home = home;
        this.account = account;
        this.bin = bin;
        this.port = port;
    }

    /** Starts the installation's database, first stopping the one that a killed server left running. */
    public static EmbeddedPostgres start(Installation installation, Ports ports, int preferredPort) throws IOException {
        return start(installation, ports, preferredPort, PostgresBinaries.usualPlaces());
    }

    static EmbeddedPostgres start(Installation installation, Ports ports, int preferredPort, List<Path> places)
            throws IOException {
        Path home = installation.part("postgres");
        PostgresAccount account = PostgresAccount.owning(home);
        Path bin = binaries(home, account, places);
        new EmbeddedPostgres(home, account, bin, 0).stopSurvivor();
        var postgres = new EmbeddedPostgres(home, account, bin, ports.take(preferredPort));
        String superuserPassword = installation.secret("postgres-password");
        if (!Files.exists(home.resolve(DATA))) {
            postgres.initialise(superuserPassword);
        }
        postgres.launch();
        try {
            postgres.createDatabase(superuserPassword, password(installation), applicationPassword(installation));
        } catch (SQLException e) {
            postgres.close();
            throw new EmbeddedException(Message.of("embedded.not-prepared", home, String.valueOf(e.getMessage())), e);
        }
        return postgres;
    }

    /** Stops the database that a killed server left running, if there is one. */
    static void stopLeftOver(Installation installation) throws IOException {
        Path home = installation.part("postgres");
        PostgresAccount account = PostgresAccount.owning(home);
        new EmbeddedPostgres(home, account, binaries(home, account, PostgresBinaries.usualPlaces()), 0).stopSurvivor();
    }

    public static String password(Installation installation) throws IOException {
        return installation.secret("database-password");
    }

    public static String applicationPassword(Installation installation) throws IOException {
        return installation.secret("application-password");
    }

    public String jdbcUrl() {
        return urlOf(NAME);
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(pidFile())) {
            run("pg_ctl", "stop", "-w", "-m", "fast", "-D", account.pathOf(DATA));
        }
    }

    private static Path binaries(Path home, PostgresAccount account, List<Path> places) throws IOException {
        Path version = home.resolve(DATA).resolve("PG_VERSION");
        Integer major = Files.exists(version)
                ? Integer.valueOf(Files.readString(version).strip())
                : null;
        Optional<Path> installed = PostgresBinaries.installed(places, major, account);
        if (installed.isPresent()) {
            return installed.get();
        }
        if (major != null && major != PostgresBinaries.BUNDLED_MAJOR) {
            throw new EmbeddedException(Message.of("embedded.other-postgres", home, major));
        }
        return PostgresBinaries.bundled(account.programCache());
    }

    /** Under another name until it is whole, so that a start that was killed leaves no half-made database. */
    private void initialise(String password) throws IOException {
        Path draft = Files.createTempDirectory(home, "new");
        Path passwordFile = home.resolve("password");
        PrivateFiles.write(passwordFile, password);
        try {
            account.give(draft);
            account.give(passwordFile);
            run(
                    "initdb",
                    "--pgdata=" + account.pathOf(home.relativize(draft).toString()),
                    "--username=" + SUPERUSER,
                    "--pwfile=" + account.pathOf("password"),
                    "--auth=scram-sha-256",
                    "--encoding=UTF8",
                    "--locale=C",
                    "--data-checksums");
            Files.move(draft, home.resolve(DATA));
        } finally {
            Files.delete(passwordFile);
            PrivateFiles.deleteTree(draft);
        }
    }

    private void launch() throws IOException {
        String options = "-p %s -c listen_addresses=%s -c unix_socket_directories='' -c cluster_name=%s %s"
                .formatted(port, Ports.LOOPBACK, marker(), FOR_LARGE_VERSIONS);
        run("pg_ctl", "start", "-w", "-t", "600", "-D", account.pathOf(DATA), "-l", account.pathOf(LOG), "-o", options);
    }

    private void createDatabase(String superuserPassword, String password, String applicationPassword)
            throws SQLException {
        try (Connection connection = DriverManager.getConnection(urlOf("postgres"), SUPERUSER, superuserPassword);
                Statement sql = connection.createStatement()) {
            createRole(sql, NAME, password);
            createRole(sql, APPLICATION, applicationPassword);
            if (!exists(sql, "SELECT FROM pg_database WHERE datname = '" + NAME + "'")) {
                sql.execute("CREATE DATABASE " + NAME + " OWNER " + NAME);
            }
        }
    }

    private static void createRole(Statement sql, String role, String password) throws SQLException {
        if (!exists(sql, "SELECT FROM pg_roles WHERE rolname = '" + role + "'")) {
            sql.execute("CREATE ROLE " + role + " LOGIN PASSWORD '" + password.replace("'", "''") + "'");
        }
    }

    private static boolean exists(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            return rows.next();
        }
    }

    /** The number in the pid file may since have gone to any other process, which must never be signalled. */
    private void stopSurvivor() throws IOException {
        if (!Files.exists(pidFile())) {
            return;
        }
        String pid = Files.readString(pidFile(), StandardCharsets.ISO_8859_1)
                .lines()
                .findFirst()
                .orElse("");
        if (!pid.matches("\\d{1,10}")) {
            Files.delete(pidFile());
            return;
        }
        Optional<ProcessHandle> process = ProcessHandle.of(Long.parseLong(pid));
        if (process.isEmpty()) {
            return;
        }
        if (process.get().info().commandLine().orElse("").contains(marker()) || worksInData(pid)) {
            close();
        } else {
            Files.delete(pidFile());
        }
    }

    /** True of a server that someone started on these data by hand. */
    private boolean worksInData(String pid) {
        try {
            return Files.isSameFile(Path.of("/proc", pid, "cwd"), home.resolve(DATA))
                    && Files.readString(Path.of("/proc", pid, "comm")).startsWith("post");
        } catch (IOException notOurs) {
            return false;
        }
    }

    /** Names this very directory on the server's command line: it survives a move, and differs in a copy. */
    private String marker() throws IOException {
        Object identity = Files.readAttributes(home, BasicFileAttributes.class).fileKey();
        byte[] name = String.valueOf(identity == null ? home : identity).getBytes(StandardCharsets.UTF_8);
        return "vigente-" + Digest.of(name).hex().substring(0, 16);
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(bin.resolve(program).toString()));
        command.addAll(List.of(arguments));
        Process process = account.command(command).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (PostgresAccount.exitCodeOf(process) != 0) {
            throw new EmbeddedException(Message.of("embedded.program-failed", program, home, output, endOfLog()));
        }
    }

    private String endOfLog() throws IOException {
        Path log = home.resolve(LOG);
        List<String> lines = Files.exists(log) ? Files.readAllLines(log, StandardCharsets.ISO_8859_1) : List.of();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size()));
    }

    private Path pidFile() {
        return home.resolve(DATA).resolve("postmaster.pid");
    }

    private String urlOf(String database) {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }
}
