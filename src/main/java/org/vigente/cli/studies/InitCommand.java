package org.vigente.cli.studies;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.options.DateOption;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.study.StudyDraft;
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
            description = "The day that the base refers to. Default: 30 June of its one year.")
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
            throw new BadInputException(out + " exists already. Name another file with --out.");
        }
        String study =
                name != null ? name : nameOf(out).replaceFirst("\\.ya?ml$", "").replaceAll("[^\\p{L}\\p{N}._-]+", "-");
        if (!Names.isIdentifier(study)) {
            throw new BadInputException(
                    "'" + study + "' cannot name a study. Give --name, in letters, digits and dashes.");
        }
        PrintWriter err = spec.commandLine().getErr();
        ReadOptions options = table.toRead(err);
        DataTable people = DataTables.read(base, nameOf(base), options, warning -> err.println("Check: " + warning));
        var draft =
                new StudyDraft(study, people, date == null ? null : DateOption.parse("--date", date), options.year());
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
        observe(draft, Kind.BIRTHS, births, err);
        observe(draft, Kind.DEATHS, deaths, err);
        Files.createDirectories(folder());
        Files.writeString(out, draft.text(reference(base)), StandardOpenOption.CREATE_NEW);
        spec.commandLine().getOut().println("Wrote " + out + ". The base has " + draft.summary() + ".");
        if (date == null) {
            err.println("The base's date is taken to be " + draft.date() + ". Correct it in the study if it is not.");
        }
        err.println((births == null || deaths == null
                        ? "Name its files of births and deaths in it, then run: "
                        : "Run it with: ")
                + "vigente project " + out + " --out results");
        return 0;
    }

    /** A file that needs a mapping is still listed: the study is the place to give it one. */
    private void observe(StudyDraft draft, Kind kind, @Nullable Path file, PrintWriter err) {
        if (file == null) {
            return;
        }
        InputFile.require(file);
        try {
            ReadOptions options = ReadOptions.DEFAULT.withProgress(err::println);
            ImportReport report = ObservationTables.preview(file, nameOf(file), kind, false, options);
            report.warnings().forEach(warning -> err.println("Check: " + nameOf(file) + ": " + warning));
            draft.observe(kind, reference(file), "covers " + report.coverage());
        } catch (BadInputException unread) {
            err.println("Check: " + unread.problems().get(0));
            draft.observe(kind, reference(file), "not readable as it is: see vigente import --dry-run");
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
