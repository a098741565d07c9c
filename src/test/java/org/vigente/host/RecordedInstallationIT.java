package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.XZInputStream;
import org.vigente.engine.Engine;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The database and the topics that an earlier release wrote open in this one, and go on from where they were. */
@Tag("regression")
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "Needs the bundled PostgreSQL")
class RecordedInstallationIT {
    private static final Path FIXTURES = Path.of("src/test/resources/compatibility");
    private static final String NAME = "recorded";
    private static final String BIRTHS = "recorded-births";
    private static final int VERSIONS = 5;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = "installation-1")
    void everyVersionVerifiesAndCountingGoesOn(String fixture) throws Exception {
        Path backup = folder.resolve("backup.zip");
        try (InputStream packed = new XZInputStream(Files.newInputStream(FIXTURES.resolve(fixture + ".zip.xz")))) {
            Files.copy(packed, backup);
        }
        String checkpoint = FIXTURES.resolve(fixture + ".checkpoint").toString();
        try (RunningServer server = RunningServer.restoredFrom(backup)) {
            var study = new ServedStudy(server, NAME);
            // A newer engine adds a version of its own.
            int latest = study.await();
            boolean sameEngine =
                    study.get("/versions/1").required("engineVersion").asText().equals(Engine.VERSION);
            assertThat(latest).isEqualTo(sameEngine ? VERSIONS : VERSIONS + 1);

            JsonNode report = server.run("verify", NAME, "--recount", "--checkpoint", checkpoint, "--format", "json")
                    .json();
            assertThat(report.required("versions")).hasSize(latest);
            for (int i = 0; i < VERSIONS; i++) {
                JsonNode version = report.required("versions").get(i);
                assertThat(version.required("recomputed").asBoolean()).isEqualTo(sameEngine);
                assertThat(version.required("recounted").asBoolean()).isTrue();
            }
            assertHistory(study, sameEngine);
            assertRepeatsAreKnown(study, latest);
            assertNewEventsCount(study, latest);
            server.run("verify", NAME, "--recount", "--checkpoint", checkpoint).ok();
        }
    }

    private static void assertHistory(ServedStudy study, boolean sameEngine) throws Exception {
        assertThat(births(study, 1)).containsExactly(560.0, 550.0, 500.0);
        assertThat(births(study, 2)).containsExactly(560.0, 553.0, 500.0);
        assertThat(births(study, 3)).containsExactly(561.0, 551.0, 500.0);
        assertThat(births(study, VERSIONS)).containsExactly(561.0, 551.0, 540.0);
        assertThat(study.get("/versions/released").path("number").asInt()).isEqualTo(2);
        assertThat(study.export(2, "intervals").lines()).hasSizeGreaterThan(1);
        assertThat(study.server().run("verify", NAME, "released").ok())
                .contains(sameEngine ? "Its intervals were recomputed too" : "digests and log only");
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
