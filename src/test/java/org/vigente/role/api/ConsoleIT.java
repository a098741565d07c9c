package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.vigente.host.embedded.ServerFile;
import org.vigente.testing.Browser;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The console and the report in a real browser, worked by keyboard. */
class ConsoleIT {
    private static final String MARKUP = "<script>";
    private static final String FORMULA = "=1+1";
    private static final String BREAKOUT = "</script><img src=x>";
    private static final List<String> PAGES =
            List.of("overview", "ages", "regions", "scenarios", "compare", "calibration", "sources", "versions");

    @TempDir
    static Path folder;

    private static Browser browser;
    private static RunningServer server;
    private static Path oddStudy;

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser(Files.createDirectory(folder.resolve("downloads")));
        server = RunningServer.shared();
        Path own = Files.createDirectory(folder.resolve("odd"));
        oddStudy = ServedStudy.writeSynthetic(own, "console-odd", "0s");
        for (String name : List.of("population.csv", "births.csv", "deaths 2015-2020.csv")) {
            Path file = own.resolve(name);
            Files.writeString(
                    file, Files.readString(file).replace("Norte", MARKUP).replace("Río Sur", FORMULA));
        }
        append(oddStudy, """
                uncertainty: {trajectories: 100, events: [{indicator: births, year: 2024, above: 1100}]}
                tables: {age-bands: [6-11]}
                release: {policy: automatic, public: true, silent-source: off}
                scenarios:
                  low: {fertility: {method: logistic, lower: 1.1, upper: 5.0}}
                """);
        // A region that the base lacks is quoted in a warning, which holds this second version.
        server.run("study", "add", oddStudy.toString(), "--wait").ok();
        append(own.resolve("births.csv"), "2020," + BREAKOUT + ",30\n");
        server.run("study", "add", oddStudy.toString(), "--wait").ok();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWentWrongOrLeftTheOrigin() throws IOException {
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.requests())
                .allMatch(address -> address.startsWith(server.address().url() + "/")
                        || address.matches("file:.*/(console|report)\\.html"))
                .noneMatch(address -> address.contains(server.address().token()));
    }

    @Test
    void anUploadMakesAVersionThatIsComparedAndReleased() throws Exception {
        Path own = Files.createDirectory(folder.resolve("work"));
        append(
                ServedStudy.writeSynthetic(own, "console-work", "0s"),
                "release: {policy: automatic, silent-source: off}\n");
        append(own.resolve("births.csv"), "2012,Norte,600\n2012,Río Sur,600\n");
        server.run("study", "add", own.resolve("study.yaml").toString(), "--wait")
                .ok();
        var study = new ServedStudy(server, "console-work");
        Path table = Files.writeString(
                own.resolve("2020.csv"), "Año;Región;Nacimientos\n2020;Norte;900\n2020;Rio Sur;650\n");

        signIn();
        open("console-work/sources");
        browser.awaitText("#version", "Version 1");
        browser.driver().executeScript("window.neverReloaded = true");
        browser.type("#upload-file", table.toString());
        browser.press("#upload-preview");
        browser.awaitText("#upload-changes", "2020\t1,200\t1,550\t+350");
        browser.photograph("preview");
        assertThat(study.await()).as("a preview stores nothing").isEqualTo(1);
        browser.press("#upload-store");
        browser.awaitText("#upload-output", "It replaces 2020 (1,200)");
        browser.awaitText("#version", "Version 2");
        assertThat(browser.driver().executeScript("""
                        const chart = Chart.getChart(document.querySelector("#coverage canvas"));
                        return chart.getDatasetMeta(0).data.map(bar => chart.scales.y.getValueForPixel(bar.y));"""))
                .as("the row of each bar: the births have a gap, and the deaths none")
                .isEqualTo(List.of(0L, 0L, 1L));

        browser.press("#tab-compare");
        browser.awaitText("#causes", "Why the population of 2025 changed");
        double change = study.get("/diff?from=1&to=2").path("change").asDouble();
        String[] cause =
                browser.csv("#causes-csv", "console-work-2-causes.csv").get(1).split(",");
        assertThat(cause[0]).isEqualTo("console-work-births");
        assertThat(Double.parseDouble(cause[4])).isGreaterThan(350).isCloseTo(change, within(0.5));

        browser.set("#pick-sex", "female");
        browser.awaitText("#causes h2", "changed · Women");

        browser.press("#tab-versions");
        browser.awaitText("#release-state", "Held");
        browser.awaitWhole();
        assertThat(browser.text("main"))
                .contains(
                        study.get("/versions/2").at("/release/holds/0/message").asText("a reason"), "2020.csv");
        browser.press("#verify");
        browser.awaitText("#verify-output", "Verified.");
        browser.type("#release-reason", "Checked with the registry " + BREAKOUT, Keys.ENTER);
        browser.awaitText("#release-output", "becomes official now");
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(1);
        browser.press("#release-confirm");
        browser.awaitText("#release-state", "In force");
        assertThat(browser.text("main")).contains("Checked with the registry " + BREAKOUT);
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(2);
        assertThat(browser.driver().executeScript("return window.neverReloaded"))
                .isEqualTo(true);
    }

    @Test
    void everyPageKeepsNamesAsTextAndFitsAPhone() throws IOException {
        signIn();
        Map<String, Object> phone = Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false);
        browser.driver().executeCdpCommand("Emulation.setDeviceMetricsOverride", phone);
        try {
            open("console-odd/overview?region=%3Cscript%3E&lang=es");
            for (String page : PAGES) {
                browser.press("#tab-" + page);
                browser.await(
                        page,
                        () -> !browser.text("[aria-current=page]#tab-" + page).isEmpty());
                browser.awaitWhole();
                assertThat(browser.text("main .bad")).as(page).isEmpty();
                assertThat(browser.count("body script, body img")).as(page).isZero();
                assertThat(browser.count("canvas[width]")).as(page).isEqualTo(browser.count("figure"));
                assertThat(browser.count("figure") > 0 || page.equals("versions"))
                        .as(page)
                        .isTrue();
                assertThat((Long) browser.driver().executeScript("return document.documentElement.scrollWidth"))
                        .as(page)
                        .isLessThanOrEqualTo(360);
                assertThat(browser.barriers()).as(page).isEmpty();
                browser.photograph("phone-" + page);
            }
            assertThat(browser.text("main")).contains("Retenida", BREAKOUT);
        } finally {
            browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
        open("console-odd/regions?lang=en");
        assertRegionsAreText("ranking", "console-odd-2-ranking.csv");
    }

    @Test
    void aChartHasItsFiguresAnImageAndAnAddressThatLasts() throws Exception {
        signIn();
        open("console-odd/overview?lang=en");
        List<String> lines = browser.csv("#births-csv", "console-odd-2-births.csv");
        assertThat(lines.get(0))
                .isEqualTo("Year,Status,Version 2,Version 1,Lower 95%,Lower 80%,Upper 80%,Upper 95%"
                        + ",Indicator,Region,Study,Version");
        assertThat(lines).anyMatch(line -> line.startsWith("2020,Estimate,1230,1200,"));
        assertThat(lines)
                .anyMatch(line -> line.matches("2024,Projection(,[\\d.]+){6},Births,Whole territory,console-odd,2"));
        assertThat(browser.download("#births-image", "console-odd-2-births.png"))
                .startsWith(0x89, 'P', 'N', 'G');

        browser.press("#tab-ages");
        browser.type("#pick-year", Keys.HOME, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        browser.awaitText("#pyramid h2", "2017");
        browser.press("#pyramid-link");
        String address =
                browser.driver().findElement(By.cssSelector("#pyramid input")).getDomProperty("value");
        assertThat(address).contains("version=2", "year=2017");
        browser.open(address);
        browser.awaitText("#pyramid h2", "2017");
    }

    @Test
    void aRangeOfAgesHasBoundsWhereTheStudyDrewThem() throws Exception {
        var study = new ServedStudy(server, "console-odd");
        signIn();
        open("console-odd/overview");
        browser.awaitText("main", "above 1,100");
        assertThat(browser.text("#population figcaption")).contains("On 30 June");
        assertThat(browser.text("#peak")).contains("peaks before 2025");

        open("console-odd/ages?youngest=6&oldest=11");
        browser.awaitText("#range .legend", "80% interval");
        browser.photograph("ages");
        String[] last =
                browser.csv("#range-csv", "console-odd-2-range.csv").get(11).split(",");
        JsonNode band = study.get(
                "/versions/2/tables/indicators?scenario=main&region=total&indicator=population_6_11&year=" + last[0]);
        assertThat(Double.parseDouble(last[2])).isCloseTo(band.at("/0/value").asDouble(), within(1e-3));
        browser.set("#pick-oldest", "12");
        browser.awaitText("#range", "This range has no bounds");
    }

    @Test
    void aSpanishReaderGetsSpanishAndALinkChangesNobodysLanguage() throws IOException {
        signIn();
        open("console-odd/overview?lang=es&region=Atlantis");
        browser.awaitText("main", "«Atlantis» no está disponible aquí");
        assertThat(browser.text("#who")).isEqualTo("Administrador · todos los roles");
        assertThat(browser.csv("#tfr-csv", "console-odd-2-tfr.csv"))
                .anyMatch(line -> line.matches(
                        "2019;Estimación;\\d,\\d+;.*;Tasa global de fecundidad;Todo el territorio;console-odd;2"));
        assertThat(browser.driver().findElement(By.id("see-why")).getDomAttribute("href"))
                .doesNotContain("version=");
        browser.press("#tab-calibration");
        browser.awaitText("main .notice li", BREAKOUT);
        assertThat(browser.text("main .notice li")).contains("región").doesNotContain(" the ");
        assertThat(browser.text("main td")).contains("región desconocida").doesNotContain("_");

        open("console-odd/overview");
        browser.awaitText("#population", "Population");
    }

    @Test
    void anImageHasNoTooltip() throws IOException {
        signIn();
        open("console-odd/overview");
        browser.awaitText("#births .legend", "95% interval");
        byte[] plain = browser.download("#births-image", "console-odd-2-births.png");
        browser.driver().findElement(By.cssSelector("#births canvas")).click();
        browser.await(
                "a tooltip",
                () -> Boolean.TRUE.equals(
                        browser.driver()
                                .executeScript(
                                        "return Chart.getChart(document.querySelector('#births canvas')).tooltip.opacity > 0")));
        assertThat(browser.download("#births-image", "console-odd-2-births.png"))
                .isEqualTo(plain);
    }

    @Test
    void thePublicSeesOnlyWhatIsReleasedAndATokenSignsIn() {
        signIn();
        browser.press("#sign-out");
        browser.awaitText("#sign-in", "Sign in");
        open("console-odd/overview");
        browser.awaitText("#population", "Population");
        assertThat(browser.text("#version")).isEqualTo("Version 1");
        assertThat(browser.text(".tabs a")).doesNotContain("Sources", "Compare");

        browser.press("#sign-in");
        browser.type("#token", "a wrong one", Keys.ENTER);
        browser.awaitText("[role=alert]", "does not accept");
        browser.type("#token", Keys.chord(Keys.CONTROL, "a"), server.address().token(), Keys.ENTER);
        browser.awaitText("#version", "Version 2");
    }

    @Test
    void theReportNeedsNoOtherFile() throws IOException {
        Path out = folder.resolve("results");
        Run.of("project", oddStudy.toString(), "--out", out.toString(), "--report")
                .ok();
        browser.requests();
        String address = out.resolve("report.html").toUri().toString();
        browser.open(address);
        assertRegionsAreText("regions-ranking", "console-odd-ranking.csv");
        assertThat(browser.text("main")).contains(BREAKOUT, "95% interval", "low, 2025");
        assertThat(browser.text("main .bad")).isEmpty();
        assertThat(browser.csv("#overview-births-csv", "console-odd-births.csv"))
                .anyMatch(line -> line.startsWith("2020,Estimate,1230,"));
        assertThat(browser.requests()).containsExactly(address);

        Run mistake = Run.of("project", oddStudy.toString(), "--out", out.toString(), "--report", oddStudy.toString());
        assertThat(mistake.exit()).isEqualTo(2);
        assertThat(oddStudy).content().startsWith("name:");
    }

    @Test
    void aMissingYearKeepsItsPlaceAndABandOfAgesHasAName() throws IOException {
        Path own = Files.createDirectory(folder.resolve("gap"));
        Path study = ServedStudy.writeSynthetic(own, "console-gap", "0s");
        Files.writeString(own.resolve("airport.csv"), "year,net_entries\n2016,-10\n2018,20\n");
        Files.writeString(
                study,
                Files.readString(study)
                        .replace(
                                "observations:\n",
                                "observations:\n  - {source: airport, kind: crossings, file: airport.csv}\n"));
        append(study, "tables: {age-bands: [6-11, 80+]}\n");
        Run.of("project", study.toString(), "--out", own.resolve("out").toString(), "--report")
                .ok();

        browser.open(own.resolve("out/report.html").toUri().toString());

        assertThat(browser.csv("#calibration-airport-csv", "console-gap-airport.csv"))
                .map(line -> line.replace(",The airport balance,console-gap", ""))
                .endsWith("2016,-10", "2017,", "2018,20");
        assertThat(browser.text("#overview-pick-other")).contains("Aged 6 to 11", "Aged 80 and over");
    }

    @Test
    void theFilesAreOpenUnderAStrictPolicyAndTheTokenIsInNoLog() throws Exception {
        assertThat(fetch("/").headers().firstValue("Location")).contains("console/");
        assertThat(fetch("/console/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe", "*");
        assertThat(fetch("/console/missing.js").statusCode()).isEqualTo(404);
        Path page = server.data().resolve(ServerFile.SIGN_IN);
        assertThat(server.log())
                .contains(page.toUri().toString())
                .doesNotContain(server.address().token());
        assertThat(Files.getPosixFilePermissions(page)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    private static void assertRegionsAreText(String chart, String file) throws IOException {
        browser.press("#" + chart + "-table");
        assertThat(browser.text("#" + chart + " tbody th").lines()).containsExactlyInAnyOrder(MARKUP, FORMULA);
        assertThat(browser.csv("#" + chart + "-csv", file).stream().map(line -> line.split(",")[0]))
                .containsExactlyInAnyOrder("Region", MARKUP, "'" + FORMULA);
        Object tooltips = browser.driver().executeScript("""
                const chart = Chart.getChart(document.querySelector(arguments[0]));
                return [0, 1].map(index => {
                  chart.tooltip.setActiveElements([{datasetIndex: 0, index}], {x: 0, y: 0});
                  chart.update();
                  return chart.tooltip.title[0];
                }).sort();""", "#" + chart + " canvas");
        assertThat((List<?>) tooltips)
                .map(title -> title.toString().replaceFirst("^\\d\\. ", ""))
                .containsExactlyInAnyOrder(MARKUP, FORMULA);
        assertThat(browser.count("body script, body img")).isZero();
    }

    /** By the address that the server prints. */
    private static void signIn() {
        browser.open(server.data().resolve(ServerFile.SIGN_IN).toUri().toString());
        browser.await("the console", () -> browser.count("#sign-out") == 1);
        assertThat(browser.driver().getCurrentUrl())
                .doesNotContain(server.address().token());
    }

    private static void open(String page) {
        browser.open(server.address().url() + "/console/#/studies/" + page);
    }

    private static HttpResponse<String> fetch(String path) throws IOException, InterruptedException {
        return server.send(HttpRequest.newBuilder(URI.create(server.address().url() + path)));
    }

    private static void append(Path file, String text) throws IOException {
        Files.writeString(file, text, StandardOpenOption.APPEND);
    }
}
