package org.vigente.formats.read.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vigente.engine.Engine;
import org.vigente.engine.StudySettings;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.RegionMap;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.Magnitudes;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.study.StudyOutline.FileUse;

/** Reads a study file with the files that it names. */
public final class StudyFiles {
    private final String fileName;
    private final Function<String, Path> resolver;
    private final Map<List<Object>, DataTable> tables = new HashMap<>();

    private final List<Doubt> warnings = new ArrayList<>();
    private final Consumer<Message> progress;
    private final KeptFiles kept;

    private StudyFiles(String fileName, Function<String, Path> resolver, KeptFiles kept, Consumer<Message> progress) {
        this.kept = kept;
        this.progress = progress;
        this.fileName = fileName;
        this.resolver = resolver;
    }

    /** The data files and mappings that a study names, as written in it, each once. */
    public static List<String> references(Path yaml) {
        return references(nameOf(yaml), text(yaml));
    }

    public static List<String> references(String fileName, String yaml) {
        Set<String> references = new LinkedHashSet<>();
        var outline = new StudyOutline(fileName, yaml, use -> {
            references.addAll(use.references());
            return use.unread();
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
        return YamlSettings.text(yaml);
    }

    /** Reads a study on disk, with a line of progress now and then while a large file is read. */
    public static LoadedStudy read(Path yaml, Consumer<Message> progress) {
        return read(nameOf(yaml), text(yaml), reference -> resolve(yaml, reference), KeptFiles.NONE, progress);
    }

    /**
     * Reads a study, has the engine validate it, and then counts its observations' files.
     *
     * @param resolver finds each of the {@link #references}; nothing else is read
     */
    public static LoadedStudy read(String fileName, String yaml, Function<String, Path> resolver) {
        return read(fileName, yaml, resolver, KeptFiles.NONE);
    }

    /** The same, where a file that is not found may be one that an earlier edition has already read. */
    public static LoadedStudy read(String fileName, String yaml, Function<String, Path> resolver, KeptFiles kept) {
        return read(fileName, yaml, resolver, kept, line -> {});
    }

    private static LoadedStudy read(
            String fileName, String yaml, Function<String, Path> resolver, KeptFiles kept, Consumer<Message> progress) {
        // Under a misspelt key a file would be read as the wrong kind of table, and its errors would hide the cause.
        var unread = new StudyOutline(fileName, yaml, FileUse::unread);
        StudySettings.requireKnownKeys(new StudyDefinition(fileName, unread.root()).options());
        var files = new StudyFiles(fileName, resolver, kept, progress);
        var outline = new StudyOutline(fileName, yaml, files::table);
        var definition = new StudyDefinition(fileName, outline.root());
        Study study = Engine.validate(definition);
        // A map that names no region is refused now, and not when somebody opens it.
        RegionMap.outlines(study);
        SourceUse.ignoredSettings(study.options()).forEach(warning -> files.warnings.add(Doubt.of(warning)));
        files.warnings.addAll(Magnitudes.ofCensuses(study));
        List<SourceImport> imports = new ArrayList<>();
        List<Magnitudes.YearlyCounts> earlier = new ArrayList<>();
        for (StudyOutline.ObservedFile observed : outline.observations()) {
            if (files.lacks(observed.file()) && kept.hasImported(observed)) {
                continue;
            }
            Options entry = new StudyDefinition(fileName, observed.entry()).options();
            FileUse use = observed.file();
            ReadOptions options = files.options(use);
            if (entry.has("census-date")) {
                options = options.withYear(entry.date("census-date").getYear());
            }
            boolean byRegistration = entry.choice(SourceUse.COVERS).equals("registration");
            Path path = files.find(use.reference(), use.line());
            Kind kind = Kind.of(entry.text("kind"));
            CountedTable counted =
                    ObservationTables.count(path, use.displayName(), kind, false, byRegistration, options);
            imports.add(new SourceImport(entry.text("source"), counted.comparedWith(List.of(study), earlier)));
            earlier.add(counted.yearly());
        }
        return new LoadedStudy(study, yaml, imports, files.warnings);
    }

    private boolean lacks(FileUse use) {
        return use.references().stream().map(resolver).noneMatch(Files::isRegularFile);
    }

    private Setting table(FileUse use) {
        Optional<DataTable> known = kept.table(use).filter(table -> lacks(use));
        if (known.isPresent()) {
            return new Setting.Table(known.get(), use.line());
        }
        if (use.isMap()) {
            return new Setting.Table(MapFile.read(find(use.reference(), use.line()), use.displayName()), use.line());
        }
        ReadOptions options = options(use);
        DataTable table = tables.computeIfAbsent(
                List.of(use.reference(), use.where(), options.mapping().toYaml()),
                key -> DataTables.read(find(use.reference(), use.line()), use.displayName(), options, warnings::add));
        return new Setting.Table(table, use.line());
    }

    private ReadOptions options(FileUse use) {
        return new ReadOptions(use.where(), mapping(use), null, progress);
    }

    /** A mapping is written in place, or is the name of a shipped one, or else of a file. */
    private Mapping mapping(FileUse use) {
        String file = use.mappingFile();
        if (file != null && file.matches("[a-z0-9-]+") && !Files.isRegularFile(resolver.apply(file))) {
            return Mapping.shipped(file);
        }
        if (file != null) {
            return Mapping.parse(file, YamlSettings.text(find(file, use.line())));
        }
        if (use.mapping() instanceof Setting.Section written) {
            return Mapping.of(fileName, written);
        }
        if (use.mapping() instanceof Setting.Items list) {
            throw BadInputException.of("settings.one-mapping", fileName, list.line());
        }
        return use.mapping() instanceof Setting.Text name && !name.value().isEmpty()
                ? Mapping.shipped(name.value())
                : Mapping.NONE;
    }

    private Path find(String reference, int line) {
        Path path = resolver.apply(reference);
        if (!Files.isRegularFile(path)) {
            throw BadInputException.of("settings.no-such-file", fileName, line, reference);
        }
        return path;
    }

    private static String nameOf(Path yaml) {
        return String.valueOf(yaml.getFileName());
    }
}
