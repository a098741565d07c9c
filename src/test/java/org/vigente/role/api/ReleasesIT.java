package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.messaging.Topics;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.Schemas;
import org.vigente.testing.ServedStudy;
import org.xml.sax.InputSource;

/** Policies, gates, embargoes, withdrawals and vintages, as an office meets them. */
class ReleasesIT {
    private final RunningServer server = RunningServer.shared();
    private final Client anyone = new Client(server, "");

    @TempDir
    Path folder;

    @Test
    void tenTimesTheUsualDeathsAreHeldUntilTheFileIsReissued() throws Exception {
        ServedStudy study = add("gated", "automatic");
        assertThat(released(study)).isEqualTo(1);

        assertThat(importDeaths(study, 4000).err()).contains("version 2 is held");
        JsonNode held = study.get("/versions/2").path("release");
        assertThat(held.path("state").asText()).isEqualTo("held");
        assertThat(held.at("/holds/0/message").asText()).contains("deaths in 2020", "800", "8,000", "limit is 10%");
        assertThat(server.run("versions", "gated").ok()).contains("held: Too large a revision");
        assertThat(server.run("versions", "gated", "--lang", "es").ok())
                .contains("retenida: ", "8.000")
                .doesNotContain("Too large");
        assertThat(released(study)).isEqualTo(1);
        assertThat(server.run("export", "gated", "released", "components").ok())
                .isEqualTo(study.export(1, "components"));

        importDeaths(study, 400);
        assertThat(released(study)).isEqualTo(3);
        assertThat(study.get("").at("/release/holds")).isEmpty();

        String then = study.get("/versions/2").path("created").asText();
        assertThat(server.run("export", "gated", "latest", "components", "--as-of", then)
                        .ok())
                .isEqualTo(study.export(2, "components"));
        assertThat(study.get("/versions/released?as-of=" + then).path("number").asInt())
                .isEqualTo(1);
        assertThat(server.run("export", "gated", "latest", "flows", "--as-of", "2001-01-01")
                        .err())
                .contains("no version");
        assertThat(server.run("revisions", "gated", "--indicator", "deaths", "--format", "csv")
                        .ok())
                .contains("\n2020,800,8000,800,0\n");
        assertThat(server.run("revisions", "gated", "--indicator", "deaths", "--released")
                        .ok())
                .contains("version 1", "version 3", "mean absolute revision 0")
                .doesNotContain("version 2");
        assertThat(server.run("revisions", "gated", "--indicator", "births", "--monthly", "--format", "jdemetra")
                        .ok())
                .containsPattern("^rev_date,time_period,obs_values\n\\d{4}-\\d\\d-\\d\\d,2015M01,\\d");
    }

    @Test
    void anEmbargoKeepsAReleaseFromEveryoneUntilItsTimeAndAWithdrawalIsAFurtherEntry() throws Exception {
        ServedStudy study = add("press", "{public: true}");
        String path = "/api/v1/studies/press";
        assertThat(server.run("export", "press", "released", "flows").err()).contains("No version of press");
        server.run("release", "press", "1", "--final").ok();
        importDeaths(study, 430);
        server.run("release", "press", "2", "--embargo", "1h", "--type", "major", "--reason", "Late <deaths>")
                .ok();
        assertThat(server.run("release", "press", "2").err()).contains("under embargo");
        assertThat(released(study)).isEqualTo(1);

        JsonNode moved = server.run("release", "press", "2", "--embargo", "2s", "--format", "json")
                .json();
        assertThat(moved.path("revision").asText()).isEqualTo("major");
        String end = moved.path("effective").asText();
        until(() -> announced("press").size() == 2);
        assertThat(server.messages(Topics.RELEASES).stream()
                        .filter(message -> Schemas.conforming(message.value())
                                .path("id")
                                .asText()
                                .equals("press/releases/3")))
                .singleElement()
                .matches(message -> message.timestamp() >= Instant.parse(end).toEpochMilli());
        assertThat(anyone.json(path + "/versions/released").path("number").asInt())
                .isEqualTo(2);
        assertThat(anyone.json(path + "/diff?from=1&to=2&year=2021")
                        .path("change")
                        .asDouble())
                .isCloseTo(population(study, 2) - population(study, 1), within(1e-6));
        assertThat(anyone.json(path + "/revisions?indicator=deaths")
                        .path("meanRevision")
                        .asDouble())
                .isCloseTo(10, within(1e-6));
        String sdmx = path + "/sdmx/data/dataflow/VIGENTE/DF_INDICATORS/1.0.0/A.main._T.deaths?c%5BTIME_PERIOD%5D=";
        assertThat(anyone.get(sdmx + "ge:2019+le:2020").body().lines().skip(1))
                .containsExactly(
                        "dataflow,VIGENTE:DF_INDICATORS(1.0.0),R,A,main,_T,deaths,2019,800,E,press,2",
                        "dataflow,VIGENTE:DF_INDICATORS(1.0.0),R,A,main,_T,deaths,2020,860,E,press,2");
        assertThat(anyone.status("GET", sdmx + "1900")).isEqualTo(204);
        assertThat(server.send(anyone.request(sdmx + "2020").header("Accept", "application/xml"))
                        .body())
                .contains(
                        "<Series FREQ=\"A\" SCENARIO=\"main\" REF_AREA=\"_T\" INDICATOR=\"deaths\">\n<Obs TIME_PERIOD=\"2020\" OBS_VALUE=\"860\"")
                .containsOnlyOnce("<Obs ");
        assertThat(server.send(anyone.request(sdmx + "2020")
                                .header("Accept", "text/html,application/xml;q=0.9,*/*;q=0.8"))
                        .body())
                .startsWith("STRUCTURE,");
        for (String artefact : List.of("dataflow/VIGENTE/DF_FLOWS", "datastructure/VIGENTE/DSD_FLOWS")) {
            assertThat(anyone.get(path + "/sdmx/structure/" + artefact + "/1.0.0?references=all")
                            .body())
                    .isEqualTo(server.run("export", "press", "2", "flows", "--format", "sdmx-structure")
                            .ok());
        }
        assertThat(anyone.status("GET", path + "/sdmx/structure/dataflow/VIGENTE/DF_CALIBRATION/1.0.0"))
                .isEqualTo(401);
        assertThat(server.send(server.request(
                                path + "/sdmx/data/dataflow/VIGENTE/DF_CLOSURE/1.0.0?c%5BTIME_PERIOD%5D=2020"))
                        .statusCode())
                .isEqualTo(400);

        assertThat(server.run("release", "press", "2", "--withdraw").exit()).isEqualTo(2);
        server.run("release", "press", "2", "--withdraw", "--reason", "Counted twice")
                .ok();
        assertThat(released(study)).isEqualTo(1);
        assertThat(anyone.status("GET", path + "/versions/2/tables/population")).isEqualTo(410);
        assertThat(anyone.json(path + "/releases/3").path("state").asText()).isEqualTo("withdrawn");
        assertThat(server.run("releases", "press", "--format", "json").json().findValuesAsText("state"))
                .containsExactly("current", "cancelled", "withdrawn", "published");
        until(() -> announced("press").size() == 3);
        assertThat(announced("press"))
                .map(data -> data.path("released").asInt())
                .containsExactly(1, 2, 1);
        var feed = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(
                        new StringReader(anyone.get(path + "/releases/feed").body())));
        assertThat(feed.getElementsByTagNameNS("http://www.w3.org/2005/Atom", "entry")
                        .getLength())
                .isEqualTo(3);
        assertThat(feed.getDocumentElement().getTextContent()).contains("Late <deaths>", "version 2 withdrawn");
        assertThat(server.send(anyone.request(path + "/releases/feed").header("Accept-Language", "es"))
                        .body())
                .contains("xml:lang=\"es\"", "versión 2 retirada", "publicada (definitiva, revisión ordinaria)");
        server.run("verify", "press").ok();
    }

    @Test
    void aTotalThatIsWithheldBesideASmallOneIsNotExplainedToThePublic() throws Exception {
        Path file = ServedStudy.writeSynthetic(folder, "islet", "0s");
        Files.writeString(file, "release: {public: true, policy: automatic, gates: off}\n", StandardOpenOption.APPEND);
        var islet = new StringBuilder();
        for (int age = 0; age <= 90; age += 5) {
            islet.append("Isla,female,%1$s,0.1\nIsla,male,%1$s,0.1\n".formatted(age));
        }
        Files.writeString(folder.resolve("population.csv"), islet, StandardOpenOption.APPEND);
        server.run("study", "add", file.toString(), "--wait").ok();
        importDeaths(new ServedStudy(server, "islet"), 430);

        String path = "/api/v1/studies/islet";
        List<Integer> answers = new ArrayList<>();
        for (String region : List.of("Norte", "R%C3%ADo%20Sur")) {
            String figure = "year=2021&region=" + region;
            boolean withheld = anyone.json(path + "/versions/2/tables/indicators?indicator=population&" + figure)
                    .at("/0/value")
                    .isNull();
            answers.add(anyone.status("GET", path + "/diff?from=1&to=2&" + figure));
            assertThat(answers).last().isEqualTo(withheld ? 403 : 200);
        }
        assertThat(answers).contains(403);
    }

    @Test
    void aCalendarReleasesAtItsTimeAndASilentSourceHolds() throws Exception {
        ServedStudy study = add("timed", "{dates: [2400-01-01]}");
        assertThat(server.run("versions", "timed").ok()).contains("scheduled for 2400-01-01");

        // Several, so that one still lies ahead however slowly the version is made.
        Instant now = Instant.now();
        List<Instant> dates = IntStream.rangeClosed(1, 60)
                .mapToObj(i -> now.plusSeconds(3L * i))
                .toList();
        add("timed", "{dates: " + dates + "}");
        until(() -> released(study) == 2);
        assertThat(study.get("/releases")).hasSize(1);
        assertThat(Instant.parse(study.get("/releases/1").path("effective").asText()))
                .isAfterOrEqualTo(dates.get(0));

        study.post(IntStream.rangeClosed(1, 12)
                .mapToObj(month -> event(
                        "death", "timed-deaths", "m" + month, "'occurred':'2021-%02d','count':67".formatted(month)))
                .toArray(String[]::new));
        assertThat(study.get("/versions/" + study.await()).at("/release/holds").findValuesAsText("gate"))
                .contains("silent-source");
    }

    @Test
    void oldUnreleasedTablesAreDroppedAndComeBackTheSame() throws Exception {
        ServedStudy study = add("lean", "{keep-unreleased: 0s}");
        importDeaths(study, 411);
        String second = study.export(2, "population");
        server.run("release", "lean", "1").ok();
        importDeaths(study, 422);

        until(() -> study.rowsInView("population", 2) < study.rowsInView("population", 3));
        assertThat(study.rowsInView("population", 1)).isEqualTo(study.rowsInView("population", 3));
        assertThat(server.run("revisions", "lean", "--indicator", "deaths", "--format", "csv")
                        .ok())
                .contains("2020,800,822,844,44");
        assertThat(server.run("verify", "lean").ok()).contains("were dropped");
        String bundle = folder.resolve("lean.bundle").toString();
        server.run("bundle", "lean", "2", "--out", bundle).ok();
        assertThat(Run.of("verify", "--bundle", bundle).ok()).contains("version 2: ok, recomputed");
        assertThat(study.export(2, "population")).isEqualTo(second);
        assertThat(study.rowsInView("population", 2)).isEqualTo(study.rowsInView("population", 3));
    }

    private ServedStudy add(String name, String release) throws IOException {
        return ServedStudy.synthetic(server, folder, name, "release: " + release + "\n");
    }

    private Run importDeaths(ServedStudy study, int inEachRegion) throws IOException {
        Path file = Files.writeString(
                folder.resolve("reissue.csv"),
                "year,region,deaths\n2020,Norte,%1$s\n2020,Río Sur,%1$s\n".formatted(inEachRegion));
        Run run = server.run("import", file.toString(), "--source", study.name() + "-deaths", "--wait");
        run.ok();
        return run;
    }

    private static double population(ServedStudy study, int version) throws IOException, InterruptedException {
        return study.get("/versions/" + version + "/tables/indicators?indicator=population&region=total&year=2021")
                .at("/0/value")
                .asDouble();
    }

    private static int released(ServedStudy study) throws IOException, InterruptedException {
        return study.get("").path("released").asInt();
    }

    private List<JsonNode> announced(String study) {
        return server.messages(Topics.RELEASES).stream()
                .map(message -> Schemas.conforming(message.value()).path("data"))
                .filter(data -> data.path("study").asText().equals(study))
                .toList();
    }
}
