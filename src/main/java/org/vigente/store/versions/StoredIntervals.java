package org.vigente.store.versions;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.port.EngineRun;
import org.vigente.store.database.Sql;
import org.vigente.store.jobs.Leases;
import org.vigente.store.merkle.MerkleLog;

/** The intervals of versions. Each is a result with its own digest, stored after its version and never changed. */
public final class StoredIntervals {
    /** The kind of their entries in the log. */
    public static final String KIND = "annex";

    /** No study's name has a slash. */
    private static final String LEASE = "annex/";

    private StoredIntervals() {}

    /**
     * Where a version's annex stands.
     *
     * @param answered the request that the last attempt answered
     * @param failure why that attempt gave no digest
     */
    public record IntervalsState(
            @Nullable String digest,
            long answered,
            @Nullable String failure) {}

    /** An annex to compute, and the latest request for it, or 0. */
    public record Due(long versionId, long asked, String study, int edition) {
        public String lease() {
            return LEASE + versionId;
        }
    }

    /** Records that a new version is to have an annex. */
    public static void promise(VersionRow version) {
        Sql.update("insert into archive.annex (version_id) values (?)", version.id);
    }

    /** Empty for a version whose study draws no trajectories. */
    public static Optional<IntervalsState> of(VersionRow version) {
        return Sql.query(
                        "select digest, answered, failure from archive.annex where version_id = ?",
                        row -> new IntervalsState(row.getString(1), row.getLong(2), row.getString(3)),
                        version.id)
                .stream()
                .findFirst();
    }

    /** Asks the reviser for an annex, and returns the request's number. */
    public static long ask(VersionRow version) {
        return Sql.query("""
                        insert into archive.annex_request as r values (?, 1)
                        on conflict (version_id) do update set asked = r.asked + 1 returning asked""", row -> row.getLong(1), version.id).get(0);
    }

    /**
     * For each edition of a study, one that somebody waits for, or else that of a latest or a released version. The
     * others are skipped, as are those that another process is drawing. A study's most wanted comes first.
     */
    public static List<Due> due() {
        return Sql.query(
                """
                        select * from (select distinct on (study, edition) version_id, asked, study, edition from (
                            select a.version_id, r.asked
                            from archive.annex_request r join archive.annex a using (version_id)
                            where a.digest is null and r.asked > coalesce(a.answered, 0)
                            union all
                            select a.version_id, 0
                            from archive.study s,
                                lateral (select id from archive.version where study = s.name order by number desc limit 1) v,
                                lateral (select * from archive.annex where version_id = v.id offset 0) a
                            where a.answered is null
                            union all
                            select a.version_id, 0
                            from archive.release r,
                                lateral (select id from archive.version where study = r.study and number = r.version offset 0) v,
                                lateral (select * from archive.annex where version_id = v.id offset 0) a
                            where a.answered is null) due join archive.version on id = version_id
                        where not exists (select from archive.study_lease l
                                          where l.study = ? || version_id and holder <> ? and expires >= clock_timestamp())
                        order by study, edition, asked desc, version_id) firsts
                        order by asked desc, version_id""",
                row -> new Due(row.getLong(1), row.getLong(2), row.getString(3), row.getInt(4)),
                LEASE,
                Leases.HOLDER);
    }

    public static void store(Due due, EngineRun annex) {
        Results.store(annex.blockDigests(), annex::block);
        int stored = Sql.update(
                "update archive.annex set digest = ?, answered = ?, failure = null"
                        + " where version_id = ? and digest is null",
                annex.digest().hex(),
                due.asked(),
                due.versionId());
        if (stored > 0) {
            VersionRow version = VersionRow.findById(due.versionId());
            MerkleLog.append(
                    KIND, version.study, version.number, content(annex.digest().hex()));
        }
    }

    /** What the log says of an annex. */
    public static byte[] content(String digest) {
        return Encoder.of("vigente.annex", 1).text(digest).toBytes();
    }

    /** It is tried again when it is next asked for. */
    public static void fail(Due due, String cause) {
        Sql.update(
                "update archive.annex set answered = ?, failure = ? where version_id = ? and digest is null",
                due.asked(),
                cause,
                due.versionId());
    }
}
