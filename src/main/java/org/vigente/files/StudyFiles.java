package org.vigente.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.vigente.files.StudyOutline.FileUse;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Kind;
import org.vigente.revision.Engine;
import org.vigente.study.DataTable;
import org.vigente.study.Options;
import org.vigente.study.Setting;
import org.vigente.study.StudyDefinition;

/** Reads a study file with the files that it names. */
public final class StudyFiles {
    private final String fileName;
    private final Function<String, Path> resolver;
    private final Map<List<Object>, DataTable> tables = new HashMap<>();

    private StudyFiles(String fileName, Function<String, Path> resolver) {
        this.fileName = fileName;
        this.resolver = resolver;
    }

    /** The data files and mappings that a study names, as written in it, each once. */
    public static List<String> references(Path yaml) {
        Set<String> references = new LinkedHashSet<>();
        var outline = new StudyOutline(nameOf(yaml), text(yaml), use -> {
            references.addAll(use.references());
            return new Setting.Text(use.reference(), use.line());
        });
        outline.observations().forEach(entry -> references.addAll(entry.file().references()));
        return List.copyOf(references);
    }

    /** Where a reference in a study file leads: it is absolute, or relative to that file. */
    public static Path resolve(Path yaml, String reference) {
        Path literal = yaml.toAbsolutePath().resolveSibling(reference);
        return Files.exists(literal) ? literal : yaml.toAbsolutePath().resolveSibling(reference.replace('\\', '/'));
    }

    /** The text of a study file. */
    public static String text(Path yaml) {
        try {
            if (!Files.isRegularFile(yaml)) {
                throw new BadInputException(yaml + ": there is no such file. Check its name and its folder.");
            }
            if (Files.size(yaml) > YamlSettings.MOST_CHARACTERS) {
                throw new BadInputException(yaml + " is larger than 1 MB, the limit for a study or a mapping.");
            }
            return new String(Files.readAllBytes(yaml), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static LoadedStudy read(Path yaml) {
        return read(nameOf(yaml), text(yaml), reference -> resolve(yaml, reference));
    }

    /**
     * Reads a study, has the engine validate it, and then counts its observations' files.
     *
     * @param resolver finds each of the {@link #references}; nothing else is read
     */
    public static LoadedStudy read(String fileName, String yaml, Function<String, Path> resolver) {
        var files = new StudyFiles(fileName, resolver);
        var outline = new StudyOutline(fileName, yaml, files::table);
        var definition = new StudyDefinition(fileName, outline.root());
        Engine.validate(definition);
        List<SourceImport> imports = new ArrayList<>();
        for (StudyOutline.Observed observed : outline.observations()) {
            Options entry = new StudyDefinition(fileName, observed.entry()).options();
            FileUse use = observed.file();
            ReadOptions options = files.options(use);
            if (entry.has("census-date")) {
                options = options.withYear(entry.date("census-date").getYear());
            }
            boolean byRegistration = entry.choice("covers", List.of("occurrence", "registration"))
                    .equals("registration");
            Path path = files.find(use.reference(), use.line());
            Kind kind = Kind.of(entry.text("kind"));
            imports.add(new SourceImport(
                    entry.text("source"),
                    ObservationTables.count(path, use.displayName(), kind, false, byRegistration, options)));
        }
        return new LoadedStudy(definition, imports);
    }

    private Setting table(FileUse use) {
        ReadOptions options = options(use);
        DataTable table = tables.computeIfAbsent(
                List.of(use.reference(), options),
                key -> DataTables.read(find(use.reference(), use.line()), use.displayName(), options));
        return new Setting.Table(table, use.line());
    }

    private ReadOptions options(FileUse use) {
        String mapping = use.mappingFile();
        return new ReadOptions(use.where(), mapping == null ? null : find(mapping, use.line()));
    }

    private Path find(String reference, int line) {
        Path path = resolver.apply(reference);
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(
                    "%s, line %d: there is no file '%s'. A path is absolute, or relative to the study file."
                            .formatted(fileName, line, reference));
        }
        return path;
    }

    private static String nameOf(Path yaml) {
        return String.valueOf(yaml.getFileName());
    }
}
