package org.vigente.cli.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.options.DateOption;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.study.StudyDraft;
import org.vigente.formats.read.study.StudyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a first study for a base file. */
@Command(name = "init", description = "Writes a commented study from a base population's file.")
public final class InitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ReadingOptions table;

    @Parameters(paramLabel = "BASE", description = "The population by sex and age, and perhaps by region and year.")
    Path base;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description =
                    "The day that the base refers to. Default: the one that it states, or 30 June of its one year.")
    @Nullable
    String date;

    @Option(names = "--name", paramLabel = "NAME", description = "The study's name. Default: the study file's.")
    @Nullable
    String name;

    @Option(names = "--births", paramLabel = "FILE", description = "A table of births to list in the study.")
    @Nullable
    Path births;

    @Option(names = "--deaths", paramLabel = "FILE", description = "A table of deaths to list in the study.")
    @Nullable
    Path deaths;

    @Option(names = "--out", paramLabel = "FILE", description = "The study file to write. Default: study.yaml.")
    Path out = Path.of("study.yaml");

    @Override
    public Integer call() throws IOException {
        if (Files.exists(out)) {
            throw BadInputException.of("read.init.exists", out);
        }
        String study =
                name != null ? name : nameOf(out).replaceFirst("\\.ya?ml$", "").replaceAll("[^\\p{L}\\p{N}._-]+", "-");
        if (!Names.isIdentifier(study)) {
            throw BadInputException.of("read.init.name", study);
        }
        Terminal terminal = Terminal.of(spec);
        ReadOptions options = table.toRead(terminal);
        DataTable people = DataTables.read(base, nameOf(base), options, doubt -> terminal.note(doubt.line()));
        Integer year = options.year() == null && date == null && !people.has("year")
                ? DataTables.yearInTitles(base, nameOf(base), options)
                : options.year();
        var draft = new StudyDraft(
                study,
                people,
                date == null ? null : DateOption.parse("--date", date),
                year,
                date == null ? DataTables.referenceDay(base, nameOf(base), options) : null);
        String mapping = table.mappingName();
        if (mapping != null && !table.overridesMapping()) {
            draft.readWith(
                    options.where(),
                    StudyDraft.quoted(Files.exists(Path.of(mapping)) ? reference(Path.of(mapping)) : mapping));
        } else {
            draft.readWith(
                    options.where(),
                    table.overridesMapping() ? options.mapping().toYaml() : null);
        }
        // What project would refuse in the base is refused now, before anything is written.
        Study checked = StudyFiles.read(
                        nameOf(out),
                        draft.text(reference(base), terminal.language()),
                        file -> folder().resolve(file).normalize())
                .study();
        observe(draft, checked, Kind.BIRTHS, births, terminal);
        observe(draft, checked, Kind.DEATHS, deaths, terminal);
        Files.createDirectories(folder());
        Files.writeString(out, draft.text(reference(base), terminal.language()), StandardOpenOption.CREATE_NEW);
        terminal.say(Message.of("read.init.wrote", out, draft.summary()));
        if (date == null) {
            terminal.note(Message.of("read.init.date-taken", draft.date()));
        }
        terminal.note(Message.of(births == null || deaths == null ? "read.init.name-files" : "read.init.run", out));
        return 0;
    }

    /** A file that needs a mapping is still listed: the study is the place to give it one. */
    private void observe(StudyDraft draft, Study study, Kind kind, @Nullable Path file, Terminal terminal) {
        if (file == null) {
            return;
        }
        InputFile.require(file);
        try {
            ReadOptions options = ReadOptions.DEFAULT.withProgress(terminal::note);
            ImportReport report = ObservationTables.count(file, nameOf(file), kind, false, false, options)
                    .comparedWith(List.of(study), List.of())
                    .report();
            report.checks()
                    .forEach(doubt -> terminal.note(doubt.in(nameOf(file)).line()));
            draft.observe(kind, reference(file), terminal.word(Message.of("read.init.covers", report.coverage())));
        } catch (BadInputException unread) {
            // Of many bad rows, the first is enough here.
            terminal.note((unread.messages().size() == 1
                            ? Doubt.of(unread)
                            : Doubt.of(unread.messages().get(0)))
                    .line());
            draft.observe(kind, reference(file), terminal.word(Message.of("read.init.unreadable")));
        }
    }

    /** Relative to the study where it lies near, so that their folder can be moved. */
    private String reference(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        Path near = folder().getParent() == null ? folder() : folder().getParent();
        return (absolute.startsWith(near) ? folder().relativize(absolute) : absolute)
                .toString()
                .replace('\\', '/');
    }

    private Path folder() {
        return out.toAbsolutePath().resolveSibling(".").normalize();
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
