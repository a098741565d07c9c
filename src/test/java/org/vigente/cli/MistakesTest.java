package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.cli.inputs.TableEvents;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Language;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.host.embedded.ServerFile;
import org.vigente.testing.Run;
import org.vigente.testing.ServedStudy;
import picocli.CommandLine;

/** What the commands that need no server say to a user's usual mistakes. */
class MistakesTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void writeAStudy() throws IOException {
        study = ServedStudy.writeSynthetic(folder, "small", "0s");
    }

    @Test
    void resultsNeverOverwriteTheStudysOwnFiles() throws IOException {
        String base = Files.readString(folder.resolve("population.csv"));

        Run run = run("project", study, "--out", folder);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("would overwrite population.csv");
        assertThat(folder.resolve("population.csv")).hasContent(base);
        run("project", study, "--out", folder, "--tables", "components").ok();
    }

    @Test
    void ignoredSettingsAreWarnedOfAndChangeNothing() throws IOException {
        Files.writeString(folder.resolve("later.csv"), "year,region,births\n2021,Norte,500\n2021,Río Sur,500\n");
        String twice = Files.readString(study) + "  - {source: small-births, kind: births, file: later.csv%s}\n";
        Run plain = project(twice.formatted(""), "plain");
        Run ignored =
                project(twice.formatted(", lag: 18") + "  - {source: x, kind: deaths, covers: registration}", "b");

        assertThat(plain.err()).doesNotContain("ignored");
        assertThat(ignored.err())
                .contains(
                        "line 8, observations.lag: this is ignored. The births of small-births are listed on line 6",
                        "line 9, observations.covers: this is ignored");
        assertThat(folder.resolve("b/components.csv")).hasSameBinaryContentAs(folder.resolve("plain/components.csv"));
    }

    @Test
    void aProjectionWithNoMigrationSaysSoUnlessThatWasAskedFor() throws IOException {
        String closed = Files.readString(study);
        Files.writeString(folder.resolve("migrants.csv"), "year,net_migrants\n2016,40\n2017,50\n");
        Run open = project(closed + "  - {source: m, kind: migrations, file: migrants.csv}\n", "open");
        Run asked = project(closed + "migration: none\n", "asked");
        open.ok();
        asked.ok();

        assertThat(project(closed, "closed").err()).contains("no international migration");
        assertThat(open.err() + asked.err()).doesNotContain("no international migration");
    }

    @Test
    void aSecondCensusOfOneSourceIsDatedWithoutAWarning() throws IOException {
        Files.writeString(folder.resolve("2010.csv"), "year,origin,destination,count\n2010,Norte,Río Sur,50\n");
        Files.writeString(folder.resolve("2015.csv"), "origin,destination,count\nNorte,Río Sur,70\n");
        Run run = project(Files.readString(study) + """
                  - {source: census, kind: transitions, file: 2010.csv}
                  - {source: census, kind: transitions, file: 2015.csv, census-date: 2015-06-30}
                """, "out");

        run.ok();
        assertThat(run.err()).doesNotContain("ignored");
    }

    @Test
    void aMisspeltKeyIsReportedBeforeTheFileUnderItIsRead() throws IOException {
        String text = Files.readString(study);
        Files.writeString(folder.resolve("births.csv"), "year,births\n2015,1.234\n");

        assertThat(project(text.replace("observations", "observation"), "out").err())
                .contains("Did you mean 'observations'?");
        assertThat(project(text.replace("file: births", "flie: births"), "out").err())
                .contains("Did you mean 'file'?");
    }

    @Test
    void calcTakesTheOptionThatItsRefusalNames() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "year,net_entries\n2019,1.234\n2020,2.468\n");

        assertThat(run("calc", "share-total", table, "--set", "total=3").err()).contains("--decimal");
        assertThat(run("calc", "share-total", table, "--set", "total=3702", "--decimal", "comma")
                        .ok())
                .contains("2019,1234\n", "2020,2468\n");
    }

    @Test
    void rowsThatAreLeftOutAreReportedByCalcAndSend() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "year,births\n2019,5\n2020,many\n2021,7\n");
        var said = new StringWriter();
        var reading = new ReadingOptions();
        new CommandLine(reading).parseArgs("--skip-bad-rows");
        ReadOptions options =
                reading.toRead(new Terminal(Language.ENGLISH, new PrintWriter(said), new PrintWriter(said)));
        TableEvents.read(table, null, options);
        assertThat(said.toString()).contains("Check: ", "many");

        Files.writeString(table, "year,net_entries\n2019,5\n2020,many\n2021,7\n");
        assertThat(run("calc", "share-total", table, "--set", "total=12", "--skip-bad-rows")
                        .err())
                .contains("Check: ", "many");
    }

    @Test
    void aYearIsNoFilter() {
        assertThat(run("import", folder.resolve("births.csv"), "--dry-run", "--year", 2019)
                        .ok())
                .contains("--year is ignored");
        assertThat(run("calc", "indicators", folder.resolve("population.csv"), "--year", 2019)
                        .err())
                .contains("--where year=2019");
    }

    @Test
    void aMisspeltOptionOrAPathInTheWayTakesAFewLines() {
        Run misspelt = run("project", study, "--out", folder.resolve("out"), "--reprot");
        assertThat(misspelt.exit()).isEqualTo(2);
        assertThat(misspelt.err())
                .contains("--report", "vigente project --help")
                .hasLineCount(3);

        assertThat(run("project", folder, "--out", folder.resolve("out")).err()).contains("is a folder");
        assertThat(run("init", folder.resolve("population.csv"), "--date", "2015-06-30", "--out", study + "/s.yaml")
                        .err())
                .contains("a file of that name is in the way");
    }

    @Test
    void nothingIsSentToThePortsOfAServerThatWasKilled() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        Files.createFile(folder.resolve("server.lock"));
        new ServerFile("no address", "token", "no address", "", ended.pid()).write(folder);

        Run run = run("send", folder.resolve("births.csv"), "--source", "s", "--data", folder);

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("No server is running");
    }

    private Run project(String text, String out) throws IOException {
        return run("project", Files.writeString(study, text), "--out", folder.resolve(out), "--tables", "components");
    }

    private static Run run(Object... arguments) {
        return Run.of(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    }
}
