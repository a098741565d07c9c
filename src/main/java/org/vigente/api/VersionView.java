package org.vigente.api;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.archive.VersionRow;
import org.vigente.messaging.VersionMessage;
import org.vigente.revision.result.Warning;

/**
 * A version with its lineage.
 *
 * @param offsets how far the ledger had been counted, in each partition
 * @param imports the ids of the imports in its snapshot
 * @param millis how long the revision took
 */
public record VersionView(
        String study,
        int number,
        @Nullable Integer parent,
        Instant created,
        int edition,
        String editionDigest,
        String snapshotDigest,
        String engineVersion,
        String resultDigest,
        List<Warning> warnings,
        List<VersionMessage.Figure> headline,
        long[] offsets,
        long[] imports,
        int steps,
        int stepsReused,
        long millis,
        ReleaseState release) {

    static VersionView of(VersionRow row) {
        return of(row, ReleaseState.of(row.study, row.number));
    }

    static VersionView of(VersionRow row, ReleaseState release) {
        return new VersionView(
                row.study,
                row.number,
                row.parent,
                row.created,
                row.edition,
                row.editionDigest,
                row.snapshotDigest,
                row.engineVersion,
                row.resultDigest,
                row.warningList(),
                row.headlineFigures(),
                row.offsets,
                row.imports,
                row.steps,
                row.stepsReused,
                row.millis,
                release);
    }
}
