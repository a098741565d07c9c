package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.vigente.engine.core.Language;
import org.vigente.formats.write.html.ConsoleFiles;
import org.vigente.testing.Browser;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The console's pages that start a study and change its assumptions, worked by keyboard as an analyst. */
class StudyEditingIT {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static RunningServer server;

    @BeforeAll
    static void signIn() throws Exception {
        browser = new Browser(Files.createDirectory(folder.resolve("downloads")));
        server = RunningServer.shared();
        String token = server.run("token", "add", "editing-analyst", "--role", "analyst")
                .ok()
                .strip();
        browser.open(server.address().url() + "/console/#token=" + token);
        browser.await("the console", () -> browser.count("#sign-out") == 1);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    /** The browser logs every refusal, and some are asked for. */
    @AfterEach
    void noScriptFailed() {
        assertThat(browser.errors()).allMatch(error -> error.matches(".*status of 40[09].*|.*beforeunload.*"));
    }

    @Test
    void threeFilesBecomeAStudyInSpanish() throws Exception {
        Path births = Files.writeString(folder.resolve("nacidos.csv"), """
                Año;Departamento;Indicador;Nacimientos
                2020;Costa Norte;Ocurridos;240
                2020;Río Claro;Ocurridos;160
                2020;La Sierra;Ocurridos;90
                2020;Costa Norte;Inscriptos;230
                2020;Río Claro;Inscriptos;150
                2020;La Sierra;Inscriptos;80
                """);
        open("studies?lang=es");
        browser.awaitWhole();
        browser.assertUsable("studies");
        browser.press("#start");
        browser.awaitText("h1", "Iniciar un estudio");
        browser.photograph("start-empty");
        browser.press("#example-tutorial");
        browser.awaitText("#population-reading", "43.130");
        browser.awaitText("#deaths-reading", "415");

        browser.type("#births-file", births.toString());
        browser.awaitText("#births-reading .toolbar", "Ocurridos");
        browser.photograph("start-doubt");
        browser.press("#births-reading .toolbar button");
        browser.awaitText("#births-reading table", "490");
        browser.type("#start-name", " consola", Keys.ENTER);
        browser.awaitText("#trial", "La Sierra");
        browser.type("#match-0-0", "Sierra");
        assertUsable("start");
        browser.press("#match-0");
        browser.await("the match", () -> browser.count("#create") == 1 && browser.count("#match-0") == 0);
        assertThat(browser.text("#no-migration")).contains("no tiene migración");
        String summary = browser.text("#trial-summary");
        assertThat(server.run("status").ok()).doesNotContain("tutorial-consola");

        browser.press("#create");
        browser.awaitText("#version", " 1");
        var study = new ServedStudy(server, "tutorial-consola");
        assertThat(study.get("/versions/1/tables/components?component=births&year=2020&region=Sierra%20Alta")
                        .at("/0/registered")
                        .asDouble())
                .isEqualTo(90);
        assertThat(study.get("/editions/1/regions").toString())
                .isEqualTo("[{\"region\":\"Sierra Alta\",\"alias\":\"La Sierra\"}]");
        assertThat(summary)
                .isEqualTo(Language.SPANISH.word("trials.alone", "2050", value(study, 1, "main", "population", 2050)));
    }

    @Test
    void anExampleOfSeveralTablesIsProjected() {
        open("start");
        browser.press("#example-brazil");
        browser.awaitText("#trial", "Population, 2020");
    }

    @Test
    void theLaterYearsOfAPopulationAreCountsUnlessItsReaderSaysOtherwise() throws Exception {
        Path own = Files.createDirectory(folder.resolve("stocks"));
        ServedStudy.writeSynthetic(own, "console-stocks", "0s");
        List<String> base = Files.readAllLines(own.resolve("population.csv"));
        List<String> lines = new ArrayList<>(List.of("year," + base.get(0)));
        for (String year : List.of("2015,", "2020,")) {
            base.stream().skip(1).forEach(line -> lines.add(year + line));
        }
        open("start");
        browser.type(
                "#population-file",
                Files.write(own.resolve("stocks.csv"), lines).toString());
        browser.type("#births-file", own.resolve("births.csv").toString());
        browser.type("#deaths-file", own.resolve("deaths 2015-2020.csv").toString());
        browser.await("the readings", () -> browser.count(".reading table") == 3);
        assertThat(browser.text("#population-reading")).contains("2015, 2020");
        browser.set("#start-date", "2015-06-30");
        browser.set("#start-horizon", "2010");
        browser.type("#start-name", "console-stocks", Keys.ENTER);
        browser.awaitText("#start-output", "Horizon: ");
        assertThat(browser.text("#start-output")).doesNotContain("study.yaml");
        browser.set("#start-horizon", "2050");
        browser.press("#start-project");
        browser.awaitText("#trial", "First projection");
        assertThat(browser.count("#no-migration")).isZero();
        List<Long> people = browser.csv("#population-csv", "console-stocks-population.csv").stream()
                .filter(line -> line.matches("20(15|20),.*"))
                .map(line -> Math.round(Double.parseDouble(line.split(",")[2])))
                .toList();
        assertThat(people).hasSize(2).containsOnly(people.get(0));

        browser.type("#start-stocks", Keys.SPACE);
        browser.press("#start-project");
        browser.awaitText("#no-migration", "no international migration");
    }

    @Test
    void aStudyFileWhoseNameIsTakenLeadsToThatStudy() throws Exception {
        stored("console-taken");
        open("start");
        browser.press("#study-file-fold");
        try (Stream<Path> files = Files.list(folder.resolve("console-taken"))) {
            browser.type("#study-file", files.map(Path::toString).collect(Collectors.joining("\n")));
        }
        browser.awaitText("#trial", "already a study called console-taken");
        assertThat(browser.count("#create")).isZero();
    }

    @Test
    void everySettingAndChoiceHasItsWords() throws Exception {
        String words = ConsoleFiles.find("words/settings.js").orElseThrow();
        JsonNode declared = new Client(server, server.address().token()).json("/api/v1/settings");
        List<String> wanted = new ArrayList<>();
        for (JsonNode key : declared) {
            collectNames(key, wanted);
        }
        assertThat(wanted).contains("key.tfr", "choice.lee-carter");
        assertThat(wanted.stream()
                        .filter(name -> !name.matches("choice.\\d") && !words.contains("\"edit." + name + '"')))
                .isEmpty();
    }

    private static void collectNames(JsonNode key, List<String> names) {
        names.add("key." + key.path("name").asText());
        key.path("choices").forEach(choice -> names.add("choice." + choice.asText()));
        key.path("keys").forEach(inner -> collectNames(inner, names));
        key.path("methods").forEach(method -> method.path("keys").forEach(inner -> collectNames(inner, names)));
    }

    @Test
    void aTargetIsTriedAdoptedAndThenVariedInAScenario() throws Exception {
        ServedStudy study = stored("console-targets");
        open("studies/console-targets/assumptions?lang=es");
        browser.type("#set-fertility-method", "Metas");
        browser.type("#set-fertility-tfr-0-year", "2024");
        browser.type("#set-fertility-tfr-0-value", "1,4", Keys.ENTER);
        browser.awaitText("#trial-summary", "menos que la versión 1");
        assertThat(study.await()).as("a trial is no version").isEqualTo(1);
        assertThat(browser.text("#trial table")).contains("Método: Metas; Tasa global de fecundidad: (2024: 1,4)");
        assertUsable("assumptions");
        String summary = browser.text("#trial-summary");

        browser.type("#adopt-reason", "Acuerdo del comité");
        browser.press("#adopt");
        browser.awaitText("#editor h2", "edición 2");
        assertThat(study.await()).isEqualTo(2);
        assertThat(value(study, 2, "main", "tfr", 2024)).isCloseTo(1.4, within(0.004));
        assertThat(summary)
                .contains(Language.SPANISH.word("explain.whole", value(study, 2, "main", "population", 2025)));
        assertThat(study.get("/editions").at("/1/reason").asText()).isEqualTo("Acuerdo del comité");

        browser.type("#set-fertility-method", "Constante");
        browser.press("#try");
        browser.type("#scenario-name", "Sin variación");
        browser.press("#keep-scenario");
        browser.awaitText("#editor h2", "edición 3");
        assertThat(study.await()).isEqualTo(3);
        assertThat(value(study, 3, "main", "tfr", 2024)).isEqualTo(value(study, 2, "main", "tfr", 2024));
        assertThat(value(study, 3, "Sin-variaci%C3%B3n", "tfr", 2024)).isGreaterThan(2);
        browser.press("#editions-compare");
        browser.awaitText("#editions-output", "Sin-variación");
    }

    @Test
    void additionsSurviveAnotherEditorAndTheStudyGoesToAFileAndBack() throws Exception {
        ServedStudy study = stored("console-shared");
        Path yaml = folder.resolve("console-shared/study.yaml");
        Path enrolment = Files.writeString(folder.resolve("enrolment.csv"), "age,rate\n0-4,0\n5-14,0.9\n15+,0\n");
        Path migrants = Files.writeString(folder.resolve("migrants.csv"), "year,net_migrants\n2019,50\n2020,60\n");
        open("studies/console-shared/assumptions");
        browser.press("#set-tables-fold");
        browser.type("#set-tables-age-bands", "6-11");
        browser.press("#set-derived-fold");
        browser.type("#set-derived-new", "pupils");
        browser.press("#set-derived-add");
        browser.type("#set-derived-pupils-file", enrolment.toString());
        browser.awaitText("#set-derived-pupils-file-reading", "age, rate");
        browser.press("#set-benchmarks-fold");
        browser.press("#set-benchmarks-add");
        browser.set("#set-benchmarks-0-date", "2019-06-30");
        // It has the base's name, and must not take the base's place.
        Path census = Files.createDirectory(folder.resolve("census")).resolve("population.csv");
        Files.writeString(
                census, Files.readString(yaml.resolveSibling("population.csv")).replace(",0,1800", ",0,1700"));
        browser.type("#set-benchmarks-0-file", census.toString());
        browser.awaitText("#set-benchmarks-0-file-reading", "Rows read");
        browser.press("#set-observations-fold");
        browser.press("#set-observations-add");
        browser.type("#set-observations-2-source", "console-shared-migrants");
        browser.type("#set-observations-2-kind", "Migrations");
        browser.type("#set-observations-2-file", migrants.toString());
        browser.awaitText("#set-observations-2-file-reading", "Rows read");
        browser.press("#try");
        browser.awaitText("#paths", "pupils");

        server.run(
                        "study",
                        "add",
                        Files.writeString(yaml, Files.readString(yaml).replace("2025", "2026"))
                                .toString())
                .ok();
        browser.awaitText("#overtaken", "Horizon");
        assertThat(browser.count("#adopt")).isZero();
        browser.photograph("assumptions-overtaken");
        assertThat(Client.named(server, "late-editor", "analyst")
                        .upload(
                                "/api/v1/studies/console-shared/editions?after=1&reason=late",
                                "changes",
                                "{horizon: 2030}")
                        .statusCode())
                .isEqualTo(409);
        browser.press("#carry-over");
        browser.awaitText("#editor h2", "edition 2");
        browser.press("#try");
        browser.type("#adopt-reason", "For the ministry");
        browser.press("#adopt");
        browser.awaitText("#editor h2", "edition 3");
        int version = study.await();
        assertThat(value(study, version, "main", "pupils", 2026))
                .isGreaterThan(value(study, version, "main", "population_6_11", 2026));
        assertThat(value(study, version, "main", "net_international", 2020)).isCloseTo(60, within(1e-6));
        assertThat(study.get("/editions/3?from=2").path("changes").findValuesAsText("key"))
                .containsExactly("benchmarks", "derived", "observations", "tables");

        String text = new String(browser.download("#edition-3-file", "console-shared-3.yaml"), StandardCharsets.UTF_8);
        browser.press("#study-file-fold");
        browser.type(
                "#study-file",
                Files.writeString(folder.resolve("edited.yaml"), text.replace("2026", "2028"))
                        .toString());
        browser.type("#adopt-reason", "Two more years");
        browser.press("#adopt");
        browser.awaitText("#editor h2", "edition 4");
        assertThat(study.get("/editions/4?from=3").path("changes").toString())
                .isEqualTo("[{\"key\":\"horizon\",\"before\":\"2026\",\"after\":\"2028\"}]");
        assertThat(server.run("study", "add", yaml.toString()).err())
                .contains("This replaces edition 4", "Two more years");
    }

    /** On a desk and at a phone's width. */
    private static void assertUsable(String page) throws IOException {
        assertThat(browser.driver().executeScript("""
const inked = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
return [...document.querySelectorAll("#paths canvas")].filter(inked).length >= 4;"""))
                .as("the charts are drawn")
                .isEqualTo(true);
        browser.assertUsable(page);
    }

    private static ServedStudy stored(String name) throws IOException {
        return ServedStudy.synthetic(server, Files.createDirectory(folder.resolve(name)), name);
    }

    private static double value(ServedStudy study, int version, String scenario, String indicator, int year)
            throws Exception {
        return study.get("/versions/%d/tables/indicators?region=total&scenario=%s&indicator=%s&year=%d"
                        .formatted(version, scenario, indicator, year))
                .required(0)
                .required("value")
                .asDouble();
    }

    private static void open(String page) {
        browser.open(server.address().url() + "/console/#/" + page);
    }
}
