package org.vigente.api;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.archive.LostVersion;
import org.vigente.archive.Policies;
import org.vigente.archive.Releases;
import org.vigente.archive.StatusRow;
import org.vigente.archive.StudyRow;
import org.vigente.archive.VersionRow;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Names;
import org.vigente.revision.release.Release;
import org.vigente.revision.release.ReleaseHistory;
import org.vigente.revision.result.ResultTable;

/** Finds what a path names, in the current transaction, or answers 404 with what there is instead. */
final class Lookup {
    static final String LATEST = "latest";
    static final String RELEASED = "released";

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

    /** Whoever may not see everything finds only what is released, in a public study. */
    static VersionRow version(String study, String version) {
        if (!version.equals(LATEST) && !version.equals(RELEASED) && !version.matches("\\d{1,9}")) {
            throw new BadInputException(
                    "'%s' is not a version. Give its number, 'latest' or 'released'.".formatted(version));
        }
        if (!Caller.current().seesAll()) {
            return published(study, version);
        }
        study(study);
        if (version.equals(RELEASED)) {
            return released(study, Releases.history(study), "");
        }
        if (!version.equals(LATEST) && LostVersion.exists(study, Integer.parseInt(version))) {
            throw Problem.exception(
                    410,
                    "Version %s of %s was lost when an older database was restored. Only its digests remain."
                            .formatted(version, study));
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

    /** What {@code latest} or {@code released} named at a time, if one is given. */
    static VersionRow version(String study, String version, @Nullable String asOf) {
        if (asOf == null) {
            return version(study, version);
        }
        if (!version.equals(LATEST) && !version.equals(RELEASED)) {
            throw new BadInputException("as-of goes with 'latest', for what had been computed by then, or with"
                    + " 'released', for what had been released. A numbered version never changes.");
        }
        Instant time = Times.asOf("as-of", asOf, Instant.now());
        study(study);
        if (version.equals(RELEASED) || !Caller.current().seesAll()) {
            VersionRow then = released(study, new ReleaseHistory(Releases.of(study), time), " by " + time);
            return version(study, Integer.toString(then.number));
        }
        return VersionRow.latestAt(study, time)
                .orElseThrow(() -> Problem.exception(404, "%s had no version by %s.".formatted(study, time)));
    }

    private static VersionRow published(String study, String version) {
        if (!Policies.isPublic(study)) {
            throw Caller.current().notPublic();
        }
        ReleaseHistory history = Releases.history(study);
        if (version.equals(LATEST) || version.equals(RELEASED)) {
            return released(study, history, "");
        }
        Release entry = history.lastPublished(Integer.parseInt(version)).orElseThrow(Caller.current()::notPublic);
        if (entry.withdraws()) {
            throw Problem.exception(
                    410,
                    "Version %s of %s was withdrawn at %s: %s"
                            .formatted(entry.version(), study, entry.effective(), entry.reason()));
        }
        return VersionRow.numbered(study, entry.version()).orElseThrow();
    }

    private static VersionRow released(String study, ReleaseHistory history, String when) {
        return history.current()
                .flatMap(entry -> VersionRow.numbered(study, entry.version()))
                .orElseThrow(
                        () -> Problem.exception(404, "No version of %s has been released%s.".formatted(study, when)));
    }

    static ResultTable table(String label) {
        try {
            return ResultTable.of(label);
        } catch (BadInputException unknown) {
            throw Problem.exception(404, unknown.getMessage());
        }
    }
}
