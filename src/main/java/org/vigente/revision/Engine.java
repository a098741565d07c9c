package org.vigente.revision;

import org.vigente.observation.Snapshot;
import org.vigente.study.Study;
import org.vigente.study.StudyDefinition;

/** Revises a study. Keep one engine for each study, on one thread at a time: it remembers the steps of its last run. */
public final class Engine {
    /** Raised whenever the same study and snapshot may give another result. */
    public static final String VERSION = "1";

    /** Checks everything that can be checked without counts, and throws {@code BadInputException} for a mistake. */
    public static Study validate(StudyDefinition definition) {
        return Study.of(definition);
    }

    public Outcome revise(Study study, Snapshot snapshot) {
        return new Outcome.Waiting(study.name() + " has " + snapshot.sources().size() + " sources");
    }
}
