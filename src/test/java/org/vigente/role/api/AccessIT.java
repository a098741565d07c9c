package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.result.ResultTable;
import org.vigente.messaging.Topics;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Who may call what. The study "open" is public: its version 1 is released, 2 is under embargo and 3 unreleased. */
class AccessIT {
    private static final String API = "/api/v1";
    private static final String OPEN = API + "/studies/open";
    private static final String EVERYONE = "public sender analyst releaser auditor";
    private static final String STAFF = "analyst releaser auditor";
    private static final String SDMX = "GET /studies/{study}/sdmx/data/{context}/{agency}/{dataflow}/{structure}";

    /** A route that is not listed must refuse the public and senders, and auditors too unless it is a GET. */
    private static final Map<String, String> EXPECTED = Map.ofEntries(
            Map.entry("GET /sign-in", EVERYONE),
            Map.entry("POST /sign-in/requests", EVERYONE),
            Map.entry("POST /sign-in/tokens", EVERYONE),
            Map.entry("GET /releases", EVERYONE),
            Map.entry("GET /studies/{study}/releases", EVERYONE),
            Map.entry("GET /studies/{study}/releases/feed", EVERYONE),
            Map.entry("GET /studies/{study}/releases/{number}", EVERYONE),
            Map.entry("GET /studies/{study}/versions", EVERYONE),
            Map.entry("GET /studies/{study}/versions/{version}", EVERYONE),
            Map.entry("GET /studies/{study}/versions/{version}/tables/{table}", EVERYONE),
            Map.entry("GET /studies/{study}/versions/{version}/note", EVERYONE),
            Map.entry("GET /studies/{study}/versions/{version}/contents", EVERYONE),
            Map.entry("GET /studies/{study}/versions/{version}/map", EVERYONE),
            Map.entry("GET /studies/{study}/revisions", EVERYONE),
            Map.entry("GET /studies/{study}/diff", EVERYONE),
            Map.entry(SDMX, EVERYONE),
            Map.entry(SDMX.replace("/data/", "/structure/"), EVERYONE),
            Map.entry(SDMX + "/{key}", EVERYONE),
            Map.entry("GET /me", "sender " + STAFF),
            Map.entry("GET /status", "sender " + STAFF),
            Map.entry("GET /rejections", "sender " + STAFF),
            Map.entry("POST /wait", "sender " + STAFF),
            Map.entry("POST /studies/{study}/wait", "sender " + STAFF),
            Map.entry("POST /events", "sender"),
            Map.entry("POST /imports", "sender analyst"),
            Map.entry("POST /imports/preview", "sender analyst"),
            Map.entry("POST /imports/{id}/withdrawal", "sender analyst"),
            Map.entry("POST /studies", "analyst"),
            Map.entry("POST /studies/{study}/editions", "analyst"),
            Map.entry("POST /trials", "analyst"),
            Map.entry("POST /trials/tables", "analyst"),
            Map.entry("POST /trials/reading", "analyst"),
            Map.entry("GET /examples", "analyst"),
            Map.entry("GET /examples/{example}/{file}", "analyst"),
            Map.entry("POST /studies/{study}/retirement", "analyst"),
            Map.entry("POST /studies/{study}/releases", "releaser"),
            Map.entry("POST /studies/{study}/releases/withdrawals", "releaser"),
            Map.entry("GET /imports", "sender " + STAFF),
            Map.entry("GET /studies", STAFF),
            Map.entry("GET /studies/{study}", STAFF),
            Map.entry("GET /studies/{study}/versions/{version}/steps", STAFF),
            Map.entry("GET /actions", STAFF),
            Map.entry("POST /studies/{study}/verify", STAFF),
            Map.entry("POST /studies/{study}/trace", "auditor"),
            Map.entry("GET /studies/{study}/versions/{version}/bundle", "auditor"),
            Map.entry("GET /log/entries", STAFF),
            Map.entry("POST /counts/rebuild", ""),
            Map.entry("GET /tokens", "auditor"),
            Map.entry("POST /tokens", ""),
            Map.entry("DELETE /tokens/{name}", ""));

    private static final Map<String, Client> CLIENTS = new TreeMap<>();
    private static final List<String> ROUTES = new ArrayList<>();
    private static RunningServer server;
    private static ServedStudy open;
    private static Client anyone;
    private static String population;

    @BeforeAll
    static void releaseOneVersionOfThree(@TempDir Path folder) throws Exception {
        server = RunningServer.shared();
        anyone = new Client(server, "");
        CLIENTS.put("public", anyone);
        CLIENTS.put("sender", Client.named(server, "registry", "sender:open-births"));
        for (String role : STAFF.split(" ")) {
            CLIENTS.put(role, Client.named(server, "the-" + role, role));
        }
        ServedStudy.synthetic(server, folder, "shut");
        server.run("release", "shut", "1").ok();
        Path file = ServedStudy.writeSynthetic(folder, "open", "0s");
        population = Files.readString(folder.resolve("population.csv"));
        Files.writeString(file, "release: {public: true}\n", StandardOpenOption.APPEND);
        server.run("study", "add", file.toString(), "--wait").ok();
        open = new ServedStudy(server, "open");
        server.run("release", "open", "1").ok();
        for (int births : List.of(6_543_219, 7_654_329)) {
            String table = "year,region,births\n2020,Norte,%s\n2020,Río Sur,600\n".formatted(births / 10_000.0);
            assertThat(CLIENTS.get("sender")
                            .upload(API + "/imports?source=open-births", "file", table)
                            .statusCode())
                    .isEqualTo(200);
            open.await();
        }
        server.run("release", "open", "2", "--embargo", "30d", "--reason", "Not before the census")
                .ok();
        for (Map.Entry<String, JsonNode> path :
                anyone.json("/q/openapi?format=json").path("paths").properties()) {
            path.getValue()
                    .fieldNames()
                    .forEachRemaining(method -> ROUTES.add(method.toUpperCase(Locale.ROOT) + " "
                            + path.getKey().replaceFirst("^" + API + "(?=/)", "")));
        }
    }

    @Test
    void everyRouteAnswersOnlyItsRoles() throws Exception {
        assertThat(ROUTES).containsAll(EXPECTED.keySet());
        var softly = new SoftAssertions();
        for (String route : ROUTES) {
            String method = route.split(" ")[0];
            // Who is let in is then stopped by the parameter, so the walk changes nothing.
            String path = fill(route, "open", "1", "population") + "?no-such-parameter=1";
            softly.assertThat(new Client(server, server.address().token()).status(method, path))
                    .as(route)
                    .isEqualTo(400);
            softly.assertThat(new Client(server, "vgt_wrong").status(method, path))
                    .as(route)
                    .isEqualTo(401);
            for (Map.Entry<String, Client> client : CLIENTS.entrySet()) {
                String role = client.getKey();
                int refusal = role.equals("public") ? 401 : 403;
                var status = softly.assertThat(client.getValue().status(method, path))
                        .as("%s as %s", route, role);
                if (EXPECTED.containsKey(route)) {
                    status.isEqualTo(EXPECTED.get(route).contains(role) ? 400 : refusal);
                } else if (!STAFF.contains(role) || (role.equals("auditor") && !method.equals("GET"))) {
                    status.isEqualTo(refusal);
                } else {
                    status.isIn(400, 403);
                }
            }
        }
        softly.assertAll();
        assertThat(anyone.status("GET", "/q/metrics")).isEqualTo(401);
        assertThat(anyone.status("GET", "/q/health")).isEqualTo(200);
    }

    @Test
    void aStudyThatIsNotPublicLooksLikeNoStudy() throws Exception {
        for (String route : ROUTES) {
            if (route.startsWith("GET") && route.contains("{study}")) {
                assertThat(anyone.status("GET", fill(route, "shut", "1", "population")))
                        .as(route)
                        .isEqualTo(401);
                assertThat(anyone.status("GET", fill(route, "none", "1", "population")))
                        .as(route)
                        .isEqualTo(401);
            }
        }
        assertThat(anyone.json(API + "/releases").findValuesAsText("study"))
                .contains("open")
                .doesNotContain("shut");
    }

    @Test
    void whatIsUnreleasedOrEmbargoedReachesThePublicByNoRouteOrTopic() throws Exception {
        List<String> secrets = List.of("654.3219", "765.4329", open.digest(2), open.digest(3), "census");
        assertThat(open.export(2, "components")).contains(secrets.get(0));
        assertThat(open.export(3, "components")).contains(secrets.get(1));
        List<String> paths = new ArrayList<>(List.of(
                OPEN + "/revisions?indicator=births&region=Norte",
                OPEN + "/diff?from=1&to=2",
                OPEN + "/diff?from=3&to=1",
                OPEN + "/versions/latest/tables/components?as-of=2999-01-01",
                OPEN + "/versions/released/tables/components?as-of=2999-01-01",
                OPEN + "/sdmx/data/dataflow/VIGENTE/DF_COMPONENTS/1.0.0?asOf=2999-01-01"));
        for (String version : List.of("2", "3", "latest", "released")) {
            ROUTES.stream()
                    .filter(route -> route.startsWith("GET"))
                    .map(route -> fill(route, "open", version, "components"))
                    .filter(path -> !paths.contains(path))
                    .toList()
                    .forEach(paths::add);
        }
        for (String path : paths) {
            assertThat(anyone.get(path).body()).as(path).doesNotContain(secrets);
            assertThat(CLIENTS.get("sender").get(path).body()).as(path).doesNotContain(secrets);
        }
        for (String table : ResultTable.labels()) {
            assertThat(anyone.status("GET", OPEN + "/versions/2/tables/" + table))
                    .isEqualTo(401);
            assertThat(anyone.status("GET", OPEN + "/versions/3/tables/" + table))
                    .isEqualTo(401);
        }
        assertThat(anyone.status("GET", OPEN + "/diff?from=1&to=2")).isEqualTo(401);
        assertThat(server.messages(Topics.RELEASES))
                .map(message -> new String(message.value(), StandardCharsets.UTF_8))
                .anyMatch(text -> text.contains("open/releases/1"))
                .noneMatch(text -> secrets.stream().anyMatch(text::contains));
    }

    @Test
    void thePublicGetsTheReleasedFiguresButNoSmallCount() throws Exception {
        assertThat(anyone.json(OPEN + "/versions").findValuesAsText("number")).containsExactly("1");
        assertThat(anyone.get(OPEN + "/versions/released/tables/components?format=csv")
                        .body())
                .isEqualTo(open.export(1, "components"));
        assertThat(anyone.get(OPEN + "/releases").body()).doesNotContain("admin");
        assertThat(anyone.status("GET", OPEN + "/versions/1/tables/calibration"))
                .isEqualTo(401);

        String oldest = "/versions/1/tables/population?year=2015&region=Norte&sex=male&age=99";
        assertThat(open.get(oldest).at("/0/population").asDouble()).isStrictlyBetween(0.0, 5.0);
        assertThat(anyone.json(OPEN + oldest).at("/0/population").isNull()).isTrue();
    }

    @Test
    void theNoteAndTheWorkbookKeepEmbargoesAndSmallCounts(@TempDir Path folder) throws Exception {
        assertThat(anyone.get(OPEN + "/versions/released/note").body())
                .contains("Released on", "public copy", open.digest(1));
        assertThat(anyone.status("GET", OPEN + "/versions/2/note")).isEqualTo(401);
        assertThat(anyone.status("GET", OPEN + "/versions/3/note")).isEqualTo(401);
        assertThat(CLIENTS.get("analyst").get(OPEN + "/versions/2/note").body()).contains("Under embargo");

        Path note = folder.resolve("nota.html");
        server.run("note", "open", "3", "--out", note.toString(), "--lang", "es")
                .ok();
        assertThat(note)
                .content(StandardCharsets.UTF_8)
                .contains("Borrador", "es la versión 1,", "open-births", "2025, versión 3")
                .doesNotContain("no puede desglosarse");
        server.run("note", "open", "3", "--out", folder.resolve("note.docx").toString())
                .ok();
        assertThat(folder.resolve("note.docx")).binaryContent().startsWith('P', 'K');
        assertThat(server.run("note", "open", "3", "--out", "note.pdf").err()).contains(".docx or .html");

        URI address = server.request(OPEN
                        + "/versions/1/tables/population?format=publication&region=norte&year=2015&sex=male&age=99")
                .build()
                .uri();
        assertThat(oldestMen(HttpRequest.newBuilder(address))).isEqualTo("..");
        assertThat(oldestMen(server.request(address.getPath() + "?" + address.getQuery())))
                .matches("[1-4]\\.0");
    }

    private static String oldestMen(HttpRequest.Builder request) throws Exception {
        try (var book = new XSSFWorkbook(HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                .body())) {
            return book.getSheet("Norte").getRow(5).getCell(1).toString();
        }
    }

    @Test
    void aSenderReachesOnlyItsOwnSources() throws Exception {
        Client sender = CLIENTS.get("sender");
        // No study reads deaths from this source, so the versions stay as they are.
        String own = event("death", "open-births", "1", "'occurred':'2019'");
        String foreign = event("death", "open-deaths", "1", "'occurred':'2019'");

        assertThat(post(sender, "[" + own + "," + foreign + "]")).isEqualTo(403);
        assertThat(post(sender, foreign.replaceFirst("}$", ",\"source\":\"open-births\"}")))
                .isEqualTo(403);
        assertThat(sender.upload(API + "/imports?source=open-deaths", "file", "year,deaths\n2020,1\n")
                        .statusCode())
                .isEqualTo(403);
        assertThat(sender.status("GET", API + "/rejections?source=open-deaths")).isEqualTo(403);
        assertThat(sender.status("GET", API + "/imports?source=open-deaths")).isEqualTo(403);
        assertThat(sender.json(API + "/imports").findValuesAsText("source"))
                .hasSize(3)
                .containsOnly("open-births");
        assertThat(sender.status("POST", API + "/studies/shut/wait")).isEqualTo(403);
        assertThat(post(sender, own)).isEqualTo(202);
        assertThat(sender.status("POST", OPEN + "/wait")).isEqualTo(200);
        assertThat(sender.json(API + "/status").path("sources").findValuesAsText("source"))
                .containsOnly("open-births");
        assertThat(open.source("open-births", "deaths").path("received").asInt())
                .isEqualTo(1);
        assertThat(server.run("actions", "open-births").ok()).contains("token:registry");
    }

    @Test
    void aSenderCanWaitForWhatItSent(@TempDir Path folder) throws Exception {
        ServedStudy.synthetic(server, folder, "awaited");
        Path events = Files.writeString(
                folder.resolve("events.jsonl"),
                event("birth", "awaited-births", "1", "'occurred':'2020','region':'Norte'"));
        ProcessBuilder send = RunningServer.launcher(List.of("send", events.toString(), "--wait"));
        send.environment().put("VIGENTE_URL", server.address().url());
        send.environment()
                .put(
                        "VIGENTE_TOKEN",
                        Client.named(server, "awaiter", "sender:awaited-births").token());

        assertThat(Run.of(send).ok()).contains("version 2");
    }

    @Test
    void anAnalystCannotReleaseByEditingAStudy() throws Exception {
        String study = "name: drafted\nhorizon: 2020\nbase: {file: base.csv, date: 2015-06-30}\n";
        Client analyst = CLIENTS.get("analyst");

        // As init writes it.
        assertThat(analyst.upload(
                                API + "/studies",
                                "study",
                                study + "release: {keep-tables: 7d}\n",
                                "base.csv",
                                population)
                        .statusCode())
                .isEqualTo(200);
        HttpResponse<String> opened =
                analyst.upload(API + "/studies", "study", study + "release: automatic\n", "base.csv", population);
        assertThat(opened.statusCode()).isEqualTo(403);
        assertThat(analyst.upload(
                                API + "/studies",
                                "study",
                                study + "release: {keep-tables: 7d, public: true}\n",
                                "base.csv",
                                population)
                        .statusCode())
                .isEqualTo(403);
        assertThat(server.run("actions", "drafted", "--format", "json").json().findValuesAsText("actor"))
                .containsExactly("token:the-analyst");
    }

    @Test
    void aTokenIsStoredHashedAndStopsWorkingWhenRemoved() throws Exception {
        Client leaver = Client.named(server, "leaver", "audit,release");
        assertThat(leaver.json(API + "/me").path("roles")).map(JsonNode::asText).containsExactly("auditor", "releaser");
        try (Connection database = server.database();
                ResultSet stored = database.createStatement().executeQuery("select json_agg(t) from archive.token t")) {
            stored.next();
            assertThat(stored.getString(1)).contains("leaver").doesNotContain(leaver.token());
        }
        assertThat(server.run("token", "add", "leaver", "--role", "admin").exit())
                .isEqualTo(2);
        assertThat(server.run("token", "add", "other", "--role", "king").err()).contains("analyst");

        server.run("token", "remove", "leaver").ok();
        assertThat(leaver.status("GET", API + "/me")).isEqualTo(401);
        assertThat(server.run("token", "list").ok()).contains("registry").doesNotContain("leaver");
    }

    private static int post(Client client, String events) throws Exception {
        return server.send(client.request(API + "/events").POST(BodyPublishers.ofString(events)))
                .statusCode();
    }

    private static String fill(String route, String study, String version, String table) {
        return API
                + route.split(" ")[1]
                        .replace("{study}", study)
                        .replaceAll("\\{(version|number)}", version)
                        .replace("{table}", table)
                        .replace("{dataflow}", "DF_" + table.toUpperCase(Locale.ROOT))
                        .replaceAll("\\{(context|agency|structure|key)}", "*")
                        .replaceAll("\\{\\w+}", "1");
    }
}
