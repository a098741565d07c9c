package org.vigente.role.api;

import static java.nio.charset.StandardCharsets.UTF_8;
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
                uncertainty: {trajectories: 100}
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
        browser.awaitText("#upload-output", "1,550");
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
        String[] cause = csv("#causes-csv", "console-work-2-causes.csv").get(1).split(",");
        assertThat(cause[0]).isEqualTo("console-work-births");
        assertThat(Double.parseDouble(cause[cause.length - 1]))
                .isGreaterThan(350)
                .isCloseTo(change, within(1e-5));

        browser.press("#tab-versions");
        browser.awaitText("#release-state", "Held");
        assertThat(browser.text("main"))
                .contains(
                        study.get("/versions/2").at("/release/holds/0/message").asText("a reason"), "2020.csv");
        browser.press("#verify");
        browser.awaitText("#verify-output", "Verified.");
        browser.type("#release-reason", "Checked with the registry " + BREAKOUT, Keys.ENTER);
        browser.awaitText("#release-output", "will be official");
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(1);
        browser.press("#release-confirm");
        browser.awaitText("#release-state", "In force");
        assertThat(browser.text("main")).contains("Checked with the registry " + BREAKOUT);
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(2);
        assertThat(browser.driver().executeScript("return window.neverReloaded"))
                .isEqualTo(true);
    }

    @Test
    void liftingAnEmbargoKeepsTheTermsOfTheRelease() throws Exception {
        var study = ServedStudy.synthetic(server, Files.createDirectory(folder.resolve("lifted")), "console-lifted");
        server.run(
                        "release",
                        "console-lifted",
                        "1",
                        "--final",
                        "--revision",
                        "major",
                        "--reason",
                        "Census",
                        "--embargo",
                        "30d")
                .ok();

        signIn();
        open("console-lifted/versions");
        browser.awaitText("#release-state", "Under embargo");
        browser.press("details:has(#release) > summary");
        browser.press("#release");
        browser.press("#release-confirm");
        browser.awaitText("#release-state", "In force");

        assertThat(List.of("status", "revision", "reason"))
                .map(study.get("/releases/2")::path)
                .map(JsonNode::asText)
                .containsExactly("final", "major", "Census");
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
                assertThat(browser.text("main .bad")).as(page).isEmpty();
                assertThat(count("body script, body img")).as(page).isZero();
                assertThat(count("canvas[width]")).as(page).isEqualTo(count("figure"));
                assertThat(count("figure") > 0 || page.equals("versions"))
                        .as(page)
                        .isTrue();
                assertThat((Long) browser.driver().executeScript("return document.documentElement.scrollWidth"))
                        .as(page)
                        .isLessThanOrEqualTo(360);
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
        List<String> lines = csv("#births-csv", "console-odd-2-births.csv");
        assertThat(lines.get(0)).isEqualTo("Year,Status,Version 2,Version 1,Lower 95%,Lower 80%,Upper 80%,Upper 95%");
        assertThat(lines).anyMatch(line -> line.startsWith("2020,Estimate,1230,1200,"));
        assertThat(lines).anyMatch(line -> line.matches("2024,Projection(,[\\d.]+){6}"));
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
        assertThat(csv("#overview-births-csv", "console-odd-births.csv"))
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

        assertThat(csv("#calibration-airport-csv", "console-gap-airport.csv")).endsWith("2016,-10", "2017,", "2018,20");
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
        assertThat(csv("#" + chart + "-csv", file).stream().map(line -> line.split(",")[0]))
                .containsExactlyInAnyOrder("Region", MARKUP, "'" + FORMULA);
        Object tooltips = browser.driver().executeScript("""
                const chart = Chart.getChart(document.querySelector(arguments[0]));
                return [0, 1].map(index => {
                  chart.tooltip.setActiveElements([{datasetIndex: 0, index}], {x: 0, y: 0});
                  chart.update();
                  return chart.tooltip.title[0];
                }).sort();""", "#" + chart + " canvas");
        assertThat(tooltips).isEqualTo(List.of(MARKUP, FORMULA));
        assertThat(count("body script, body img")).isZero();
    }

    /** By the address that the server prints. */
    private static void signIn() {
        browser.open(server.data().resolve(ServerFile.SIGN_IN).toUri().toString());
        browser.await("the console", () -> count("#sign-out") == 1);
        assertThat(browser.driver().getCurrentUrl())
                .doesNotContain(server.address().token());
    }

    private static void open(String page) {
        browser.open(server.address().url() + "/console/#/studies/" + page);
    }

    private static int count(String selector) {
        return browser.driver().findElements(By.cssSelector(selector)).size();
    }

    private static List<String> csv(String button, String name) throws IOException {
        return new String(browser.download(button, name), UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .toList();
    }

    private static HttpResponse<String> fetch(String path) throws IOException, InterruptedException {
        return server.send(HttpRequest.newBuilder(URI.create(server.address().url() + path)));
    }

    private static void append(Path file, String text) throws IOException {
        Files.writeString(file, text, StandardOpenOption.APPEND);
    }
}
