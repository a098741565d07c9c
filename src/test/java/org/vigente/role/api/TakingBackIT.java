package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Mistakes are shown before they are stored, can be taken back, and do not go unnoticed. */
class TakingBackIT {
    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void withdrawingAWrongTotalRestoresTheDigestAndLetsTheRightFileIn() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "undone");
        String right = "year,month,region,births\n2021,1,Norte,50\n2021,1,Río Sur,50\n";
        String id = idIn(
                server.importing("undone-births", "year,region,births\n2021,Norte,90\n2021,Río Sur,90\n", "--wait"));
        assertThat(server.importing("undone-births", right).err()).contains("1 of the 12 months of 2021", "withdraw");

        assertThat(server.run("imports", "withdraw", id, "--reason", "wrong year", "--wait")
                        .ok())
                .contains("undone: version 3");
        assertThat(study.digest(3)).isEqualTo(study.digest(1)).isNotEqualTo(study.digest(2));
        assertThat(server.run("imports", "withdraw", id, "--reason", "again").ok())
                .contains("by admin", "wrong year");
        assertThat(server.run("imports", "withdraw", "999999", "--reason", "none")
                        .exit())
                .isEqualTo(2);
        server.importing("undone-births", right).ok();
        JsonNode listed = server.run("imports", "--source", "undone-births", "--format", "json")
                .json();
        assertThat(listed.findValuesAsText("state")).containsExactly("counts", "withdrawn", "counts");
        assertThat(server.run("imports", "--source", "undone-births").ok())
                .contains("births.csv", "admin", "wrong year");
        study.await();
        server.run("verify", "undone", "--recount").ok();
    }

    @Test
    void aWithdrawalThatWouldCountMonthsTwiceIsRefused() throws Exception {
        server.importing("layered", "year,births\n2019,1200\n").ok();
        String months = idIn(server.importing(
                "layered",
                IntStream.rangeClosed(1, 12)
                        .mapToObj(month -> "2019," + month + ",100\n")
                        .collect(Collectors.joining("", "year,month,births\n", ""))));
        String march = idIn(server.importing("layered", "year,month,births\n2019,3,101\n"));
        assertThat(server.run("imports", "withdraw", months, "--reason", "doubt")
                        .err())
                .contains("Import " + march, "twice");
    }

    @Test
    void aPreviewSaysWhatWouldChangeAndAFutureYearIsRefused() throws Exception {
        Files.writeString(folder.resolve("regions.csv"), "region,code\nNorte,11\nRío Sur,12\n");
        ServedStudy study = ServedStudy.synthetic(server, folder, "previewed", "regions: {file: regions.csv}\n");
        String byCode = "year,region,births\n2019,11,610\n2019,12,620\n";
        assertThat(server.importing("previewed-births", byCode + "2019,Atlantis,5\n", "--dry-run")
                        .ok())
                .contains(
                        "would replace 1200 births",
                        "1200 without it, and 1235 with it",
                        "unknown region: Atlantis",
                        "would change the counts of: previewed",
                        "Nothing was stored");
        Run future = server.importing("previewed-births", byCode.replace("2019", "2242"));
        assertThat(future.exit()).isEqualTo(2);
        assertThat(future.err()).contains("table.csv", "2242", "has not begun");
        assertThat(study.await()).isEqualTo(1);

        server.importing("previewed-births", byCode).ok();
        assertThat(study.registeredBirths(study.await(), 2019)).isEqualTo(1230);
        server.run("verify", "previewed", "--recount").ok();
    }

    @Test
    void aCopyNamesTheStudyThatItChangesAndCanBeUndoneAndRetired() throws Exception {
        ServedStudy official = ServedStudy.synthetic(server, folder, "official");
        String copy = Files.writeString(
                        folder.resolve("copy.yaml"),
                        Files.readString(folder.resolve("study.yaml")).replace("name: official", "name: official-copy"))
                .toString();
        Files.writeString(
                folder.resolve("births.csv"),
                Files.readString(folder.resolve("births.csv")).replace("600", "650"));
        assertThat(server.run("study", "add", copy, "--dry-run").ok())
                .contains("would change the counts of: official.");
        Run added = server.run("study", "add", copy, "--wait");
        assertThat(added.ok()).contains("changes the counts of: official.");

        server.run("study", "retire", "official-copy", "--reason", "a trial").ok();
        server.run("imports", "withdraw", idIn(added), "--reason", "a trial").ok();
        assertThat(official.digest(official.await())).isEqualTo(official.digest(1));
        var retired = new ServedStudy(server, "official-copy");
        assertThat(retired.get("").path("state").asText()).isEqualTo("retired");
        assertThat(retired.get("/versions/latest").path("number").asInt()).isEqualTo(1);
        assertThat(server.run("status").ok() + metrics()).doesNotContain("official-copy");
        assertThat(server.run("wait", "official-copy").err()).contains("is retired");
        assertThat(server.run("actions", "official-copy").ok()).contains("retire", "a trial");

        assertThat(server.run("study", "add", copy, "--wait").ok())
                .contains("was withdrawn", "official-copy: version 2");
    }

    @Test
    void anAnalystCanNeitherRetireAStudyThatHasReleasesNorBringItBack() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "shelved");
        server.run("release", "shelved", "1").ok();
        Client analyst = Client.named(server, "shelver", "analyst");
        assertThat(analyst.status("POST", "/api/v1/studies/shelved/retirement")).isEqualTo(403);

        server.run("study", "retire", "shelved").ok();
        assertThat(analyst.upload("/api/v1/studies/shelved/editions?after=1&reason=routine", "changes", "horizon: 2026")
                        .body())
                .contains("bringing it back also takes the role releaser");
        assertThat(study.get("").path("state").asText()).isEqualTo("retired");
    }

    @Test
    void aVersionCutInABacklogIsHeldAndStatusAndMetricsSaySo() throws Exception {
        ServedStudy study =
                ServedStudy.synthetic(server, folder, "swamped", "release: {policy: automatic, gates: off}\n");
        try {
            noteBacklog(5000);
            server.importing("swamped-births", "year,region,births\n2019,Norte,601\n", "--wait")
                    .ok();
            assertThat(server.run("status").ok())
                    .contains("swamped has been held since", "during a backlog", "swamped: a release has been overdue");
            assertThat(metrics())
                    .containsPattern("vigente_study_held.study=.swamped.,?} 1")
                    .contains("vigente_disk_free_bytes");
            assertThat(server.run("release", "swamped", "2").err()).contains("cannot be released");
        } finally {
            noteBacklog(0);
        }
        study.await();
        assertThat(study.get("").path("released").asInt()).isEqualTo(2);
        assertThat(metrics()).containsPattern("vigente_release_overdue_seconds.study=.swamped.,?} 0");
    }

    @Test
    void statusIsBoundedAndASenderSeesNoOtherSource() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "thronged");
        study.post(IntStream.range(0, 210)
                .mapToObj(i -> event("birth", "crowd-" + i, "1", "'occurred':'2019-05'"))
                .toArray(String[]::new));
        study.await();
        JsonNode status = server.run("status", "--format", "json").json();
        assertThat(status.path("sources")).hasSize(200);
        assertThat(status.path("sources").findValuesAsText("source")).contains("thronged-births");
        assertThat(status.path("sourcesLeftOut").asInt()).isGreaterThanOrEqualTo(12);
        assertThat(study.source("crowd-7", "births").path("counted").asInt()).isEqualTo(1);

        assertThat(Client.named(server, "thronged", "sender:thronged-births")
                        .get("/api/v1/status")
                        .body())
                .contains("thronged-births")
                .doesNotContain("thronged-deaths", "crowd-");
    }

    /** As the counter does. It is idle here, and so leaves the note alone. */
    private void noteBacklog(int messages) throws SQLException {
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            sql.executeUpdate("update archive.backlog set waiting = " + messages);
        }
    }

    private String metrics() throws IOException, InterruptedException {
        return server.send(server.request("/q/metrics")).body();
    }

    private static String idIn(Run run) {
        return Pattern.compile("imports withdraw (\\d+)")
                .matcher(run.ok())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
