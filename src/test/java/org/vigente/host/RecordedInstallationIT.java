package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.testing.RecordedFixtures;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The database and the topics that an earlier release wrote open in this one, and go on from where they were. */
@Tag("regression")
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "Needs the bundled PostgreSQL")
class RecordedInstallationIT {
    private static final Path FIXTURES = RecordedFixtures.FOLDER;
    private static final String NAME = "recorded";
    private static final String BIRTHS = "recorded-births";
    private static final int VERSIONS = 5;

    @TempDir
    Path folder;

    @Test
    void everyVersionOfTheFirstVerifiesAndCountingGoesOn() throws Exception {
        var recorded = new RecordedInstallation("installation-1");
        try (RunningServer server = recorded.serve(folder)) {
            var study = new ServedStudy(server, NAME);
            assertUpgradedAndVerified(study, recorded);
            recorded.assertExportsAreTheSame(server);
            assertHistory(study);
            assertRepeatsAreKnown(study, VERSIONS + 1);
            assertNewEventsCount(study, VERSIONS + 1);
            assertThat(study.get("/versions/" + (VERSIONS + 2))
                            .required("changeOfMethod")
                            .asBoolean())
                    .isFalse();
            server.run("verify", NAME, "--recount", "--checkpoint", recorded.checkpoint())
                    .ok();
        }
    }

    @Test
    void theSecondAnswersAsItsReleaseDidAndItsPolicyWaitsForAPerson() throws Exception {
        var recorded = new RecordedInstallation("installation-2");
        try (RunningServer server = recorded.serve(folder)) {
            var regional = new ServedStudy(server, "regional");
            assertUpgradedAndVerified(regional, recorded);
            assertBundlesVerifyOffline(server, recorded, folder, List.of(NAME, "regional"));
            recorded.assertExportsAreTheSame(server);
            assertMethodsAreACause(regional);
            assertHeldUntilAPersonReleases(regional);
            recorded.assertItsCommandLineIsAnswered(server);
        }
    }

    /** There are none until the release after 0.1.0 has recorded its own. */
    @TestFactory
    Stream<DynamicTest> eachLaterOneAnswersAsItsReleaseDidAndKeepsWhatWasTakenBack() {
        return IntStream.rangeClosed(
                        3, RecordedFixtures.numbered("installation-%s.zip.xz").size())
                .mapToObj(number -> new RecordedInstallation("installation-" + number))
                .map(recorded -> DynamicTest.dynamicTest(recorded.name(), () -> assertLaterOneOpens(recorded)));
    }

    private void assertLaterOneOpens(RecordedInstallation recorded) throws Exception {
        Path scratch = Files.createDirectory(folder.resolve(recorded.name()));
        try (RunningServer server = recorded.serve(scratch)) {
            var stocks = new ServedStudy(server, "stocks");
            // A later engine adds a version of its own to each study that is in use.
            int latest = stocks.await();
            for (String study : List.of(NAME, "regional", "stocks", "retired")) {
                JsonNode report = server.run(
                                "verify", study, "--recount", "--checkpoint", recorded.checkpoint(), "--format", "json")
                        .json();
                assertThat(report.findValuesAsText("recounted")).isNotEmpty().containsOnly("true");
            }
            assertBundlesVerifyOffline(server, recorded, scratch, List.of("regional", "stocks"));
            recorded.assertExportsAreTheSame(server);

            assertThat(new ServedStudy(server, "retired")
                            .get("")
                            .required("state")
                            .asText())
                    .isEqualTo("retired");
            assertThat(stocks.get("/editions").findValuesAsText("reason")).containsExactly("", "A synthetic reason");
            assertThat(server.run("imports", "--source", "stocks-deaths", "--format", "json")
                            .json()
                            .findValuesAsText("state"))
                    .containsExactly("counts", "withdrawn");
            assertThat(stocks.digest(4)).isEqualTo(stocks.digest(2)).isNotEqualTo(stocks.digest(3));

            String late = Files.readString(FIXTURES.resolve("installation/stocks/late.jsonl"));
            stocks.post(late, late.replaceFirst("\"id\": *\"", "$0after-the-restore-"));
            assertThat(stocks.await()).isEqualTo(latest + 1);
            assertThat(stocks.registeredBirths(latest + 1, 2019)).isEqualTo(12 * (66 + 28) + 2);
            assertThat(stocks.source("stocks-births", "births")
                            .required("repeated")
                            .asInt())
                    .isEqualTo(1);
            recorded.assertItsCommandLineIsAnswered(server);
        }
    }

    private static void assertUpgradedAndVerified(ServedStudy study, RecordedInstallation recorded) throws Exception {
        assertThat(study.await()).as("the new engine adds a version").isEqualTo(VERSIONS + 1);
        JsonNode versions = study.get("/versions");
        assertThat(versions.findValuesAsText("engineVersion")).containsExactly("1", "1", "1", "1", "1", Engine.VERSION);
        assertThat(versions.findValuesAsText("changeOfMethod"))
                .containsExactly("false", "false", "false", "false", "false", "true");
        JsonNode report = study.server()
                .run("verify", study.name(), "--recount", "--checkpoint", recorded.checkpoint(), "--format", "json")
                .json();
        assertThat(report.findValuesAsText("recomputed")).hasSize(VERSIONS + 1).containsOnly("true");
        assertThat(report.findValuesAsText("recounted")).hasSize(VERSIONS + 1).containsOnly("true");
    }

    /** Those that the release wrote, and those that this one writes of the same versions, one of which was dropped. */
    private static void assertBundlesVerifyOffline(
            RunningServer server, RecordedInstallation recorded, Path folder, List<String> studies) throws Exception {
        for (String study : studies) {
            for (String version : List.of("1", "2")) {
                String name = study + "-" + version + ".bundle";
                Path then = Files.write(folder.resolve(name), recorded.answer(name));
                Path now = folder.resolve("new-" + name);
                server.run("bundle", study, version, "--out", now.toString()).ok();
                for (Path bundle : List.of(then, now)) {
                    assertThat(Run.of("verify", "--bundle", bundle.toString()).ok())
                            .contains("ok, recomputed");
                }
            }
        }
    }

    private static void assertMethodsAreACause(ServedStudy study) throws Exception {
        JsonNode upgrade = study.get("/diff?from=5&to=6");
        assertThat(upgrade.findValuesAsText("cause")).containsExactly("methods");
        assertThat(upgrade.at("/causes/0/persons").asDouble())
                .isEqualTo(upgrade.required("change").asDouble());

        JsonNode before = study.get("/diff?from=1&to=5");
        assertThat(before.findValuesAsText("cause")).isNotEmpty().doesNotContain("methods");
        JsonNode across = study.get("/diff?from=1&to=6");
        assertThat(across.findValuesAsText("cause"))
                .startsWith("methods")
                .containsAll(before.findValuesAsText("cause"));
        assertThat(across.findValues("persons").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(across.required("change").asDouble(), within(1e-6));
    }

    private static void assertHeldUntilAPersonReleases(ServedStudy study) throws Exception {
        String late = Files.readAllLines(FIXTURES.resolve("installation/regional/late-1.jsonl"))
                .get(0);
        study.post(late.replaceFirst("\"id\": *\"", "$0after-the-upgrade-"));
        assertThat(study.await()).isEqualTo(7);
        for (int version : List.of(6, 7)) {
            assertThat(study.get("/versions/" + version).findValuesAsText("gate"))
                    .containsExactly("methods");
        }
        assertThat(study.get("").required("released").asInt()).isEqualTo(VERSIONS);

        study.server().run("release", study.name(), "7").ok();
        study.post(late.replaceFirst("\"id\": *\"", "$0after-the-release-"));
        assertThat(study.await()).isEqualTo(8);
        assertThat(study.get("").required("released").asInt()).isEqualTo(8);
    }

    private static void assertHistory(ServedStudy study) throws Exception {
        assertThat(births(study, 1)).containsExactly(560.0, 550.0, 500.0);
        assertThat(births(study, 2)).containsExactly(560.0, 553.0, 500.0);
        assertThat(births(study, 3)).containsExactly(561.0, 551.0, 500.0);
        assertThat(births(study, VERSIONS)).containsExactly(561.0, 551.0, 540.0);
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(2);
        assertThat(study.export(2, "intervals").lines()).hasSizeGreaterThan(1);
        assertThat(study.server().run("verify", NAME, "released").ok()).contains("Its intervals were recomputed too");
    }

    private static void assertRepeatsAreKnown(ServedStudy study, int latest) throws Exception {
        assertThat(totals(study)).containsExactly(3, 0, 2, 1);
        for (String file : List.of("amendments.jsonl", "first.jsonl")) {
            study.post(
                    Files.readAllLines(FIXTURES.resolve("installation/" + file)).toArray(String[]::new));
        }
        assertThat(study.await()).isEqualTo(latest);
        // The first revisions of the amended and the retracted birth lose again.
        assertThat(totals(study)).containsExactly(3, 3, 4, 2);
    }

    private static void assertNewEventsCount(ServedStudy study, int latest) throws Exception {
        study.post(
                event("birth", BIRTHS, "new", "'occurred':'2020-03-01'"),
                event("birth", BIRTHS, "moved", "'record':'b3','revision':2,'occurred':'2018-09-30'"));
        assertThat(study.await()).isEqualTo(latest + 1);
        assertThat(births(study, latest + 1)).containsExactly(562.0, 550.0, 541.0);
    }

    private static List<Double> births(ServedStudy study, int version) throws Exception {
        return List.of(
                study.registeredBirths(version, 2018),
                study.registeredBirths(version, 2019),
                study.registeredBirths(version, 2020));
    }

    private static List<Integer> totals(ServedStudy study) throws Exception {
        JsonNode row = study.source(BIRTHS, "births");
        return Stream.of("counted", "repeated", "superseded", "rejected")
                .map(outcome -> row.required(outcome).asInt())
                .toList();
    }
}
