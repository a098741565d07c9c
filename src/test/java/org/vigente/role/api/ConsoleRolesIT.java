package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.vigente.testing.Browser;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** What releasers, analysts and the public do in the console, each with no more than their own role. */
class ConsoleRolesIT {
    private static final String SQUARE = """
        {"type": "Feature", "properties": {"zone": "Litoral", "name": "%s"},
         "geometry": {"type": "Polygon", "coordinates": [[[-57, %2$d], [-55, %2$d], [-55, %3$d], [-57, %3$d], [-57, %2$d]]]}}""";

    private static Browser browser;
    private static RunningServer server;
    private static String analyst;
    private static String releaser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path downloads) throws Exception {
        browser = new Browser(downloads);
        server = RunningServer.shared();
        analyst = Client.named(server, "console-analyst", "analyst").token();
        releaser = Client.named(server, "console-releaser", "releaser").token();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.errors()).allMatch(error -> error.matches("(?s).*status of (400|410).*"));
    }

    @Test
    void anEmbargoEndsOnlyWhenItsReleaserSaysSo() throws Exception {
        var study = ServedStudy.synthetic(server, folder, "console-embargo", "release: {public: true}\n");
        server.run("release", study.name(), "1", "--revision", "major", "--reason", "Censsu", "--embargo", "30d")
                .ok();
        String end = study.get("/releases/1").path("effective").asText();
        open(releaser, "console-embargo/versions");
        browser.awaitText("#who", "console-releaser · releaser");

        browser.press("details:has(#release) > summary");
        browser.set("#release-reason", "Census");
        review("become public, for anybody to read, on ");
        browser.assertUsable("embargo");
        browser.set("#release-embargo", "2001-01-01T00:00");
        assertThat(browser.count("#release-confirm"))
                .as("a change takes the question back")
                .isZero();
        review("That time has passed");
        open(releaser, "console-embargo/versions");
        browser.press("details:has(#release) > summary");
        browser.set("#release-reason", "Census");
        review("and not before");
        confirm();
        assertThat(terms(study, 2)).containsExactly("embargoed", "provisional", "major", "Census");
        assertThat(study.get("/releases/2").path("effective").asText()).isEqualTo(end);

        browser.press("details:has(#release) > summary");
        browser.set("#release-when", "now");
        review("This lifts the embargo");
        browser.driver().executeScript("document.querySelector('#release-status').value = 'final'");
        browser.press("#release-confirm");
        browser.awaitText("#release-output", "nothing was done");
        browser.set("#release-status", "provisional");
        review("anybody to read, now");
        confirm();
        assertThat(terms(study, 3)).containsExactly("current", "provisional", "major", "Census");

        browser.press("details:has(#release) > summary");
        browser.set("#release-when", "later");
        browser.set("#release-embargo", LocalDate.now(ZoneOffset.UTC).plusDays(9) + "T10:00");
        review("It becomes final on");
        confirm();
        assertThat(terms(study, 4)).containsExactly("embargoed", "final", "major", "Census");
        browser.press("details:has(#release) > summary");
        browser.set("#release-when", "now");
        review("It becomes final now");
        confirm();
        assertThat(terms(study, 5)).containsExactly("current", "final", "major", "Census");
    }

    @Test
    void aReleaserIsToldThatAStudyHasBecomePublicSinceThePageWasOpened() throws Exception {
        ServedStudy.synthetic(server, folder, "console-opened");
        open(releaser, "console-opened/versions?version=1");
        review("The study is not public");
        ServedStudy.synthetic(server, folder, "console-opened", "release: {public: true}\n");
        browser.awaitText("main", "not the latest");
        review("for anybody to read");
    }

    @Test
    void thePublicsPercentagesAreOfAllARegionsPeople() throws Exception {
        var study =
                ServedStudy.synthetic(server, folder, "console-shares", "release: {public: true, small-counts: 100}\n");
        server.run("release", study.name(), "1").ok();

        double all = study.get("/versions/1/tables/indicators?region=Norte&year=2015&indicator=population")
                .at("/0/value")
                .asDouble();

        open("", "console-shares/regions?region=Norte&year=2015");
        browser.awaitText("#ages-1", "Small counts are withheld");

        String[] youngest = browser.csv("#ages-1-csv", "console-shares-1-ages-1-Norte.csv")
                .get(1)
                .split(",");
        assertThat(Double.parseDouble(youngest[2])).as("girls under 5").isCloseTo(100 * 1800 / all, within(1e-4));
    }

    @Test
    void intervalsThatFailedAreNotCalledUnready() throws Exception {
        var study = ServedStudy.synthetic(
                server, folder, "console-undrawn", "release: {public: true}\nuncertainty: {trajectories: 10}\n");
        study.export(1, "intervals");
        server.run("release", study.name(), "1").ok();
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            String itsOwn = " where version_id = (select id from archive.version where study = 'console-undrawn')";
            sql.executeUpdate("delete from archive.annex_request" + itsOwn);
            sql.executeUpdate("update archive.annex set digest = null, answered = 0, failure = 'no room'" + itsOwn);
        }

        open("", "console-undrawn");

        browser.awaitText("main", "could not be computed: no room");
        assertThat(browser.text("main")).contains("Births").doesNotContain("not ready yet");
        assertThat(browser.errors()).allMatch(error -> error.contains("status of 500"));
    }

    @Test
    void thePublicIsToldOfAWithdrawalAndKeepsItsPlace() throws Exception {
        var study = ServedStudy.synthetic(server, folder, "console-withdrawn", "release: {public: true}\n");
        server.run("release", study.name(), "1").ok();
        open("", "console-withdrawn/versions");
        browser.awaitText("#download-table", "Counted or shared out");
        assertThat(browser.text("#download-table")).doesNotContain("Intervals", "Probabilities", "Calibration");
        assertThat(new String(
                        browser.download("#download-note-html", "console-withdrawn-1-note.html"),
                        StandardCharsets.UTF_8))
                .contains("<html", "console-withdrawn");
        assertThat(browser.download("#download-note-docx", "console-withdrawn-1-note.docx"))
                .startsWith('P', 'K');

        open("", "console-withdrawn/ages?version=1");
        browser.press("#pyramid-table");
        String place = "const table = document.querySelector('#pyramid .scroller');"
                + " return [table.scrollTop, Math.round(table.getBoundingClientRect().top)]";
        browser.driver()
                .executeScript("scrollTo(0, 500); document.querySelector('#pyramid .scroller').scrollTop = 300");
        Object before = browser.driver().executeScript(place);
        Path table =
                Files.writeString(folder.resolve("more.csv"), "year,region,births\n2020,Norte,610\n2020,Río Sur,600\n");
        server.run("import", table.toString(), "--source", "console-withdrawn-births")
                .ok();
        server.run("release", study.name(), Integer.toString(study.await())).ok();
        browser.awaitText("main", "not the latest");
        assertThat(browser.driver().executeScript(place)).isEqualTo(before);

        withdraw(study, 1);
        browser.awaitText("#withdrawn", "Version 1 was withdrawn");
        assertThat(browser.text("main")).contains("Miscounted", "Go to version 2");
        assertThat(browser.count("figure")).isZero();
        withdraw(study, 2);
        open("", "console-withdrawn");
        browser.awaitText("#withdrawn", "Version 2 was withdrawn");
        assertThat(browser.text("main")).contains("No release is in force");
        browser.assertUsable("withdrawn");
    }

    @Test
    void anAnalystReplacesAFileAndTakesItBack() throws Exception {
        var study = ServedStudy.synthetic(server, folder, "console-files");
        Path table = folder.resolve("again.csv");
        Files.writeString(table, Files.readString(folder.resolve("births.csv")).replace("600", "601"));
        open(analyst, "console-files/sources");
        browser.awaitText(".tiles", "Files that count\n2");
        browser.type("#upload-file", table.toString());
        browser.press("#upload-preview");
        browser.awaitText("#upload-changes", "1,202");
        Files.writeString(table, Files.readString(table).replace("601", "602"));
        Files.setLastModifiedTime(table, FileTime.from(Instant.now().plusSeconds(60)));
        browser.press("#upload-store");
        browser.awaitText("#upload-output", "again.csv was saved again");
        browser.type("#upload-file", table.toString());
        browser.press("#upload-preview");
        browser.awaitText("#upload-changes", "1,204");
        browser.press("#upload-store");
        browser.awaitText("#version", "Version 2");
        assertThat(browser.text("main tr"))
                .containsPattern("again.csv.*console-analyst\\s+Counts")
                .containsPattern("births.csv.*\\s+Replaced");

        browser.press("#tab-versions");
        browser.awaitText("#replaced-files", "births.csv");
        assertThat(browser.text("main tr")).contains("again.csv").doesNotContain("births.csv");

        browser.press("#tab-sources");
        browser.press("#unstore-open");
        browser.type("#unstore-reason", "The wrong extract", Keys.ENTER);
        browser.awaitText("#unstore-output", "again.csv");
        browser.photograph("sources");
        browser.press("#unstore-confirm");
        browser.awaitText("main tr", "The wrong extract");
        assertThat(study.registeredBirths(study.await(), 2020)).isEqualTo(1200);
    }

    @Test
    void aDoubtAboutAFileIsSettledWithAClick() throws Exception {
        ServedStudy.synthetic(server, folder, "console-doubt");
        Path table = Files.writeString(
                folder.resolve("two.csv"),
                "year,region,indicator,value\n2020,Norte,Births,700\n2020,Norte,Marriages,90\n");
        open(analyst, "console-doubt/sources");
        browser.type("#upload-file", table.toString());
        browser.press("#upload-preview");
        browser.awaitText(".choice", "Births");
        browser.press(".choice");
        browser.awaitText("#upload-changes", "1,300");
    }

    @Test
    void aRegionThatWasMatchedOnceIsKnownInLaterFiles() throws Exception {
        Files.writeString(folder.resolve("regions.csv"), "region,code,parent\nNorte,01,Litoral\nRío Sur,02,Litoral\n");
        var study = ServedStudy.synthetic(server, folder, "console-match", "regions: regions.csv\n");
        Path table = Files.writeString(
                folder.resolve("late.csv"), "year,region,births\n2020,01,700\n2020,\"Sur, el\",650\n");
        open(analyst, "console-match/assumptions");
        browser.press("#set-regions-fold");
        browser.awaitText("#editor code", "regions.csv");
        browser.press("#tab-sources");
        browser.type("#upload-file", table.toString());
        browser.press("#upload-preview");
        browser.set("#upload-match-0", "Río Sur");
        browser.press("#upload-match");
        browser.await(
                "the new preview", () -> browser.count("#upload-store") == 1 && browser.count("#upload-match") == 0);

        server.run("import", table.toString(), "--source", "console-match-births")
                .ok();
        String births = "/versions/" + study.await() + "/tables/components?component=births&year=2020&region=";
        assertThat(study.get(births + "02").at("/0/registered").asDouble()).isEqualTo(650);
        assertThat(study.get(births + "Litoral").at("/0/registered").asDouble()).isEqualTo(1350);
    }

    @Test
    void aSenderSeesAndFeedsOnlyItsOwnSource() throws Exception {
        ServedStudy.synthetic(server, folder, "console-sender");
        open(
                Client.named(server, "console-registry", "sender:console-sender-births")
                        .token(),
                "console-sender");
        browser.awaitText("#upload-source", "console-sender-births");
        assertThat(browser.text(".tabs a")).isEqualTo("Sources");
        assertThat(browser.text("main tr")).contains("births.csv");
        assertThat(browser.count("#unstore-open")).isOne();
        assertThat(browser.csv("#coverage-csv", "console-sender-coverage.csv"))
                .hasSizeGreaterThan(1)
                .noneMatch(line -> line.contains("deaths"));
        assertThat(browser.text("main")).doesNotContain("deaths");

        server.importing("console-sender-births", "year,month,births\n2021,1,100\n2021,2,100\n2021,3,100\n")
                .ok();
        browser.awaitText("main tr", "table.csv");
        browser.open(server.address().url() + "/console/#/studies/console-sender?lang=es");
        browser.awaitText("#coverage", "Cobertura");
        assertThat(
                        browser.driver()
                                .executeScript(
                                        "return Chart.getChart(document.querySelector('#coverage canvas')).data.datasets[0].data[0].x"))
                .as("a bar ends with its last month, however the language writes it")
                .isEqualTo(List.of(2015L, 2021.25));
    }

    @Test
    void oneOfVeryManyRegionsIsFoundByTyping() throws Exception {
        Path file =
                new Country(201, 500_000).study(folder, "console-many", Country.FIRST_YEAR + 1, "observed-until: 2012");
        server.run("study", "add", file.toString(), "--wait").ok();
        open(analyst, "console-many");
        browser.type("#pick-region", Keys.chord(Keys.CONTROL, "a"), "region 177", Keys.TAB);
        browser.awaitText("#population figcaption", "Region 177");
        assertThat(browser.requests())
                .filteredOn(address -> address.contains("console-many/versions/1/tables/"))
                .isNotEmpty()
                .allMatch(address -> address.matches(".*region=(total|Region\\+177)(&.*)?"));
        assertThat(browser.barriers()).isEmpty();

        browser.press("#tab-ages");
        browser.awaitText("#pyramid figcaption", "Region 177");
        assertThat(browser.requests())
                .filteredOn(address -> address.contains("tables/population"))
                .singleElement()
                .asString()
                .contains("&year=");
        browser.press("#show-range");
        browser.awaitText("#range figcaption", "Region 177");
    }

    @Test
    void regionsAreMappedAndRankedAmongTheirPeersAndSharesAreNotCalledCounts() throws Exception {
        Path file = ServedStudy.writeSynthetic(folder, "console-map", "0s");
        Files.writeString(
                folder.resolve("deaths 2015-2020.csv"),
                "year,deaths\n2016,800\n2017,800\n2018,800\n2019,800\n2020,800\n");
        Files.writeString(folder.resolve("regions.csv"), "region,parent\nNorte,Litoral\nRío Sur,Litoral\n");
        Files.writeString(
                folder.resolve("map.geojson"),
                "{\"type\": \"FeatureCollection\", \"features\": [%s, %s]}"
                        .formatted(SQUARE.formatted("NORTE", -32, -31), SQUARE.formatted("Rio Sur", -34, -32)));
        Files.writeString(
                file,
                "regions: {file: regions.csv, map: map.geojson}\ntables: {regional-horizon: 2022}\n",
                StandardOpenOption.APPEND);
        server.run("study", "add", file.toString(), "--wait").ok();

        open(analyst, "console-map/regions?indicator=e0_female");
        browser.awaitText("#map h2", "2022");
        browser.type("#pick-year", Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        browser.awaitText("#map h2", "2019");
        assertThat(browser.text("#map figcaption")).contains("Imputed").doesNotContain("Estimate");
        browser.set("#pick-indicator", "population");
        browser.awaitText("#map h2", "Population");
        browser.set("#pick-region", "Río Sur");
        browser.awaitText("#ages-1", "Río Sur");
        assertThat(browser.csv("#ranking-csv", "console-map-1-ranking.csv"))
                .map(line -> line.split(",")[0])
                .containsExactlyInAnyOrder("Region", "Norte", "Río Sur");
        assertThat(browser.driver().executeScript("""
            const canvas = document.querySelector("#map canvas");
            const [north, south] = Chart.getChart(canvas).getDatasetMeta(0).data;
            return north.y < south.y && canvas.getContext("2d").getImageData(south.x, south.y, 1, 1).data[3] > 0;"""))
                .as("north is up, and the south is painted")
                .isEqualTo(true);
        assertThat(browser.requests())
                .as("the level's rows, and not their parent's")
                .filteredOn(address ->
                        address.matches(".*console-map.*/indicators.*&year=.*") && !address.contains("region=total"))
                .isNotEmpty()
                .allMatch(address -> address.contains("region=Norte") && !address.contains("Litoral"));
        browser.assertUsable("map");

        browser.press("#tab-calibration");
        browser.awaitText("#yearly .legend", "Registered");
        assertThat(browser.text("#monthly .legend")).contains("Shared out").doesNotContain("Registered");
        browser.set("#pick-component", "deaths");
        browser.awaitText("#yearly .legend", "Shared out");
        assertThat(browser.text("#yearly .legend")).doesNotContain("Registered");
        browser.photograph("shared");
        browser.press("#tab-regions");
        browser.awaitText("#ages-1", "2019");
        assertThat(browser.value("#pick-region")).isEqualTo("Río Sur");
    }

    private static void review(String expected) {
        browser.press("#release");
        browser.awaitText("#release-output", expected);
    }

    private static void confirm() {
        browser.press("#release-confirm");
        browser.await("the form of the new terms", () -> browser.count("details[open]") == 0);
    }

    private static List<String> terms(ServedStudy study, int entry) throws Exception {
        JsonNode release = study.get("/releases/" + entry);
        return Stream.of("state", "status", "revision", "reason")
                .map(name -> release.path(name).asText())
                .toList();
    }

    private static void withdraw(ServedStudy study, int version) throws Exception {
        String path =
                "/api/v1/studies/%s/releases/withdrawals?version=%d&reason=Miscounted".formatted(study.name(), version);
        assertThat(new Client(server, releaser).status("POST", path)).isEqualTo(200);
    }

    /** With an empty token, as the public. */
    private static void open(String token, String page) {
        browser.open(server.address().url() + "/console/#token=" + token);
        browser.await("the console", () -> browser.count(".bar") == 1);
        browser.open(server.address().url() + "/console/#/studies/" + page);
    }
}
