package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** What outside readers and their tools meet: caches, compression, SDMX and the OpenAPI document. */
class PublicReadingIT {
    private static final String STUDY = "/api/v1/studies/browsed";
    private static final String DEATHS = STUDY + "/sdmx/data/dataflow/VIGENTE/DF_INDICATORS/+/A.main._T.deaths";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static RunningServer server;
    private static Client anyone;

    @BeforeAll
    static void releaseAStudy(@TempDir Path folder) throws Exception {
        server = RunningServer.shared();
        anyone = new Client(server, "");
        ServedStudy.synthetic(server, folder, "browsed", "release: {public: true}\n");
        server.run("release", "browsed", "1").ok();
    }

    @Test
    void figuresAreCompressedForWhoeverAsksAndAreTheSameBytes() throws Exception {
        for (Client client : List.of(anyone, new Client(server, server.address().token()))) {
            for (String path : List.of(
                    "/versions/1/tables/population",
                    "/versions/1/tables/flows?format=csv",
                    "/revisions",
                    "/sdmx/data/*/*/DF_FLOWS",
                    "/versions")) {
                HttpResponse<byte[]> packed = HTTP.send(
                        client.request(STUDY + path)
                                .header("Accept-Encoding", "gzip")
                                .build(),
                        BodyHandlers.ofByteArray());

                assertThat(packed.headers().allValues("Content-Encoding"))
                        .as(path)
                        .containsExactly("gzip");
                assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.body())))
                        .hasContent(client.get(STUDY + path).body());
                assertThat(client.get(STUDY + path).headers().allValues("Content-Encoding"))
                        .as(path)
                        .isEmpty();
            }
        }
    }

    @Test
    void whatIsRememberedOutlivesNeitherAStricterPolicyNorAWithdrawal(@TempDir Path folder) throws Exception {
        ServedStudy.synthetic(server, folder, "recalled", "release: {public: true}\n");
        server.run("release", "recalled", "1").ok();
        String table = "/api/v1/studies/recalled/versions/1/tables/components?region=Norte&year=2018&component=deaths";
        String above =
                "/api/v1/studies/recalled/sdmx/data/*/*/DF_INDICATORS/*/A.main.Norte.deaths?c%5BOBS_VALUE%5D=gt:0&c%5BTIME_PERIOD%5D=2018";
        HttpResponse<String> first = anyone.get(table);
        String tag = first.headers().firstValue("ETag").orElseThrow();
        HttpRequest.Builder again = anyone.request(table).header("If-None-Match", tag);

        assertThat(first.body()).contains("400");
        assertThat(first.headers().allValues("Cache-Control")).containsExactly("no-cache");
        assertThat(server.send(again).statusCode()).isEqualTo(304);
        assertThat(anyone.get(table + "&format=csv").headers().firstValue("ETag"))
                .isPresent()
                .get()
                .isNotEqualTo(tag);
        assertThat(anyone.status("GET", above)).isEqualTo(200);

        ServedStudy.synthetic(server, folder, "recalled", "release: {public: true, small-counts: 500}\n");
        assertThat(server.send(again).body()).contains("null").doesNotContain("400");
        assertThat(anyone.status("GET", above)).isEqualTo(204);

        server.run("release", "recalled", "1", "--withdraw", "--reason", "A trial")
                .ok();
        assertThat(server.send(again).statusCode()).isEqualTo(410);
    }

    @Test
    void intervalsThatFailedAreDrawnAgainForTheStaffAlone(@TempDir Path folder) throws Exception {
        ServedStudy study = ServedStudy.synthetic(
                server, folder, "undrawn", "release: {public: true}\nuncertainty: {trajectories: 10}\n");
        String intervals = study.export(1, "intervals");
        server.run("release", "undrawn", "1").ok();
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            String itsOwn = " where version_id = (select id from archive.version where study = 'undrawn')";
            sql.executeUpdate("delete from archive.annex_request" + itsOwn);
            sql.executeUpdate("update archive.annex set digest = null, answered = 0, failure = 'no room'" + itsOwn);
        }
        String tables = "/api/v1/studies/undrawn/versions/1/tables/";

        assertThat(anyone.get(tables + "intervals").body()).contains("no room");
        assertThat(study.export(1, "intervals")).isEqualTo(intervals);
        assertThat(anyone.get(tables + "intervals?format=csv").body()).isEqualTo(intervals);
        assertThat(server.send(server.request(tables + "population?format=publication"))
                        .headers()
                        .allValues("Cache-Control"))
                .containsExactly("no-store");
    }

    @Test
    void structuresAreBrowsedFromTheTop() throws Exception {
        assertThat(ids("dataflow")).contains("DF_POPULATION", "DF_FLOWS").doesNotContain("DF_CALIBRATION", "DSD_FLOWS");
        assertThat(ids("dataflow/*/*/~/")).isEqualTo(ids("dataflow")).isEqualTo(ids("dataflow/all/all/latest"));
        assertThat(ids("dataflow/VIGENTE/DF_FLOWS?references=children")).containsExactly("DF_FLOWS", "DSD_FLOWS");
        assertThat(ids("dataflow/VIGENTE/DF_FLOWS/1.0.0?references=none")).containsExactly("DF_FLOWS");
        assertThat(ids("dataflow/VIGENTE/DF_FLOWS/1.0.0")).contains("DSD_FLOWS", "CL_FLOWS_SEX", "RIO_SUR");
        assertThat(ids("codelist/VIGENTE/CL_FLOWS_SEX/1.+.0")).containsExactly("CL_FLOWS_SEX", "F", "M");
        assertThat(ids("codelist/*/CL_FLOWS_SEX/*/M")).containsExactly("CL_FLOWS_SEX", "M");
        assertThat(ids("*/*/CL_FLOWS_SEX?detail=allstubs&references=ancestors"))
                .containsExactly("DF_FLOWS", "CL_FLOWS_SEX", "DSD_FLOWS");
        Map.of(
                        "structure",
                        200,
                        "structure/dataflow/ECB",
                        204,
                        "structure/dataflow/*/*/2+.0.0",
                        204,
                        "structure/categoryscheme",
                        204,
                        "structure/dataflw",
                        400,
                        "structure/dataflow?detail=some",
                        400,
                        "availability/dataflow",
                        501,
                        "data/dataflow",
                        501,
                        "elsewhere",
                        404)
                .forEach((path, status) -> assertThat(
                                answer(STUDY + "/sdmx/" + path, "*/*").statusCode())
                        .as(path)
                        .isEqualTo(status));
        assertThat(anyone.status("GET", "/api/v1/studies/nobodys/sdmx/structure/dataflow"))
                .isEqualTo(401);
    }

    @Test
    void dataQueriesTakeTheStandardsParameters() throws Exception {
        String bare = DEATHS + "?attributes=none&measures=none&";

        assertThat(anyone.get(
                                DEATHS
                                        + "?attributes=dsd&measures=all&includeHistory=false&offset=0&dimensionAtObservation=TIME_PERIOD&updatedAfter=2001-01-01T00:00:00Z")
                        .body())
                .contains(",2020,800,E,browsed,1")
                .isEqualTo(anyone.get(DEATHS).body());
        assertThat(years(bare + "c%5BTIME_PERIOD%5D=ge:2017-01-01+le:2021&firstNObservations=1&lastNObservations=2"))
                .containsExactly("2017", "2020", "2021");
        assertThat(years(bare + "c%5BTIME_PERIOD%5D=gt:2016+ne:2018&c%5BOBS_STATUS%5D=E&offset=1&limit=1"))
                .containsExactly("2019");
        assertThat(anyone.status("GET", DEATHS + "?updatedAfter=2999-01-01T00:00:00Z"))
                .isEqualTo(204);
        assertThat(anyone.status("GET", DEATHS + "?includeHistory=true")).isEqualTo(501);
        assertThat(answer(DEATHS + "?dimensionAtObservation=AllDimensions", "application/xml")
                        .body())
                .contains(
                        "<Obs FREQ=\"A\" SCENARIO=\"main\" REF_AREA=\"_T\" INDICATOR=\"deaths\" TIME_PERIOD=\"2020\" OBS_VALUE=\"800\"")
                .doesNotContain("<Series");
    }

    @Test
    void aFormatThatIsNotWrittenIsRefused() {
        assertThat(answer(DEATHS, "application/vnd.sdmx.data+csv;version=1.0.0").body())
                .startsWith("DATAFLOW,FREQ,");
        for (String type : List.of(
                "data+json;version=2.0.0",
                "data+csv;version=2.0.0;labels=both",
                "structurespecificdata+xml;version=3.0.0")) {
            assertThat(answer(DEATHS, "application/vnd.sdmx." + type).statusCode())
                    .as(type)
                    .isEqualTo(406);
        }
        assertThat(answer(STUDY + "/sdmx/structure/dataflow", "application/vnd.sdmx.structure+xml;version=3.0.0")
                        .statusCode())
                .isEqualTo(406);
    }

    @Test
    void theOpenApiDocumentSaysWhatAClientMustSend() throws Exception {
        JsonNode paths = anyone.json("/q/openapi?format=json").path("paths");
        JsonNode events = paths.path("/api/v1/events").path("post");
        JsonNode table = paths.path("/api/v1/studies/{study}/versions/{version}/tables/{table}")
                .path("get");

        assertThat(paths)
                .allSatisfy(path -> assertThat(path)
                        .allMatch(operation -> operation.at("/security/0").has("token")));
        assertThat(events.path("security")).hasSize(1);
        assertThat(events.path("responses").fieldNames())
                .toIterable()
                .contains("202")
                .doesNotContain("200");
        assertThat(events.at("/requestBody/content").has("application/cloudevents-batch+json"))
                .isTrue();
        assertThat(table.path("security")).hasSize(2);
        assertThat(table.path("parameters").findValuesAsText("name")).contains("region", "year", "format", "as-of");
        assertThat(paths.findValues("*")).isEmpty();
    }

    @Test
    void onlyPagesFromAListedOriginMayReadAnswersAndRefusals() throws Exception {
        String allow = "Access-Control-Allow-Origin";
        HttpResponse<String> preflight = server.send(anyone.request("/api/v1/me")
                .header("Origin", RunningServer.ORIGIN)
                .method("OPTIONS", BodyPublishers.noBody()));
        HttpResponse<String> refusal =
                server.send(new Client(server, "wrong").request("/api/v1/me").header("Origin", RunningServer.ORIGIN));
        HttpResponse<String> other =
                server.send(anyone.request(STUDY + "/versions").header("Origin", "https://other.example"));

        assertThat(preflight.statusCode()).isEqualTo(204);
        assertThat(refusal.statusCode()).isEqualTo(401);
        assertThat(refusal.headers().firstValue(allow)).contains(RunningServer.ORIGIN);
        assertThat(other.headers().firstValue(allow)).isEmpty();
    }

    @Test
    void aStudyThatCannotFitIsRefusedWithTheHeapThatItNeeds(@TempDir Path folder) throws Exception {
        Path file = ServedStudy.writeSynthetic(folder, "vast", "0s");
        Files.writeString(
                folder.resolve("population.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(region -> Stream.of("female", "male")
                                .flatMap(sex -> IntStream.rangeClosed(0, 18)
                                        .mapToObj(group -> "R" + region + "," + sex + "," + 5 * group + ","
                                                + (900 - 40 * group) + "\n")))
                        .flatMap(rows -> rows)
                        .collect(Collectors.joining("", "region,sex,age,population\n", "")));
        Files.writeString(
                file,
                Files.readString(file).replace("horizon: 2025", "horizon: 2315")
                        + IntStream.range(0, 20)
                                .mapToObj(number -> "  s" + number + ": {migration: none}\n")
                                .collect(Collectors.joining("", "scenarios:\n", "")));

        assertThat(server.run("study", "add", file.toString()).err()).contains("needs a heap of at least", "-Xmx");
        assertThat(server.send(server.request("/api/v1/studies/vast")).statusCode())
                .isEqualTo(404);
    }

    private static HttpResponse<String> answer(String path, String accept) {
        return HTTP.sendAsync(anyone.request(path).header("Accept", accept).build(), BodyHandlers.ofString())
                .join();
    }

    /** Of the artefacts and codes in a structure message. */
    private static List<String> ids(String query) throws Exception {
        HttpResponse<String> answer = anyone.get(STUDY + "/sdmx/structure/" + query);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Pattern.compile("<s:(?:Dataflow|DataStructure|Codelist|Code) id=\"([^\"]+)")
                .matcher(answer.body())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static List<String> years(String query) throws Exception {
        return anyone.get(query)
                .body()
                .lines()
                .skip(1)
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .toList();
    }
}
