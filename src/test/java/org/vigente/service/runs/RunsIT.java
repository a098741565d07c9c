package org.vigente.service.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Dropped tables and the queue of runs, as users see them. The shared server has a heap of 1 GB. */
class RunsIT {
    private static final int REQUESTS = 100;

    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void underAnAutomaticPolicyOnlyTheLatestTheCurrentAndTheFinalKeepTheirTables() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "cached", """
                release: {when: automatic, gates: off, keep-tables: 0s}
                uncertainty: {trajectories: 100}
                """);
        // Its figures must differ from those of other tests' studies, whose tables are kept.
        lateBirths(study, "Norte", 137);
        String population = study.export(2, "population");
        String intervals = study.export(2, "intervals");
        lateBirths(study, "Norte", 138);
        server.run("release", "cached", "3", "--final").ok();
        lateBirths(study, "Norte", 139);
        lateBirths(study, "Norte", 140);

        until(() ->
                study.rowsInView("indicators", 2) + study.rowsInView("intervals", 2) + study.rowsInView("indicators", 4)
                        == 0);
        assertThat(study.rowsInView("population", 3)).isPositive().isEqualTo(study.rowsInView("population", 5));
        assertThat(server.run("verify", "cached", "2").ok())
                .contains("ok, recomputed", "keep-tables allows", "intervals were recomputed too");
        assertThat(server.run("revisions", "cached", "--indicator", "births", "--format", "csv")
                        .ok())
                .contains("2020,1200,1337,1475,1614,1754");
        assertThat(study.get("/diff?from=2&to=4").findValuesAsText("cause")).containsExactly("cached-births");
        assertThat(study.rowsInView("indicators", 2))
                .as("a glance stores nothing")
                .isZero();
        assertThat(study.export(2, "population")).isEqualTo(population);
        assertThat(study.export(2, "intervals")).isEqualTo(intervals);

        server.run("release", "cached", "5", "--withdraw", "--reason", "Wrong").ok();
        until(() -> study.rowsInView("population", 4) == study.rowsInView("population", 3));
        server.run("verify", "cached").ok();
    }

    @Test
    void aHundredRequestsAtOnceAreAnsweredOrRefusedWhileVersionsKeepComing() throws Exception {
        Path file = new Country(19, 3.4e6).study(folder, "crowded", 2050, "release: {keep-tables: 0s}");
        server.run("study", "add", file.toString(), "--wait").ok();
        var study = new ServedStudy(server, "crowded");
        lateBirths(study, Country.region(0), 1);
        lateBirths(study, Country.region(0), 2);
        List<String> tokens = new ArrayList<>();
        for (String caller : List.of("crowd-a", "crowd-b", "crowd-c")) {
            tokens.add(
                    server.run("token", "add", caller, "--role", "analyst").ok().strip());
        }
        List<String> paths = List.of(
                "/diff?from=1&to=3",
                "/verify?version=2",
                "/versions/1/tables/population?format=csv&region=total",
                "/versions/3/tables/indicators?format=csv");

        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        List<CompletableFuture<HttpResponse<Void>>> answers = new ArrayList<>();
        for (int i = 0; i < REQUESTS; i++) {
            String path = paths.get(i % paths.size());
            HttpRequest request = server.request("/api/v1/studies/crowded" + path)
                    .setHeader("Authorization", "Bearer " + tokens.get(i % tokens.size()))
                    .method(path.startsWith("/verify") ? "POST" : "GET", BodyPublishers.noBody())
                    .build();
            answers.add(http.sendAsync(request, HttpResponse.BodyHandlers.discarding()));
        }
        int meanwhile = lateBirths(study, Country.region(1), 3);
        boolean stillBusy = answers.stream().anyMatch(answer -> !answer.isDone());

        List<HttpResponse<Void>> all =
                answers.stream().map(CompletableFuture::join).toList();
        assertThat(all).extracting(HttpResponse::statusCode).containsOnly(200, 429);
        assertThat(all)
                .filteredOn(answer -> answer.statusCode() == 429)
                .allMatch(answer -> answer.headers().firstValue("Retry-After").isPresent());
        assertThat(meanwhile).isEqualTo(4);
        assertThat(stillBusy).as("the version came before the queue was empty").isTrue();
        assertThat(server.log()).doesNotContain("OutOfMemoryError");
        for (String path : List.of(paths.get(0), paths.get(2))) {
            assertThat(server.send(server.request("/api/v1/studies/crowded" + path))
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    private static int lateBirths(ServedStudy study, String region, int count) throws Exception {
        study.post(event(
                "birth",
                study.name() + "-births",
                "late-" + count,
                "'occurred':'2020','region':'%s','count':%d".formatted(region, count)));
        return study.await();
    }
}
