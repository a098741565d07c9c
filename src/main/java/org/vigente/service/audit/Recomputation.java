package org.vigente.service.audit;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.Warning;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.json.Json;
import org.vigente.store.versions.VersionEntry;

/** Runs versions again. Its engine starts from nothing, and reuses only what it has computed itself. */
final class Recomputation {
    private Engine engine = new Engine();
    private @Nullable Study study;

    /** The inputs have been checked against the entry, and so have the warnings unless they are null. */
    Optional<Outcome.Computed> check(
            VersionEntry logged,
            StudyDefinition definition,
            Snapshot snapshot,
            @Nullable List<Warning> warnings,
            VersionFindings found) {
        if (!logged.engineVersion().equals(Engine.VERSION)) {
            found.notes.add(
                    "Not recomputed: that needs a release of Vigente with engine %s, and this one has engine %s."
                            .formatted(logged.engineVersion(), Engine.VERSION));
            return Optional.empty();
        }
        Outcome outcome;
        try {
            if (study == null || !study.definition().equals(definition)) {
                study = Engine.validate(definition);
            }
            outcome = engine.revise(study, snapshot);
        } catch (RuntimeException failure) {
            engine = new Engine();
            found.problems.add("Its study and counts cannot be computed: " + failure);
            return Optional.empty();
        }
        if (outcome instanceof Outcome.Computed computed) {
            Result result = computed.result();
            found.recomputed = result.digest().hex().equals(logged.resultDigest());
            found.require(found.recomputed, "Its study and counts give another result: " + result.digest() + ".");
            found.require(
                    warnings == null
                            || Json.MAPPER.valueToTree(warnings).equals(Json.MAPPER.valueToTree(result.warnings())),
                    "Its study and counts give other warnings.");
            return Optional.of(computed);
        }
        found.problems.add("Its study and counts give no result.");
        return Optional.empty();
    }
}
