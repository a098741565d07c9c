package org.vigente.benchmark;

import java.nio.file.Path;
import java.sql.Connection;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.vigente.messaging.Futures;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** From an event to a readable version of 19 regions to 2050: idle and under load, with few and many events stored. */
record Freshness(ServedStudy study, Connection database, Events events, Probes probes) {
    private static final int RATE = 5_000;
    private static final int SECONDS = 20;
    private static final int PROBES_IDLE = 20;
    private static final int PROBES_UNDER_LOAD = 100;

    static void run(Path folder) throws Exception {
        Path file = new Country(Events.REGIONS, 50e6).study(folder, "fresh", 2050, "");
        try (RunningServer server = Product.serve();
                Connection database = server.database()) {
            server.run("study", "add", file.toString(), "--wait").ok();
            var study = new ServedStudy(server, "fresh");
            var probes = new Probes(study, database, Country.region(0));
            new Freshness(study, database, new Events("fresh", ""), probes).measure();
        }
    }

    private void measure() throws Exception {
        underLoad("Just started, under load");
        long few = events.sent();
        double idle = idle();
        double loaded = underLoad("Under load");
        Throughput.rate(study.server(), database, events, (int) (10 * few - events.sent()));
        double idleLater = idle();
        double loadedLater = underLoad("Under load");
        Report.compare("95% under load", loaded, "idle", idle, "s");
        Report.compare("95% idle, ten times the events stored", idleLater, "before", idle, "s");
        Report.compare("95% under load, ten times the events stored", loadedLater, "before", loaded, "s");
    }

    private double idle() throws Exception {
        Throughput.awaitCounted(database, events);
        study.await();
        return report("Idle", events.sent(), probes.oneByOne(PROBES_IDLE));
    }

    private double underLoad(String name) throws Exception {
        long stored = events.sent();
        CompletableFuture<Double> load = CompletableFuture.supplyAsync(this::sendSteadily);
        double[] delays = probes.steadily(PROBES_UNDER_LOAD, (double) SECONDS / PROBES_UNDER_LOAD);
        return report("%s of %.0f a second".formatted(name, load.join()), stored, delays);
    }

    /** Returns the rate that it kept. */
    private double sendSteadily() {
        try (KafkaProducer<byte[], byte[]> producer = study.server().kafka().producer()) {
            long start = System.nanoTime();
            for (int i = 0; i < RATE * SECONDS; i++) {
                while (Report.secondsSince(start) * RATE < i) {
                    Futures.pause(20);
                }
                producer.send(events.next());
            }
            producer.flush();
            return RATE * SECONDS / Report.secondsSince(start);
        }
    }

    private static double report(String name, long stored, double[] delays) {
        double most = Report.quantile(delays, 0.95);
        Report.line(
                "%s, %,d events stored: median %.2f s, 95%% %.2f s", name, stored, Report.quantile(delays, 0.5), most);
        return most;
    }
}
