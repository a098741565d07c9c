package org.vigente.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.testing.RunningServer;

/** The packaged product as a user starts it: through the launcher, with a 2 GB heap and none of the tests' flags. */
final class Product {
    private Product() {}

    static RunningServer serve() {
        return serve(Map.of());
    }

    static RunningServer serve(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(environment());
        all.putAll(settings);
        return RunningServer.start(all);
    }

    private static Map<String, String> environment() {
        return Map.of("VIGENTE_JAVA_OPTS", "-Xmx2g " + System.getenv().getOrDefault("VIGENTE_JAVA_OPTS", ""));
    }

    /** What a command prints, as a process of its own. */
    static String run(String... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = RunningServer.launcher(List.of(arguments));
        command.environment().putAll(environment());
        return output(command);
    }

    static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Report.require(process.waitFor() == 0, command.command() + " failed: " + output);
        return output;
    }

    static LoadedStudy read(Path study) {
        return StudyFiles.read(study, progress -> {});
    }

    static long number(Connection database, String query) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            rows.next();
            return rows.getLong(1);
        }
    }

    /** The bytes of all tables with their indexes, without the write-ahead log. */
    static long storedBytes(Connection database) throws SQLException {
        return number(
                database,
                "select sum(pg_total_relation_size(oid)) from pg_class"
                        + " where relkind = 'r' and relnamespace = 'archive'::regnamespace");
    }
}
