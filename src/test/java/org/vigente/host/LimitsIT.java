package org.vigente.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The whole installation in a heap of 512 MB. After each abuse, an event must still make a version. */
class LimitsIT {
    private static final String EVENTS = "/api/v1/events";

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static ServedStudy study;
    private static int births;

    @BeforeAll
    static void start() throws Exception {
        server = RunningServer.start(Map.of(
                "VIGENTE_JAVA_OPTS",
                "-Xmx512m " + RunningServer.QUICK_JVM,
                // Low, so that a busy machine can exceed it too.
                "VIGENTE_LIMITS_ANONYMOUS_REQUESTS_PER_SECOND",
                "2"));
        study = ServedStudy.synthetic(server, folder, "limits");
    }

    @AfterEach
    void theServiceGoesOn() throws Exception {
        study.post(event("birth", "limits-births", "b" + births++, "'occurred':'2019','region':'Norte'"));
        assertThat(study.registeredBirths(study.await(), 2019)).isEqualTo(1200 + births);
        assertThat(server.log()).doesNotContain("OutOfMemoryError", "A request failed");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void anOversizedBodyIsRefusedWhetherOrNotItStatesItsLength() throws Exception {
        byte[] large = ("\"" + "x".repeat(17 << 20) + "\"").getBytes(UTF_8);
        for (String path : List.of(EVENTS, "/api/v1/studies/limits/trace")) {
            for (BodyPublisher body : List.of(BodyPublishers.ofByteArray(large), chunked(large))) {
                HttpResponse<String> answer = post(path, body);
                assertThat(answer.statusCode()).as(path + answer.body()).isIn(413, path.equals(EVENTS) ? 413 : 400);
                assertThat(answer.headers().firstValue("Content-Type")).contains("application/problem+json");
            }
        }
        assertThat(post(EVENTS, BodyPublishers.ofString("[" + "1,".repeat(50_000) + "1]"))
                        .statusCode())
                .isEqualTo(413);
    }

    @Test
    void deepNestingAndAliasBombsAreRefused() throws Exception {
        HttpResponse<String> deep = post(EVENTS, BodyPublishers.ofString("[".repeat(2_000_000)));
        assertThat(deep.statusCode()).isEqualTo(400);
        assertThat(deep.body()).contains("nests");

        var bomb = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("a%1$s: &a%1$s [*a%2$s, *a%2$s]\n".formatted(i, i - 1));
        }
        for (String yaml : List.of("name: " + "[".repeat(100_000), bomb.toString(), "#".repeat(20 << 20))) {
            String form = "--b\r\nContent-Disposition: form-data; name=\"study\"; filename=\"s.yaml\"\r\n\r\n" + yaml
                    + "\r\n--b--\r\n";
            HttpResponse<String> answer = server.send(server.request("/api/v1/studies")
                    .header("Content-Type", "multipart/form-data; boundary=b")
                    .POST(BodyPublishers.ofString(form)));
            assertThat(answer.statusCode()).as(answer.body()).isEqualTo(400);
        }
    }

    @Test
    void moreLargeBatchesThanTheHeapHoldsTakeTurns() throws Exception {
        String one = event("birth", "elsewhere", "1", "'occurred':'2019'");
        byte[] batch = ("[" + one + " ".repeat(15 << 20) + "]").getBytes(UTF_8);

        // On a busy machine, some wait too long and are told to come back.
        assertThat(together(
                        32,
                        () -> post(EVENTS, BodyPublishers.fromPublisher(chunked(batch), batch.length))
                                .statusCode()))
                .contains(202)
                .isSubsetOf(202, 429);
    }

    @Test
    void aFloodIsRefusedAndTroublesNobodyElse() throws Exception {
        List<HttpResponse<String>> refused = new ArrayList<>();
        for (int i = 0; i < 2000 && refused.size() < 5; i++) {
            // Each with a new token, none of which may earn an allowance of its own.
            HttpResponse<String> answer = server.send(open("/api/v1/status").header("Authorization", "Bearer " + i));
            assertThat(answer.statusCode()).isIn(401, 429);
            if (answer.statusCode() == 429) {
                refused.add(answer);
            }
        }
        assertThat(refused).hasSize(5);
        assertThat(refused.get(0).headers().firstValue("Retry-After")).contains("1");
        assertThat(server.send(open("/q/health")).statusCode()).isEqualTo(200);
        for (int i = 0; i < 150; i++) {
            assertThat(server.send(server.request("/api/v1/nothing")).statusCode())
                    .isEqualTo(404);
        }
    }

    @Test
    void metricsCountRejectionsAndHaveAllThatTheAlertsUse() throws Exception {
        study.post(event("birth", "careless", "1", "'occurred':'soon'"));
        Run waited = server.run("wait", "limits");

        String metrics = server.send(server.request("/q/metrics").header("Accept", "text/plain"))
                .body();

        assertThat(metrics)
                .containsPattern("vigente_rejections_total 1.0")
                .containsPattern("vigente_messages_total.kind=.births.,outcome=.rejected.,source=.careless.,?} 1.0")
                .containsPattern("vigente_lag_messages.stage=.counter.,?} 0.0")
                .containsPattern("vigente_version_number.study=.limits.,?} "
                        + waited.ok().strip() + ".0")
                .containsPattern("vigente_open_transaction_gap.topic=.vigente.ledger.,?} 0.0");
        Pattern.compile("vigente_\\w+")
                .matcher(Files.readString(Path.of("k8s/prometheus/alerts.yaml")))
                .results()
                .forEach(name -> assertThat(metrics).containsPattern("\n" + name.group() + "[{ ]"));
    }

    private static HttpRequest.Builder open(String path) {
        return HttpRequest.newBuilder(URI.create(server.address().url() + path));
    }

    private static BodyPublisher chunked(byte[] body) {
        return BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));
    }

    private static HttpResponse<String> post(String path, BodyPublisher body) throws Exception {
        return server.send(
                server.request(path).header("Content-Type", "application/json").POST(body));
    }

    private static List<Integer> together(int clients, Callable<Integer> request) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(clients);
        try {
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> answer : pool.invokeAll(Collections.nCopies(clients, request))) {
                statuses.add(answer.get());
            }
            return statuses;
        } finally {
            pool.shutdownNow();
        }
    }
}
