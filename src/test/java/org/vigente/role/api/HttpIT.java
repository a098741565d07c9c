package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The contract of the HTTP interface. */
class HttpIT {
    private static final String VERSIONS = "/api/v1/studies/served/versions";

    private static RunningServer server;
    private static ServedStudy study;

    @BeforeAll
    static void addStudy(@TempDir Path folder) throws IOException {
        server = RunningServer.shared();
        study = ServedStudy.synthetic(server, folder, "served");
    }

    @Test
    void theCommandsPointOutAnEmptyExportAndRefuseABadTimeoutFirst() {
        assertThat(server.run("export", "served", "1", "population", "--where", "region=Nrte")
                        .err())
                .contains("No row has region=Nrte");
        assertThat(server.run("export", "served", "1", "population", "--where", "region=Norte")
                        .err())
                .isEmpty();
        assertThat(server.run("import", "absent.csv", "--source", "x", "--wait", "--timeout", "long")
                        .err())
                .contains("--timeout", "30s");
    }

    @Test
    void mistakesAreProblemsThatSayWhatToDo() throws Exception {
        assertProblem(server.request("/api/v1/nothing"), 404, "no such route");
        assertProblem(server.request("/api/v1/status").DELETE(), 405, "method");
        assertProblem(server.request("/api/v1/status?verbose=1"), 400, "'verbose'");
        assertProblem(server.request("/api/v1/studies/servd/versions"), 404, "Did you mean 'served'?");
        assertProblem(server.request(VERSIONS + "?limit=all"), 400, "limit");
        assertProblem(server.request(VERSIONS + "/99"), 404, "Its latest is 1");
        assertProblem(server.request(VERSIONS + "/first"), 400, "not a version");
        assertProblem(server.request(VERSIONS + "/1/tables/populaton"), 404, "Did you mean 'population'?");
        assertProblem(server.request(VERSIONS + "/1/tables/population?regoin=Norte"), 400, "region");
        assertProblem(server.request(VERSIONS + "/1/tables/population?year=soon"), 400, "year");
        assertProblem(server.request(VERSIONS + "/1/tables/population?format=publication&year=1900"), 400, "No row");
        assertProblem(server.request("/api/v1/studies/served/diff"), 400, "the version to compare with");
        assertProblem(server.request(VERSIONS + "/1/tables/population").header("Accept", "image/png"), 406, "text/csv");
        assertProblem(
                server.request("/api/v1/studies/served/wait?timeout=long").POST(BodyPublishers.noBody()), 400, "30s");
        assertProblem(
                posting("/api/v1/imports?source=x", "year,births").header("Content-Type", "text/csv"),
                415,
                "multipart");
        assertProblem(
                posting("/api/v1/studies", "junk").header("Content-Type", "multipart/form-data; boundary=b"),
                400,
                "not a whole");
        assertProblem(posting("/api/v1/events", "[{\"id\":"), 400, "not one JSON value");
        assertProblem(posting("/api/v1/events", "[" + "0,".repeat(50_000) + "0]"), 413, "at most");
    }

    @Test
    void tablesAreFilteredAndOnlyNumberedVersionsAreCached() throws Exception {
        String table = "/tables/population?region=R%C3%ADo%20Sur&year=2020&year=2021&age=30&sex=male";
        HttpResponse<String> numbered =
                server.send(server.request(VERSIONS + "/1" + table).header("Accept", "text/csv"));
        HttpResponse<String> latest = server.send(server.request(VERSIONS + "/latest" + table));

        assertThat(numbered.body().lines()).hasSize(3).last().asString().startsWith("main,Río Sur,2021,male,30,");
        assertThat(numbered.headers().firstValue("Cache-Control").orElseThrow()).contains("immutable");
        assertThat(new ObjectMapper().readTree(latest.body())).hasSize(2);
        assertThat(latest.headers().firstValue("Cache-Control")).contains("no-store");
    }

    @Test
    void aRegionIsFoundByAnySpelling() throws Exception {
        String table = "/versions/1/tables/components?year=2020&region=";

        assertThat(study.get(table + "RIO%20SUR")).isNotEmpty().isEqualTo(study.get(table + "R%C3%ADo%20Sur"));
        assertThat(study.get(table + "Atlantis")).isEmpty();
    }

    @Test
    void aBadEventInABatchIsRejectedWithItsReasonAndTheRestGoOn() throws Exception {
        study.post(
                event("death", "mixed", "1", "'occurred':'2019','age':200"),
                event("death", "mixed", "2", "'occurred':'2019','age':80"),
                event("death", "mixed", "3", "'occurred':'2999'"));
        HttpResponse<String> binary = server.send(posting("/api/v1/events", "{\"occurred\":\"2019\"}")
                .headers(
                        "ce-specversion",
                        "1.0",
                        "ce-id",
                        "4",
                        "ce-source",
                        "mixed",
                        "ce-type",
                        "org.vigente.death.v1"));
        assertThat(binary.statusCode()).isEqualTo(202);
        study.await();

        assertThat(study.source("mixed", "deaths").path("counted").asInt()).isEqualTo(2);
        assertThat(server.run("rejections", "--source", "mixed", "--format", "json")
                        .json()
                        .findValuesAsText("field"))
                .containsExactlyInAnyOrder("data.age", "data.occurred");
    }

    @Test
    void theServerNeverOpensAPathThatAStudyNames(@TempDir Path folder) throws Exception {
        ServedStudy.writeSynthetic(folder, "unsent", "0s");
        String form = "--b\r\nContent-Disposition: form-data; name=\"study\"; filename=\"study.yaml\"\r\n\r\n"
                + "name: unsent\nhorizon: 2025\nbase: {date: 2015-06-30, file: '" + folder.resolve("population.csv")
                + "'}\n\r\n--b--\r\n";

        assertProblem(
                posting("/api/v1/studies", form).header("Content-Type", "multipart/form-data; boundary=b"),
                400,
                "no file");
    }

    @Test
    void aCommandWithNoServerSaysSo(@TempDir Path empty) {
        Run status = Run.of("status", "--data", empty.toString());

        assertThat(status.exit()).isEqualTo(1);
        assertThat(status.err()).contains("No server is running", "vigente serve");
    }

    private static HttpRequest.Builder posting(String path, String body) {
        return server.request(path).POST(BodyPublishers.ofString(body));
    }

    private static void assertProblem(HttpRequest.Builder request, int status, String detail) throws Exception {
        HttpResponse<String> answer = server.send(request);
        assertThat(answer.statusCode())
                .as("%s: %s", answer.uri(), answer.body())
                .isEqualTo(status);
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(new ObjectMapper().readTree(answer.body()).path("detail").asText())
                .contains(detail);
    }
}
