package org.vigente.role.api.lookup;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.role.api.http.Problem;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/** Finds what a path names, in the current transaction, or answers 404 with what there is instead. */
public final class Lookup {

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

    public static Regions regions(VersionRow version) {
        return frame(version).regions();
    }

    /** The study as it was when it made a version. */
    public static Study frame(VersionRow version) {
        return FRAMES.get(
                version.editionDigest, digest -> Study.of(EditionRow.definitionOf(version.study, version.edition)));
    }

    /** The same outside any transaction, of which it needs one only the first time. */
    public static Study keptFrame(VersionRow version) {
        Study kept = FRAMES.getIfPresent(version.editionDigest);
        return kept != null ? kept : Transactions.call(() -> frame(version));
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
