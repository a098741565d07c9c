package org.vigente.role.api.inputs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Names;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.formats.read.study.KeptFiles;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.formats.write.settings.StudyYaml;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.studies.EditionHistory;
import org.vigente.store.database.Transactions;

/** The study that a request's parts make up. */
final class StudyUpload {
    private static final String STUDY = "study";
    private static final String CHANGES = "changes";

    private StudyUpload() {}

    /**
     * Reads the part {@code study}, or else the edition's text, with the keys of the part {@code changes} replaced.
     *
     * @param edition supplies the files that were not sent
     */
    static LoadedStudy read(Uploads uploads, EditionHistory.@Nullable WrittenEdition edition) {
        Optional<Path> changes = uploads.find(CHANGES);
        boolean whole = uploads.find(STUDY).isPresent() || changes.isEmpty();
        String name = whole ? uploads.fileName(STUDY) : "study.yaml";
        String text = whole ? StudyFiles.text(uploads.path(STUDY)) : edition == null ? "" : edition.text();
        if (changes.isPresent()) {
            text = StudyYaml.with(
                    name,
                    text,
                    YamlSettings.parse(CHANGES, StudyFiles.text(changes.get())).entries());
        }
        // Nothing can lie under a plain file, so the reader reports a part that was not sent as a missing file.
        Path absent = uploads.path(whole ? STUDY : CHANGES).resolve("absent");
        Map<String, List<String>> byFileName =
                StudyFiles.references(name, text).stream().collect(Collectors.groupingBy(StudyUpload::withoutFolder));
        LoadedStudy loaded = StudyFiles.read(
                name,
                text,
                reference -> uploads.find(reference)
                        // A browser knows a file's name and not its folder.
                        .or(() -> uploads.find(withoutFolder(reference))
                                .filter(file -> List.of(reference).equals(byFileName.get(withoutFolder(reference)))))
                        .orElse(absent),
                edition == null ? KeptFiles.NONE : KeptFiles.of(edition.text(), edition.definition()));
        loaded.study().sources().forEach(use -> QueryValues.source(use.source()));
        return loaded;
    }

    /** The same for an edition of a named study, which cannot be renamed. Edition 0 is none. */
    static LoadedStudy editing(Uploads uploads, String study, int edition, Language language) {
        if (edition == 0 && Names.isIdentifier(study)) {
            Transactions.run(() -> EditionHistory.requireCurrent(study, 0));
        }
        LoadedStudy loaded = read(
                uploads,
                edition == 0
                        ? null
                        : Transactions.read(() -> EditionHistory.of(Lookup.study(study).name, edition, language)));
        if (!loaded.study().name().equals(study)) {
            throw BadInputException.of("trials.other-study", loaded.study().name(), study);
        }
        return loaded;
    }

    private static String withoutFolder(String reference) {
        return reference.replaceFirst("(?s).*[/\\\\]", "");
    }
}
