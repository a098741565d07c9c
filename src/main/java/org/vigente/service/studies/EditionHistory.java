package org.vigente.service.studies;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.write.settings.StudyYaml;
import org.vigente.service.RefusalReason;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StudyRow;

/** Reads a study's editions, for whoever compares or edits them. Works in the current transaction. */
public final class EditionHistory {
    private EditionHistory() {}

    /** An edition's settings, and the text that they were read from or are shown as. */
    public record WrittenEdition(String text, StudyDefinition definition) {}

    public static WrittenEdition of(String study, int number, Language language) {
        EditionRow edition = EditionRow.numbered(study, number)
                .orElseThrow(() -> RefusalReason.NOT_FOUND.because(
                        Message.of("settings.no-edition", study, number, EditionRow.numbers(study))));
        StudyDefinition definition = StudyDefinition.decode(edition.definition);
        byte[] source = edition.source;
        return new WrittenEdition(
                source == null ? StudyYaml.of(definition, language) : new String(source, StandardCharsets.UTF_8),
                definition);
    }

    /** Refuses unless the study's current edition is the one that an editor started from: 0 for a new study. */
    public static void requireCurrent(String study, int started) {
        int current = StudyRow.named(study).map(row -> row.edition).orElse(0);
        if (current != started) {
            throw RefusalReason.CONFLICT.because(
                    started == 0
                            ? Message.of("trials.name-taken", study)
                            : Message.of("trials.overtaken", study, started, current));
        }
    }

    /** A study file knows nothing of an edition that was adopted on the server since it was saved. */
    static Optional<Message> adoptionReplacedBy(Study study) {
        return StudyRow.named(study.name())
                .filter(row -> !EditionRow.digestOf(row.name, row.edition)
                        .equals(study.definition().digest().hex()))
                .flatMap(row -> EditionRow.outlines(row.name).stream()
                        .filter(one ->
                                one.number() == row.edition && !one.reason().isEmpty())
                        .findFirst())
                .map(one ->
                        Message.of("trials.replaces-adopted", one.number(), one.actor(), one.reason(), study.name()));
    }
}
