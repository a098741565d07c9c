package org.vigente.benchmark;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.vigente.messaging.Futures;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Freshness under a steady stream of events, with and without 200 anonymous readers of a released version. */
final class Crowd {
    private static final int READERS = 200;
    private static final int PROBES = 40;
    private static final double SECONDS_APART = 0.5;
    private static final int EVENTS_A_SECOND = 200;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Map<Integer, Long> statuses = new ConcurrentSkipListMap<>();
    private final Events events = new Events("crowd", "");
    private final RunningServer server;
    private final Probes probes;

    private Crowd(RunningServer server, Probes probes) {
        this.server = server;
        this.probes = probes;
    }

    static void run(Path folder) throws Exception {
        Path file = new Country(Events.REGIONS, 50e6).study(folder, "crowd", 2050, "release: {public: true}");
        // The readers share one address here, whose limits would otherwise turn most of them away.
        try (RunningServer server = Product.serve(Map.of(
                        "QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING",
                        "true",
                        "QUARKUS_HTTP_PROXY_ALLOW_X_FORWARDED",
                        "true"));
                Connection database = server.database()) {
            server.run("study", "add", file.toString(), "--wait").ok();
            server.run("release", "crowd", "1").ok();
            var crowd = new Crowd(server, new Probes(new ServedStudy(server, "crowd"), database, Country.region(0)));
            crowd.freshness(0);
            double among = crowd.freshness(READERS);
            Report.compare("95% with " + READERS + " readers", among, "with none", crowd.freshness(0), "s");
            Report.line("Answers by status, where 0 is none: %s", crowd.statuses);
            Report.require(Set.of(200, 429).containsAll(crowd.statuses.keySet()), "A reader met a failure");
        }
    }

    private double freshness(int readers) throws Exception {
        var over = new AtomicBoolean();
        List<Thread> threads = new ArrayList<>(List.of(new Thread(() -> send(over))));
        IntStream.range(0, readers).forEach(reader -> threads.add(new Thread(() -> read(reader, over))));
        threads.forEach(Thread::start);
        try {
            return Report.quantile(probes.steadily(PROBES, SECONDS_APART), 0.95);
        } finally {
            over.set(true);
            for (Thread thread : threads) {
                thread.join();
            }
        }
    }

    private void send(AtomicBoolean over) {
        try (KafkaProducer<byte[], byte[]> producer = server.kafka().producer()) {
            while (!over.get()) {
                IntStream.range(0, EVENTS_A_SECOND / 10).forEach(unused -> producer.send(events.next()));
                Futures.pause(100);
            }
        }
    }

    /** Each reader asks for something at random, and again a second after its answer. */
    private void read(int reader, AtomicBoolean over) {
        var random = new SplittableRandom(reader);
        while (!over.get()) {
            String region = Country.region(random.nextInt(Events.REGIONS)).replace(" ", "%20");
            List<String> paths = List.of(
                    "/versions/released/tables/population?year=2030&region=" + region,
                    "/versions/released/tables/indicators?region=" + region,
                    "/revisions?region=" + region,
                    "/sdmx/data/dataflow/VIGENTE/DF_INDICATORS/1.0.0/A.main._T",
                    "/releases");
            HttpRequest request = HttpRequest.newBuilder(URI.create(
                            server.address().url() + "/api/v1/studies/crowd" + paths.get(random.nextInt(paths.size()))))
                    .header("Accept-Encoding", "gzip")
                    .header("X-Forwarded-For", "192.0.2." + reader)
                    .timeout(RunningServer.PATIENCE)
                    .build();
            int status = http.sendAsync(request, BodyHandlers.discarding())
                    .thenApply(HttpResponse::statusCode)
                    .exceptionally(failure -> 0)
                    .join();
            statuses.merge(status, 1L, Long::sum);
            Futures.pause(1000);
        }
    }
}
