package org.vigente.role.api.lookup;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.Times;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.Policies;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionRow;

/** Finds what a path names, in the current transaction, or answers 404 with what there is instead. */
public final class Lookup {
    public static final String LATEST = "latest";
    public static final String RELEASED = "released";

    /** By the digest of their edition, which never changes and is costly to read. They yield to a want of heap. */
    private static final Cache<String, Study> FRAMES =
            Caffeine.newBuilder().maximumSize(32).softValues().build();

    private Lookup() {}

    public static StudyRow study(String name) {
        Optional<StudyRow> study = name.indexOf(0) < 0 ? StudyRow.named(name) : Optional.empty();
        return study.orElseThrow(() -> Problem.exception(
                404,
                Message.of(
                        "api.no-study",
                        name,
                        Names.nearest(name, StudyRow.names())
                                .map(near -> Message.of("api.did-you-mean", near))
                                .orElse(Message.of("api.add-a-study")))));
    }

    /** Whoever may not see everything finds only what is released, in a public study. */
    public static VersionRow version(String study, String version) {
        if (!version.equals(LATEST) && !version.equals(RELEASED) && !version.matches("\\d{1,9}")) {
            throw BadInputException.of("api.not-a-version", version);
        }
        if (!Caller.current().seesAll()) {
            return published(study, version);
        }
        study(study);
        if (version.equals(RELEASED)) {
            return released(study, Releases.history(study), null);
        }
        if (!version.equals(LATEST) && LostVersion.exists(study, Integer.parseInt(version))) {
            throw Problem.exception(410, Message.of("api.version-lost", version, study));
        }
        VersionRow latest = VersionRow.latest(study)
                .orElseThrow(() -> Problem.exception(
                        404,
                        Message.of(
                                "api.no-version-yet",
                                study,
                                StatusRow.of(study)
                                        .map(StatusRow::reason)
                                        .orElse(Message.of("api.first-revision-running")))));
        return version.equals(LATEST)
                ? latest
                : VersionRow.numbered(study, Integer.parseInt(version))
                        .orElseThrow(() -> Problem.exception(
                                404, Message.of("api.no-such-version", study, version, latest.number)));
    }

    /** What {@code latest} or {@code released} named at a time, if one is given. */
    public static VersionRow version(String study, String version, @Nullable String asOf) {
        if (asOf == null) {
            return version(study, version);
        }
        if (!version.equals(LATEST) && !version.equals(RELEASED)) {
            throw BadInputException.of("api.as-of-with-number");
        }
        Instant time = Times.asOf("as-of", asOf, Instant.now());
        study(study);
        if (version.equals(RELEASED) || !Caller.current().seesAll()) {
            VersionRow then = released(study, new ReleaseHistory(Releases.of(study), time), time);
            return version(study, Integer.toString(then.number));
        }
        return VersionRow.latestAt(study, time)
                .orElseThrow(() -> Problem.exception(404, Message.of("api.no-version-by", study, time)));
    }

    private static VersionRow published(String study, String version) {
        if (!Policies.isPublic(study)) {
            throw Caller.current().notPublic();
        }
        ReleaseHistory history = Releases.history(study);
        if (version.equals(LATEST) || version.equals(RELEASED)) {
            return released(study, history, null);
        }
        Release entry = history.lastPublished(Integer.parseInt(version)).orElseThrow(Caller.current()::notPublic);
        if (entry.withdraws()) {
            throw Problem.exception(
                    410,
                    Message.of("api.version-withdrawn", entry.version(), study, entry.effective(), entry.reason()));
        }
        return VersionRow.numbered(study, entry.version()).orElseThrow();
    }

    private static VersionRow released(String study, ReleaseHistory history, @Nullable Instant by) {
        return history.current()
                .flatMap(entry -> VersionRow.numbered(study, entry.version()))
                .orElseThrow(() -> Problem.exception(
                        404,
                        by == null
                                ? Message.of("api.none-released", study)
                                : Message.of("api.none-released-by", study, by)));
    }

    public static Regions regions(VersionRow version) {
        return frame(version).regions();
    }

    /** The study as it was when it made a version. */
    public static Study frame(VersionRow version) {
        return FRAMES.get(
                version.editionDigest, digest -> Study.of(EditionRow.definitionOf(version.study, version.edition)));
    }

    /** A region as the tables name it, from any of its spellings or codes. An unknown one stays as it is. */
    public static String region(Regions regions, String spelling) {
        int place = regions.find(spelling);
        return place == Regions.NO_PLACE ? spelling : regions.name(place);
    }

    public static ResultTable table(String label) {
        try {
            return ResultTable.of(label);
        } catch (BadInputException unknown) {
            throw Problem.exception(404, unknown.message());
        }
    }
}
