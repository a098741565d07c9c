package org.vigente.store.versions;

import java.time.Instant;
import java.util.List;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.result.ResultTable;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Sql;
import org.vigente.store.studies.EditionRow;

/** Results whose blocks were dropped to save room. Each comes back, by recomputation, when it is next read. */
public final class DroppedResults {
    /** Never dropped, so that gates and revision triangles need no recomputation. */
    public static final ResultTable KEPT = ResultTable.INDICATORS;

    private DroppedResults() {}

    /** A dropped result that this engine cannot bring back. */
    public static final class LostException extends IllegalStateException {
        LostException(String message) {
            super(message);
        }
    }

    public static boolean has(String resultDigest) {
        return !Sql.query(
                        "select 1 from archive.dropped_result where digest = ? and restored is null",
                        row -> true,
                        resultDigest)
                .isEmpty();
    }

    /** Whether it was dropped, and might be: that of a released or a latest version never is. */
    public static boolean isExcused(String resultDigest) {
        return has(resultDigest)
                && Sql.query("select not archive.is_needed(?)", row -> row.getBoolean(1), resultDigest)
                        .get(0);
    }

    /**
     * Drops the results of a study's versions that were made before a time and never released, but not the latest.
     * What another engine made is kept, as this one could not recompute it. Returns how many it dropped.
     */
    public static int drop(String study, Instant before) {
        List<String> digests = Sql.query("""
                select result_digest from archive.version v
                where result_digest in (select result_digest from archive.version where study = ? and created < ?)
                    and not exists (select from archive.dropped_result d where d.digest = v.result_digest
                                    and (d.restored is null or d.restored > now() - interval '1 hour'))
                group by result_digest
                having bool_and(study = ? and created < ? and engine_version = ?)
                    and not archive.is_needed(result_digest)""", row -> row.getString(1), study, before, study, before, Engine.VERSION);
        if (digests.isEmpty()) {
            return 0;
        }
        Lock.RESULTS.acquire();
        return Sql.query("select archive.drop_results(?::text[])", row -> row.getInt(1), digests)
                .get(0);
    }

    /** Makes sure that a result's blocks are stored, and stay so until the transaction ends. */
    public static void restore(String resultDigest) {
        Lock.RESULTS.share();
        if (!has(resultDigest)) {
            return;
        }
        VersionRow version = VersionRow.withResult(resultDigest);
        if (new Engine()
                                .revise(
                                        Engine.validate(EditionRow.definitionOf(version.study, version.edition)),
                                        Snapshots.load(version.snapshotDigest))
                        instanceof Outcome.Computed computed
                && computed.result().digest().hex().equals(resultDigest)) {
            Results.store(computed.result());
            return;
        }
        throw new LostException(
                "The tables of version %s were dropped, and this engine (%s) does not recompute them. Engine %s made them."
                        .formatted(version.number, Engine.VERSION, version.engineVersion));
    }
}
