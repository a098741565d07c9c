package org.vigente.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** One late birth against a run from nothing: Uruguay's example, with corrections to its base and synthetic registers. */
final class Incremental {
    static final String NAME = "uruguay-example";
    static final String REGION = "Salto";
    private static final int RUNS = 15;
    private static final int VERSIONS = 10;

    private Incremental() {}

    static void run(Path folder) throws Exception {
        Path file = write(folder);
        LoadedStudy loaded = Product.read(file);
        Study study = loaded.study();
        Snapshot before = loaded.snapshot();
        Files.writeString(
                folder.resolve("births.csv"), Probes.YEAR + "," + REGION + ",25,5,1\n", StandardOpenOption.APPEND);
        Snapshot after = Product.read(file).snapshot();
        var full = new double[RUNS];
        var late = new double[RUNS];
        var engine = new Engine();
        for (int run = 0; run < RUNS; run++) {
            engine.revise(study, before);
            long start = System.nanoTime();
            var revised = (Outcome.Computed) engine.revise(study, after);
            late[run] = 1000 * Report.secondsSince(start);
            start = System.nanoTime();
            var afresh = (Outcome.Computed) new Engine().revise(study, after);
            full[run] = 1000 * Report.secondsSince(start);
            Report.require(revised.result().digest().equals(afresh.result().digest()), "Incremental differs from full");
        }
        Report.compare(
                "A late birth of " + Probes.YEAR,
                Report.quantile(late, 0.5),
                "from nothing",
                Report.quantile(full, 0.5),
                "ms");
        serve(file);
    }

    private static void serve(Path file) throws Exception {
        try (RunningServer server = Product.serve();
                Connection database = server.database()) {
            long empty = Product.storedBytes(database);
            server.run("study", "add", file.toString(), "--wait").ok();
            long first = Product.storedBytes(database);
            var study = new ServedStudy(server, NAME);
            new Probes(study, database, REGION).oneByOne(VERSIONS);
            Report.compare(
                    "Stored for each late birth",
                    (Product.storedBytes(database) - first) / 1e6 / VERSIONS,
                    "for the study and its first version",
                    (first - empty) / 1e6,
                    "MB");
            JsonNode steps = study.get("/versions/latest/steps");
            List<String> rerun = new ArrayList<>();
            for (JsonNode step : steps) {
                if (!step.path("reused").asBoolean()) {
                    rerun.add(step.path("name").asText());
                }
            }
            Report.line("Its lineage reran %d of %d steps: %s", rerun.size(), steps.size(), String.join(", ", rerun));
            compareTrials(study, file);
        }
    }

    /** Each trial has another limit of fertility. The first only warms the engine, and neither time includes reading files. */
    private static void compareTrials(ServedStudy study, Path file) throws Exception {
        List<JsonNode> stored = study.get("/versions").findValues("millis");
        double[] revisions =
                stored.stream().skip(1).mapToDouble(JsonNode::asDouble).toArray();
        String text = Files.readString(file);
        var trials = new double[VERSIONS + 1];
        var commands = new double[VERSIONS + 1];
        for (int run = 0; run < trials.length; run++) {
            Files.writeString(file, text.replace("lower: 1.7", "lower: 1." + (50 + run)));
            long start = System.nanoTime();
            JsonNode report = study.server()
                    .run("study", "try", file.toString(), "--format", "json")
                    .json();
            commands[run] = 1000 * Report.secondsSince(start);
            trials[run] = report.required("millis").asDouble();
            Report.require(report.path("settings").size() == 1, "The example changed");
        }
        Report.compare(
                "A trial after the first",
                Report.quantile(Arrays.copyOfRange(trials, 1, trials.length), 0.5),
                "a late birth's revision on the server",
                Report.quantile(revisions, 0.5),
                "ms");
        Report.line(
                "The first trial took %.0f ms. With sending and reading its files, one takes %.0f ms",
                trials[0], Report.quantile(commands, 0.5));
    }

    static Path write(Path folder) throws IOException {
        Path examples = Path.of("docs/examples");
        try (Stream<Path> files = Files.list(examples.resolve("uruguay"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Files.copy(examples.resolve("demo/population.csv"), folder.resolve("population.csv"));
        for (String register : List.of("births.csv", "deaths.csv")) {
            List<String> demo = Files.readAllLines(examples.resolve("demo").resolve(register));
            List<String> rows = new ArrayList<>(demo.subList(0, 1));
            for (int year = Country.FIRST_YEAR; year <= Country.LAST_YEAR; year++) {
                for (String row : demo.subList(1, demo.size())) {
                    rows.add(year + row.substring(row.indexOf(',')));
                }
            }
            Files.write(folder.resolve(register), rows);
        }
        Path file = folder.resolve("study.yaml");
        String example = Files.readString(file);
        Report.require(example.contains("\nbase: {") && example.contains("\nobservations:\n"), "The example changed");
        return Files.writeString(
                file, example.replaceFirst("\nbase: .*", "").replace("\nobservations:\n", """

                revise-every: 0s
                reference-date: 06-30
                base: {file: population.csv, date: 2011-10-04, omission: 0.03, smooth: {method: moving-mean}}
                observations:
                  - {source: %1$s-births, kind: births, file: births.csv}
                  - {source: %1$s-deaths, kind: deaths, file: deaths.csv}
                """.formatted(NAME)));
    }
}
