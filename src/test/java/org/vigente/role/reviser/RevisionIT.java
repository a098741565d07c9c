package org.vigente.role.reviser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.result.ResultTable;
import org.vigente.messaging.Topics;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Shared;

/** From a reported event to a version, through all four roles. */
class RevisionIT {
    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void oneBirthMakesOneVersionAndItsRetractionBringsBackTheDigest() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "one-birth");

        assertExportsEqualProject(study, folder.resolve("study.yaml"));
        followOneBirth(study, "one-birth-births", "Norte");
    }

    @Test
    @Tag("reference")
    @Tag("validation")
    void uruguayOnItsOwnFilesComesCloseToTheCensusOf2023() throws Exception {
        Path yaml = Files.writeString(folder.resolve("study.yaml"), """
                name: uruguay
                base: {file: '%1$s/ine_rev2013_population_departments_age5_1996_2025.csv', date: 2011-06-30}
                horizon: 2050
                observations:
                  - {source: msp-births, kind: births, file: '%1$s/births_by_department_1996_2024.csv'}
                  - {source: msp-deaths-by-age, kind: deaths, file: '%1$s/deaths_single_age_1997_2020.csv'}
                  - {source: msp-death-totals, kind: deaths, file: '%1$s/births_deaths_national_1900_2024.csv'}
                  - {source: carrasco, kind: crossings}
                """.formatted(
                        Shared.path("data/uruguay").toAbsolutePath()));
        server.run("study", "add", yaml.toString(), "--wait").ok();
        var study = new ServedStudy(server, "uruguay");

        double population = 0;
        for (JsonNode row : study.get("/versions/1/tables/population?scenario=main&region=total&year=2023")) {
            population += row.path("population").asDouble();
        }
        assertThat(population).isCloseTo(3_499_451, within(0.005 * 3_499_451));
        assertExportsEqualProject(study, yaml);
        followOneBirth(study, "msp-births", "Salto");
    }

    @Test
    void aPassingFailureOfAReviserThatHasLeftIsRetriedByAnother() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "orphaned");
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            assertThat(sql.executeUpdate(
                            "update archive.study_status set state = 'failed', passing = true, checked = now() - interval '1 minute',"
                                    + " cause = 'The revision could not be read or stored, and will be tried again: No space left'"
                                    + " where study = 'orphaned'"))
                    .isOne();
        }

        until(() -> study.get("").path("state").asText().equals("current"), () -> "the retry that nobody asked for");
    }

    @Test
    void eventsWaitForReviseEveryButWaitDoesNot() throws Exception {
        server.run(
                        "study",
                        "add",
                        ServedStudy.writeSynthetic(folder, "daily", "1d").toString(),
                        "--wait")
                .ok();
        var daily = new ServedStudy(server, "daily");
        Path eager = folder.resolve("eager.yaml");
        Files.writeString(
                eager,
                Files.readString(folder.resolve("study.yaml"))
                        .replace("name: daily", "name: eager")
                        .replace("1d", "0s"));
        server.run("study", "add", eager.toString(), "--wait").ok();

        daily.post(event("birth", "daily-births", "1", "'occurred':'2019','region':'Norte'"));
        // Studies are checked in order of name, so the daily one has been passed over once this has its version.
        until(() -> new ServedStudy(server, "eager").get("").path("version").asInt() >= 2);

        assertThat(daily.get("").path("state").asText()).isEqualTo("behind");
        assertThat(daily.get("").path("version").asInt()).isEqualTo(1);
        assertThat(daily.await()).isEqualTo(2);
    }

    @Test
    void theStatusAlertsToASourceThatJumpedAndFellSilent() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "watched");
        assertThat(study.get("").path("alerts")).isEmpty();

        study.post(event("birth", "watched-births", "1", "'occurred':'2021','count':2400"));
        study.await();

        assertThat(study.get("").path("alerts").findValuesAsText("code"))
                .containsExactly("source-silent", "count-jump");
        assertThat(server.run("status").ok()).contains("watched, alert (count-jump)", "2400 in 2021");
    }

    @Test
    void aStudyWithoutDeathsWaitsAndSaysSoUntilTheyCome() throws Exception {
        Path yaml = ServedStudy.writeSynthetic(folder, "patient", "0s");
        Files.writeString(yaml, Files.readString(yaml).replace(", file: deaths 2015-2020.csv", ""));

        Run added = server.run("study", "add", yaml.toString(), "--wait");

        assertThat(added.exit()).isEqualTo(1);
        assertThat(added.err()).contains("patient is waiting", "deaths");
        assertThat(server.run("status").ok()).contains("patient, waiting");
        String deaths = folder.resolve("deaths 2015-2020.csv").toString();
        assertThat(server.run("import", deaths, "--source", "patient-deaths", "--wait")
                        .ok())
                .contains("patient: version 1");
    }

    @Test
    void onlyAChangedStudyMakesAnEditionAndAVersion() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "edited");
        Path yaml = folder.resolve("study.yaml");

        Files.writeString(yaml, "# A comment changes nothing.\n" + Files.readString(yaml));
        assertThat(server.run("study", "add", yaml.toString(), "--wait").ok())
                .contains("edition 1 is unchanged", "births.csv: skipped", "edited: version 1");

        Files.writeString(yaml, Files.readString(yaml).replace("2025", "2026"));
        Path births = folder.resolve("births.csv");
        Files.writeString(births, Files.readString(births).replace("2019,Norte,600", "2019,Norte,610"));
        assertThat(server.run("study", "add", yaml.toString(), "--wait").ok())
                .contains("edition 2 stored", "edited: version 2");
        assertThat(study.registeredBirths(2, 2019)).isEqualTo(1210);
        JsonNode why = server.run("diff", "edited", "1", "2", "--year", "2024", "--format", "json")
                .json();
        assertThat(why.findValuesAsText("cause")).containsExactly("horizon", "edited-births");
        assertThat(why.at("/causes/0/persons").asDouble()).isZero();
        assertThat(why.at("/causes/1/persons").asDouble())
                .isCloseTo(why.path("change").asDouble(), within(1e-6))
                .isGreaterThan(9);
        assertThat(server.run("versions", "edited", "--format", "json").json().findValuesAsText("parent"))
                .containsExactly("null", "1");
    }

    @Test
    void aStudyThatFailsKeepsItsLastVersionAndStopsNoOther() throws Exception {
        ServedStudy broken = ServedStudy.synthetic(server, folder, "damaged");
        ServedStudy sound = ServedStudy.synthetic(server, folder, "sound");
        String lost = "0".repeat(64);
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            sql.executeUpdate("""
                    insert into archive.import (source, kind, digest, original, file, created, append, by_registration,
                        coverage, last_registered, blocks, absorbed, offsets)
                    select source, kind, digest, original, 'lost.csv', created, append, by_registration,
                        coverage, last_registered, array['%s'], absorbed, offsets
                    from archive.import where source = 'damaged-births'""".formatted(lost));

            Run failed = server.run("wait", "damaged");
            assertThat(failed.exit()).isEqualTo(1);
            assertThat(failed.err()).contains("damaged failed", lost);
            assertThat(broken.registeredBirths(1, 2019)).isEqualTo(1200);
            sound.post(event("birth", "sound-births", "1", "'occurred':'2019','region':'Norte'"));
            assertThat(sound.await()).isEqualTo(2);

            sql.executeUpdate("delete from archive.import where source = 'damaged-births' and file = 'lost.csv'");
        }
        assertThat(broken.await()).isEqualTo(1);
    }

    private void assertExportsEqualProject(ServedStudy study, Path yaml) throws IOException {
        Path out = folder.resolve("out");
        Run.of("project", yaml.toString(), "--out", out.toString(), "--tables", String.join(",", ResultTable.labels()))
                .ok();
        for (String table : ResultTable.labels()) {
            Path served = Files.writeString(folder.resolve("served.csv"), study.export(1, table));
            assertThat(Files.mismatch(served, out.resolve(table + ".csv")))
                    .as("first differing byte of " + table)
                    .isEqualTo(-1);
        }
    }

    private void followOneBirth(ServedStudy study, String source, String region) throws Exception {
        String record = "'record':'2019-1','region':'" + region + "','sex':'female','age':29,";
        String birth = event("birth", source, "b-1", record + "'occurred':'2019-03-04'");
        String cellsOf2020 = "/tables/population?year=2020";
        JsonNode before = study.get("/versions/1" + cellsOf2020);
        double in2018 = study.registeredBirths(1, 2018);
        double in2019 = study.registeredBirths(1, 2019);

        study.post(birth);
        assertThat(study.await()).isEqualTo(2);
        assertThat(study.registeredBirths(2, 2019)).isCloseTo(in2019 + 1, within(1e-6));
        JsonNode after = study.get("/versions/2" + cellsOf2020);
        assertThat(after.size()).isPositive().isEqualTo(before.size());
        for (int row = 0; row < before.size(); row++) {
            assertThat(after.get(row).path("population").asDouble())
                    .as("%s", before.get(row))
                    .isCloseTo(before.get(row).path("population").asDouble(), within(1.05));
        }

        try (var producer = server.kafka().producer()) {
            producer.send(new ProducerRecord<>(Topics.BIRTHS, birth.getBytes(StandardCharsets.UTF_8)))
                    .get();
        }
        assertThat(study.await()).as("after a repeat").isEqualTo(2);

        study.post(event("birth", source, "b-2", record + "'revision':2,'occurred':'2018-03-04'"));
        assertThat(study.await()).isEqualTo(3);
        assertThat(study.registeredBirths(3, 2019)).isCloseTo(in2019, within(1e-6));
        assertThat(study.registeredBirths(3, 2018)).isCloseTo(in2018 + 1, within(1e-6));

        study.post(event("birth", source, "b-3", "'record':'2019-1','revision':3,'retracted':true"));
        assertThat(study.await()).isEqualTo(4);
        assertThat(study.digest(4)).isEqualTo(study.digest(1)).isNotEqualTo(study.digest(2));
        assertThat(study.get("/versions/1" + cellsOf2020)).isEqualTo(before);
        assertThat(study.get("/versions/2" + cellsOf2020)).isEqualTo(after);

        JsonNode totals = study.source(source, "births");
        assertThat(Stream.of("received", "counted", "repeated", "superseded", "rejected")
                        .map(name -> totals.path(name).asInt()))
                .containsExactly(4, 1, 1, 2, 0);
    }
}
