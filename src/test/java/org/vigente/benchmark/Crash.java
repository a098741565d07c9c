package org.vigente.benchmark;

import java.nio.file.Path;
import java.sql.Connection;
import org.vigente.host.embedded.PrivateFiles;
import org.vigente.testing.RunningServer;

/** How long counting stops when a server that holds a large country's year is killed, and loses intake's store. */
final class Crash {
    private static final int MILLIONS = 4;

    private Crash() {}

    static void run(Path unused) throws Exception {
        try (RunningServer server = Product.serve()) {
            var events = new Events("crash", "");
            double filling = 0;
            try (Connection database = server.database()) {
                for (int i = 0; i < MILLIONS; i++) {
                    filling += 1e6 / Throughput.rate(server, database, events, 1_000_000);
                }
            }
            server.kill();
            PrivateFiles.deleteTree(server.data().resolve("streams"));
            long start = System.nanoTime();
            server.restart();
            try (Connection database = server.database()) {
                Throughput.rate(server, database, events, 100);
            }
            Report.compare(
                    "Counting again, with %s million records stored".formatted(MILLIONS),
                    Report.secondsSince(start),
                    "taking them in",
                    filling,
                    "s");
        }
    }
}
