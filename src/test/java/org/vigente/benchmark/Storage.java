package org.vigente.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.Statement;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Waits;

/** What a version costs for good under keep-tables and an automatic policy, and how soon a dropped table comes back. */
final class Storage {
    private static final int VERSIONS_BEFORE = 5;
    private static final int VERSIONS = 30;
    private static final int RUNS = 3;

    private Storage() {}

    static void run(Path folder) throws Exception {
        Path file = Files.writeString(
                Incremental.write(folder),
                "\nrelease: {when: automatic, gates: off, keep-tables: 0s}\n",
                StandardOpenOption.APPEND);
        var restoring = new double[RUNS];
        try (RunningServer server = Product.serve();
                Connection database = server.database()) {
            server.run("study", "add", file.toString(), "--wait").ok();
            var study = new ServedStudy(server, Incremental.NAME);
            var probes = new Probes(study, database, Incremental.REGION);
            probes.oneByOne(VERSIONS_BEFORE);
            long before = settledBytes(database);
            probes.oneByOne(VERSIONS);
            long after = settledBytes(database);
            Report.require(
                    Product.number(database, "select count(*) from archive.release") == 1 + VERSIONS_BEFORE + VERSIONS,
                    "The policy did not release every version");
            Report.line(
                    "Stored for good for each of %d released versions: %.1f KB",
                    VERSIONS, (after - before) / 1e3 / VERSIONS);
            for (int run = 0; run < RUNS; run++) {
                int version = 2 + run;
                restoring[run] = Report.seconds(() -> study.export(version, "population"));
            }
        }
        String out = folder.resolve("out").toString();
        Report.compare(
                "Exporting a dropped population table",
                Report.quantile(restoring, 0.5),
                "project, writing that table",
                Report.medianSeconds(
                        RUNS, () -> Product.run("project", file.toString(), "--tables", "population", "--out", out)),
                "s");
    }

    /** Once only the latest tables are left. PostgreSQL would reuse the room of the others; here it is given back. */
    private static long settledBytes(Connection database) throws Exception {
        Waits.until(() -> Product.number(
                        database,
                        "select (select count(*) from archive.result) + (select count(*) from archive.outbox)")
                == 1);
        try (Statement statement = database.createStatement()) {
            statement.execute("vacuum full");
        }
        return Product.storedBytes(database);
    }
}
