package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** How imports join earlier imports and events. */
class ImportsIT {
    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void aReissuedYearReplacesThatYearAndStandsForItsEvents() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "reissued");
        study.post(
                event("birth", "reissued-births", "1", "'occurred':'2019-05','region':'Norte'"),
                event("birth", "reissued-births", "2", "'occurred':'2018-05','region':'Norte'"));

        // The column says nothing of the kind, so it is the one that the source has had.
        Run reissue = server.importing("reissued-births", "year,region,count\n2019,Norte,650\n2019,Río Sur,600\n");
        assertThat(reissue.ok()).contains("It replaces 1200 births imported earlier for 2019.");
        int version = study.await();
        assertThat(study.registeredBirths(version, 2019)).isEqualTo(1250);
        assertThat(study.registeredBirths(version, 2018)).isEqualTo(1201);

        study.post(event("birth", "reissued-births", "3", "'occurred':'2019-06','region':'Norte'"));
        assertThat(study.registeredBirths(study.await(), 2019)).isEqualTo(1251);

        assertThat(server.run("study", "add", folder.resolve("study.yaml").toString())
                        .ok())
                .contains("births.csv: skipped");
        assertThat(study.registeredBirths(study.await(), 2019)).isEqualTo(1251);
    }

    @Test
    void aRepeatedAppendChangesNothing() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "appended");
        String table = "year,region,births\n2019,Norte,5\n";

        assertThat(server.importing("appended-births", table, "--append", "--wait")
                        .ok())
                .contains("appended: version 2");
        assertThat(server.importing("appended-births", table, "--append", "--wait")
                        .ok())
                .contains("skipped", "appended: version 2");
        assertThat(study.registeredBirths(2, 2019)).isEqualTo(1205);
    }

    @Test
    void aRefusedFileLeavesNothingOfItsStudyStored() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "refused");
        Path yaml = folder.resolve("study.yaml");
        Files.writeString(yaml, Files.readString(yaml).replace("2025", "2030"));
        Files.writeString(folder.resolve("births.csv"), "year,region,births\n2019,Norte,700\n");
        Files.writeString(folder.resolve("deaths 2015-2020.csv"), "year,month,region,deaths\n2019,1,Norte,30\n");

        Run refused = server.run("study", "add", yaml.toString());

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("deaths 2015-2020.csv", "1 of the 12 months of 2019");
        assertThat(study.get("").path("edition").asInt()).isEqualTo(1);
        assertThat(study.source("refused-births", "births").path("imports").asInt())
                .isEqualTo(1);
    }

    @Test
    void mistakesInFilesNameTheUsersFile() throws Exception {
        Run badRow = server.importing("mistaken", "year,births\n2019,many\n");
        assertThat(badRow.exit()).isEqualTo(2);
        assertThat(badRow.err()).contains("table.csv", "many");

        Path yaml = ServedStudy.writeSynthetic(folder, "incomplete", "0s");
        Files.delete(folder.resolve("births.csv"));
        Run missing = server.run("study", "add", yaml.toString());
        assertThat(missing.exit()).isEqualTo(2);
        assertThat(missing.err()).contains("study.yaml, line 6", "births.csv");
    }

    @Test
    void addingAStudyWarnsOfASettingThatItIgnores() throws Exception {
        Path yaml = ServedStudy.writeSynthetic(folder, "twice", "0s");
        Files.writeString(yaml, Files.readString(yaml) + "  - {source: twice-births, kind: births, lag: 18}\n");

        assertThat(server.run("study", "add", yaml.toString()).err())
                .contains("Check: study.yaml, line 8, observations.lag: this is ignored");
    }

    @Test
    void aMisspeltSourceOrRegionAndAFileOfNoEventsArePointedOut() throws Exception {
        ServedStudy.synthetic(server, folder, "typed");
        String table = "year,region,births\n2021,Norte,600\n2021,Rio Sul,600\n";

        assertThat(server.importing("typed-birth", table).err()).contains("one reads is 'typed-births'");
        assertThat(server.importing("typed-births", table, "--wait").err())
                .contains("Warning (unknown-region)", "Rio Sul");
        Path text = Files.writeString(folder.resolve("table.txt"), table);
        assertThat(server.run("send", text.toString()).err()).contains("will be rejected: 3.");
    }

    @Test
    void aSourcesKindOutranksAFilesNameAndTheServersChoicesArePrintedAsOptions() throws Exception {
        ServedStudy.synthetic(server, folder, "hinted");
        Path named = Files.writeString(folder.resolve("deaths-checked.csv"), "year,count\n2019,1200\n");

        assertThat(server.run("import", named.toString(), "--source", "hinted-births", "--dry-run")
                        .ok())
                .contains("rows of births");
        assertThat(server.importing("hinted-births", "year,births\n2019,1.234\n")
                        .err())
                .contains("--decimal comma");
        assertThat(server.importing("hinted-births", "year,order,births\n2019,first,700\n2019,later,500\n", "--dry-run")
                        .ok())
                .contains("--add-up \"order\"");
    }
}
