package org.vigente.cli.studies;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.backtest.AsOf;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.analysis.monitor.WorldDate;
import org.vigente.cli.options.DateOption;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.document.DocumentFormat;
import org.vigente.formats.write.html.HtmlReport;
import org.vigente.formats.write.note.MethodologicalNote;
import org.vigente.formats.write.note.VersionRecord;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.StatedMethod;
import org.vigente.formats.write.workbook.PublicationWorkbook;
import org.vigente.host.CommandFailedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a study on its files, with no server. */
@Command(name = "project", description = "Runs a study on its files, with no server, and writes its tables.")
public final class ProjectCommand implements Callable<Integer> {

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "STUDY.yaml", description = "The study file.")
    Path studyFile;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the tables.")
    Path out;

    @Option(
            names = "--tables",
            split = ",",
            paramLabel = "TABLE",
            description = "The tables to write. By default, all but life_tables and fertility_rates.")
    List<String> tables = new ArrayList<>();

    @Option(names = "--as-of", paramLabel = "DATE", description = "Use only what was known on that day.")
    @Nullable
    String asOf;

    @Option(names = "--whole-persons", description = "Round counts of people, so that totals still add.")
    boolean wholePersons;

    @Option(
            names = "--format",
            split = ",",
            paramLabel = "FORMAT",
            description =
                    "One or more of csv (the default), json, xlsx, sdmx or sdmx-ml (with its structure) and publication (the population in the offices' layout).")
    List<String> formats = new ArrayList<>();

    @Option(
            names = "--report",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "FILE",
            description = "Also write one self-contained HTML report. Default: DIR/report.html.")
    @Nullable
    String report;

    @Option(
            names = "--note",
            paramLabel = "FILE",
            description = "Also write the methodological note, to a file ending in .docx or .html.")
    @Nullable
    Path note;

    @Override
    public Integer call() throws IOException {
        List<ResultTable> wanted = TableWriter.tablesNamed(tables);
        Set<Format> chosen = chosenFormats();
        LocalDate day = asOf == null ? null : DateOption.parse("--as-of", asOf);

        Path reportFile = reportFile();
        requireNoteFile(reportFile);
        requireRoomFor(
                studyFile,
                out,
                chosen.stream()
                        .flatMap(format -> tablesIn(format, wanted).stream().map(table -> fileOf(table, format)))
                        .toList());
        Terminal terminal = Terminal.of(spec);
        LoadedStudy loaded = StudyFiles.read(studyFile, terminal::note);
        loaded.checks().forEach(doubt -> terminal.note(doubt.line()));
        Study study = loaded.study();
        Snapshot snapshot = day == null ? loaded.snapshot() : loaded.snapshotByDay();
        if (day != null) {
            study = AsOf.study(study, day);
            snapshot = AsOf.snapshot(study, snapshot, day);
        }

        LocalDate today = WorldDate.at(Instant.now());
        Monitor.periodsNotBegun(snapshot, today).forEach(terminal::note);
        Monitor.periodsNotEnded(snapshot, today).forEach(terminal::note);
        Outcome outcome = new Engine().revise(study, snapshot);
        if (outcome instanceof Outcome.Waiting waiting) {
            throw new CommandFailedException(waiting.reason());
        }
        var computed = (Outcome.Computed) outcome;
        Result result = computed.result();
        result.warnings()
                .forEach(warning -> terminal.note(Message.of("cli.warning", warning.code(), warning.message())));
        Result annex = wanted.stream().anyMatch(ResultTable::isInAnnex)
                        || reportFile != null
                        || note != null
                        || chosen.contains(Format.PUBLICATION)
                ? Engine.intervals(computed)
                : result;
        Files.createDirectories(out);
        PublishedVersion published = PublishedVersion.of(study, result, annex);
        if (lacksMigration(published)) {
            terminal.note(Message.of("cli.no-migration"));
        }
        for (Format format : chosen) {
            ExportOptions options = new ExportOptions(format, wholePersons, study.name(), 0).within(study.regions());
            for (ResultTable table : tablesIn(format, wanted)) {
                Path file = fileOf(table, format);
                try (OutputStream stream = Files.newOutputStream(file)) {
                    if (format == Format.PUBLICATION) {
                        new PublicationWorkbook(published, Map.of(), terminal.language()).write(stream);
                    } else {
                        TableWriter.write(table, published.tables().blocks(table, Map.of()), Map.of(), options, stream);
                    }
                }
                spec.commandLine().getOut().println(file);
            }
        }
        if (reportFile != null) {
            write(reportFile, HtmlReport.of(study, day, result, annex).getBytes(StandardCharsets.UTF_8));
        }
        if (note != null) {
            Message standing = day == null ? Message.of("note.from-files") : Message.of("note.from-files-as-of", day);
            var lineage = new VersionRecord(standing, snapshot, result.digest().hex(), result.warnings(), null);
            write(
                    note,
                    DocumentFormat.ofFile("--note", note)
                            .print(MethodologicalNote.of(published, lineage, terminal.language())));
        }
        return 0;
    }

    /** Whether nobody enters or leaves the country in any year, although the study does not say that it wants that. */
    private static boolean lacksMigration(PublishedVersion published) {
        Map<String, Set<String>> filter =
                Map.of("scenario", Set.of(Result.MAIN), "indicator", Set.of("net_international"));
        for (ResultBlock block : published.tables().blocks(ResultTable.INDICATORS, filter)) {
            for (TableRow row : block.select(filter)) {
                if (Math.abs(row.figure(Measure.VALUE)) > 0) {
                    return false;
                }
            }
        }
        return StatedMethod.assumptions(published).stream()
                .noneMatch(method -> method.id().equals("migration.none"));
    }

    private static List<ResultTable> tablesIn(Format format, List<ResultTable> wanted) {
        return format == Format.PUBLICATION ? List.of(ResultTable.POPULATION) : wanted;
    }

    private Path fileOf(ResultTable table, Format format) {
        return out.resolve(table.label() + "." + format.extension());
    }

    /** A base is often called population.csv, as a result is. */
    static void requireRoomFor(Path studyFile, Path out, List<Path> outputs) throws IOException {
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw BadInputException.of("trials.out-is-a-file", out);
        }
        for (String reference : StudyFiles.references(studyFile)) {
            Path input = StudyFiles.resolve(studyFile, reference);
            for (Path output : outputs) {
                if (Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
                    throw BadInputException.of("trials.out-overwrites", reference);
                }
            }
        }
    }

    private @Nullable Path reportFile() {
        if (report == null) {
            return null;
        }
        // Anything else is more likely one of the study's files, named after the option by mistake.
        if (!report.isEmpty() && (!report.matches("(?i).*\\.html?") || Files.isDirectory(Path.of(report)))) {
            throw BadInputException.of("publish.report-file", report);
        }
        return report.isEmpty() ? out.resolve("report.html") : Path.of(report);
    }

    private Set<Format> chosenFormats() {
        Set<Format> chosen = formats.isEmpty() ? EnumSet.of(Format.CSV) : EnumSet.noneOf(Format.class);
        formats.forEach(label -> chosen.add(Format.of(label.strip())));
        if (chosen.contains(Format.SDMX) || chosen.contains(Format.SDMX_ML)) {
            chosen.add(Format.SDMX_STRUCTURE);
        }
        return chosen;
    }

    private void write(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.toAbsolutePath().resolveSibling(".").normalize());
        Files.write(file, content);
        spec.commandLine().getOut().println(file);
    }

    private void requireNoteFile(@Nullable Path reportFile) {
        if (note != null
                && DocumentFormat.ofFile("--note", note) == DocumentFormat.HTML
                && reportFile != null
                && reportFile
                        .toAbsolutePath()
                        .normalize()
                        .equals(note.toAbsolutePath().normalize())) {
            throw BadInputException.of("publish.same-file", note.toString());
        }
    }
}
