package org.vigente.api;

import java.util.Optional;
import org.vigente.archive.StatusRow;
import org.vigente.archive.StudyRow;
import org.vigente.archive.VersionRow;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Names;
import org.vigente.revision.result.ResultTable;

/** Finds what a path names, in the current transaction, or answers 404 with what there is instead. */
final class Lookup {
    static final String LATEST = "latest";

    private static final String RELEASED = "released";

    private Lookup() {}

    static StudyRow study(String name) {
        Optional<StudyRow> study = name.indexOf(0) < 0 ? StudyRow.named(name) : Optional.empty();
        return study.orElseThrow(() -> Problem.exception(
                404,
                "There is no study '%s'. ".formatted(name)
                        + Names.nearest(name, StudyRow.names())
                                .map("Did you mean '%s'?"::formatted)
                                .orElse("Add one with: vigente study add STUDY.yaml")));
    }

    static VersionRow version(String study, String version) {
        study(study);
        if (version.equals(RELEASED)) {
            throw Problem.exception(404, "No version of %s has been released.".formatted(study));
        }
        if (!version.equals(LATEST) && !version.matches("\\d{1,9}")) {
            throw new BadInputException("'%s' is not a version. Give its number, or 'latest'.".formatted(version));
        }
        VersionRow latest = VersionRow.latest(study)
                .orElseThrow(() -> Problem.exception(
                        404,
                        "%s has no version yet. ".formatted(study)
                                + StatusRow.of(study)
                                        .map(status -> status.cause)
                                        .orElse("Its first revision has not ended.")));
        return version.equals(LATEST)
                ? latest
                : VersionRow.numbered(study, Integer.parseInt(version))
                        .orElseThrow(() -> Problem.exception(
                                404,
                                "%s has no version %s. Its latest is %s.".formatted(study, version, latest.number)));
    }

    static ResultTable table(String label) {
        try {
            return ResultTable.of(label);
        } catch (BadInputException unknown) {
            throw Problem.exception(404, unknown.getMessage());
        }
    }
}
