package org.vigente.cli.studies;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.RoundedParts;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.formats.json.Json;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.write.TableWriter;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.role.api.inputs.TrialRoutes;
import org.vigente.service.trials.TrialReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a study on the server without storing it. */
@Command(
        name = "try",
        description =
                "Runs the study on the server's live counts, and says how it differs from the latest version. Stores nothing.")
final class TryCommand implements Callable<Integer> {
    private static final String TRIALS = Links.API + "/trials";

    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(paramLabel = "STUDY.yaml", description = "The study file.")
    Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the tables to this folder, as CSV.")
    @Nullable
    Path out;

    @Option(
            names = "--tables",
            split = ",",
            paramLabel = "TABLE",
            description = "The tables to write. By default, all but life_tables and fertility_rates.")
    List<String> tables = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (out == null && !tables.isEmpty()) {
            throw BadInputException.of("trials.tables-need-out");
        }
        JsonNode answer =
                out == null ? ServerClient.find(data).upload(TRIALS, StudyCommand.parts(file)) : saveTables(out);
        TrialReport report = ServerClient.as(answer, TrialReport.class);
        Terminal terminal = Terminal.of(spec);
        report.checks().forEach(doubt -> terminal.note(doubt.line()));
        report.imports()
                .forEach(table -> table.effect()
                        .warnings()
                        .forEach(warning ->
                                terminal.note(Doubt.of(warning).in(table.file()).line())));
        if (report.resultDigest() == null) {
            throw new CommandFailedException(report.summary());
        }
        report.warnings()
                .forEach(warning -> terminal.note(Message.of("cli.warning", warning.code(), warning.message())));
        format.print(answer, terminal.out(), () -> print(report, terminal));
        return 0;
    }

    /** Takes the tables by the names asked for, so that the server's answer cannot name a file. */
    private JsonNode saveTables(Path folder) throws IOException {
        List<ResultTable> wanted = TableWriter.tablesNamed(tables);
        List<Path> files = wanted.stream()
                .map(table -> folder.resolve(table.label() + ".csv"))
                .toList();
        ProjectCommand.requireRoomFor(file, folder, files);
        var query = new Query(TRIALS + "/tables");
        wanted.forEach(table -> query.with("table", table.label()));
        try (var archive =
                new ZipInputStream(ServerClient.find(data).uploadAndOpen(query.toString(), StudyCommand.parts(file)))) {
            enter(archive, TrialRoutes.REPORT);
            JsonNode report = Json.MAPPER.readTree(archive.readAllBytes());
            if (report.hasNonNull("resultDigest")) {
                Files.createDirectories(folder);
                for (Path table : files) {
                    enter(archive, String.valueOf(table.getFileName()));
                    Files.copy(archive, table, StandardCopyOption.REPLACE_EXISTING);
                    Terminal.of(spec).err().println(table);
                }
            }
            return report;
        }
    }

    private static void enter(ZipInputStream archive, String name) throws IOException {
        ZipEntry entry = archive.getNextEntry();
        if (entry == null || !entry.getName().equals(name)) {
            throw CommandFailedException.of("cli.export-incomplete");
        }
    }

    private static void print(TrialReport report, Terminal terminal) {
        terminal.say(report.summary());
        report.settings().forEach(setting -> terminal.out().println("  " + terminal.text(setting.describe())));
        if (report.otherCounts()) {
            terminal.say(Message.of("trials.other-counts"));
        }
        report.imports().stream()
                .filter(table -> table.skipped() == null)
                .forEach(table -> terminal.say(Message.of("trials.laid-over", table.file(), table.source())));
        terminal.out().println();
        TextTable<TrialReport.TriedFigure> table = TextTable.of(report.figures())
                .left("indicator", TrialReport.TriedFigure::indicator)
                .right("year", figure -> Integer.toString(figure.year()))
                .right("trial", figure -> shown(terminal, "", figure, figure.trial()));
        if (report.latest() != null) {
            table.right(
                            "latest",
                            figure -> figure.latest() == null ? null : shown(terminal, "", figure, figure.latest()))
                    .right(
                            "change",
                            figure -> figure.latest() == null
                                    ? null
                                    : shown(
                                            terminal,
                                            "+",
                                            figure,
                                            rounded(figure, figure.trial()) - rounded(figure, figure.latest())));
        }
        table.print(terminal);
        terminal.out().println();
        terminal.say(Message.of("trials.nothing-stored"));
    }

    private static String shown(Terminal terminal, String sign, TrialReport.TriedFigure figure, double value) {
        return terminal.figure("%" + sign + ",." + decimals(figure) + "f", value);
    }

    private static double rounded(TrialReport.TriedFigure figure, double value) {
        return RoundedParts.nearest(value, decimals(figure));
    }

    private static int decimals(TrialReport.TriedFigure figure) {
        return Indicators.isCount(figure.indicator()) ? 0 : 2;
    }
}
