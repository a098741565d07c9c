package org.vigente.role.api.results;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.result.Warning;
import org.vigente.messaging.VersionMessage;
import org.vigente.publication.disclosure.SmallCounts;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionRow;

/**
 * A version with its lineage.
 *
 * @param offsets how far the ledger had been counted, in each partition
 * @param imports the ids of the imports in its snapshot
 * @param millis how long the revision took
 * @param lost whether only its digests are known, because the database was restored from before it
 * @param changeOfMethod whether it is the first that its engine made, after an upgrade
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
        List<VersionMessage.HeadlineFigure> headline,
        long[] offsets,
        long[] imports,
        int steps,
        int stepsReused,
        long millis,
        ReleaseState release,
        boolean lost,
        boolean changeOfMethod) {

    static VersionView of(VersionRow row, PublicView publicView) {
        return of(row, ReleaseState.of(row.study, row.number, publicView.caller()), row.changesMethod(), publicView);
    }

    static VersionView of(VersionRow row, ReleaseState release, boolean changeOfMethod, PublicView publicView) {
        // Warnings quote counts, and offsets count events one by one.
        boolean all = publicView.caller().seesAll();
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
                all ? row.warningList() : List.of(),
                all ? row.headlineFigures() : publicHeadline(row, publicView.threshold(row.study)),
                all ? row.offsets : new long[0],
                all ? row.imports : new long[0],
                row.steps,
                row.stepsReused,
                row.millis,
                release,
                false,
                changeOfMethod);
    }

    static VersionView of(LostVersion lost) {
        return new VersionView(
                lost.study(),
                lost.number(),
                lost.parent(),
                lost.created(),
                lost.edition(),
                lost.editionDigest(),
                lost.snapshotDigest(),
                lost.engineVersion(),
                lost.resultDigest(),
                List.of(),
                List.of(),
                new long[0],
                new long[0],
                0,
                0,
                0,
                new ReleaseState("lost", false, null, null, null, List.of()),
                true,
                false);
    }

    /** The population alone, if the country is so small that births or deaths may be withheld. */
    private static List<VersionMessage.HeadlineFigure> publicHeadline(VersionRow row, int threshold) {
        List<VersionMessage.HeadlineFigure> figures = row.headlineFigures();
        boolean small = figures.stream()
                .anyMatch(figure ->
                        figure.indicator().matches("births|deaths") && SmallCounts.isSmall(figure.value(), threshold));
        return figures.stream()
                .filter(figure -> !small || figure.indicator().equals("population"))
                .toList();
    }
}
