package org.vigente.benchmark;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.vigente.messaging.Futures;
import org.vigente.testing.RunningServer;

/** From the input topics to counts in PostgreSQL, against {@link BareTopology} on the same broker. */
final class Throughput {
    private static final int WARM_UP = 400_000;
    private static final int EVENTS = 1_000_000;

    private Throughput() {}

    static void run(Path folder) throws Exception {
        try (RunningServer server = Product.serve();
                Connection database = server.database()) {
            var events = new Events("intake", "");
            double cold = rate(server, database, events, WARM_UP);
            double warm = rate(server, database, events, EVENTS);
            try (var bare = new BareTopology(server.kafka(), folder)) {
                Report.compare("First 400,000 events", cold, "bare topology", bare.rate(WARM_UP), "a second");
                Report.compare("Next 1,000,000 events", warm, "bare topology", bare.rate(EVENTS), "a second");
            }
        }
    }

    /** Events a second, until a backlog of so many is counted. */
    static double rate(RunningServer server, Connection database, Events events, int backlog) throws SQLException {
        long start = events.backlog(server.kafka(), backlog);
        awaitCounted(database, events);
        return backlog / Report.secondsSince(start);
    }

    static void awaitCounted(Connection database, Events events) throws SQLException {
        long start = System.nanoTime();
        while (Product.number(database, "select sum(counted) from archive.source_total") < events.sent()) {
            Report.require(
                    Report.secondsSince(start) < RunningServer.PATIENCE.toSeconds(), "Not all events were counted");
            Futures.pause(50);
        }
    }
}
