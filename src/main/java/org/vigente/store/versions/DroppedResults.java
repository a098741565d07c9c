package org.vigente.store.versions;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.vigente.engine.result.ResultTable;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Sql;

/** Results that were dropped to save room. Storage only says so: a reader has them computed and stored again. */
public final class DroppedResults {
    /** What {@code keep-unreleased} leaves of a result. {@code keep-tables} leaves nothing. */
    static final ResultTable LEFT_OF_UNRELEASED = ResultTable.INDICATORS;

    /** How many restored results stay for their hour. Without a limit, reading old versions would fill the disk. */
    private static final int MOST_RESTORED = 100;

    private DroppedResults() {}

    /** What a reader asked for is not stored now. */
    public static final class DroppedException extends RuntimeException {
        private final String digest;

        DroppedException(String digest) {
            super("The result " + digest + " was dropped");
            this.digest = digest;
        }

        public String digest() {
            return digest;
        }
    }

    public static boolean has(String digest) {
        return isTrue(
                "select exists (select from archive.dropped_result where digest = ? and restored is null)", digest);
    }

    /** Whether even its list of blocks and its indicators were dropped. */
    public static boolean hasWhole(String digest) {
        return has(digest) && !isTrue("select exists (select from archive.result where digest = ?)", digest);
    }

    /**
     * Whether it was dropped, and might have been. A pinned one never is, but a withdrawal can make a dropped release the
     * current one again, a moment before its tables are back.
     */
    public static boolean isExcused(String digest) {
        return has(digest) && isTrue("""
                select not archive.is_pinned(?) or exists (
                    select from archive.versions_with(?) v join archive.release r using (study)
                    where r.version > v.number and r.action = 'withdrawal'
                        and v.number = archive.current_release(v.study))""", digest, digest);
    }

    /** Throws a {@link DroppedException} unless the table can be read. */
    public static void require(String digest, ResultTable table) {
        if (table == LEFT_OF_UNRELEASED ? hasWhole(digest) : has(digest)) {
            throw new DroppedException(digest);
        }
    }

    /** The same for all of a version's tables and intervals, which then stay until the transaction ends. */
    public static void requireAll(VersionRow version) {
        Lock.RESULTS.share();
        Stream.concat(
                        Stream.of(version.resultDigest),
                        StoredIntervals.of(version).map(StoredIntervals.IntervalsState::digest).stream())
                .filter(DroppedResults::has)
                .findFirst()
                .ifPresent(digest -> {
                    throw new DroppedException(digest);
                });
    }

    /** The results of current releases that are dropped, as a withdrawal can leave them. */
    public static List<String> ofCurrentReleases() {
        return Sql.query("""
                select d.digest
                from (select name, archive.current_release(name) as number from archive.study offset 0) s
                    join archive.version v on v.study = s.name and v.number = s.number
                    left join archive.annex a on a.version_id = v.id
                    join archive.dropped_result d on d.digest in (v.result_digest, a.digest)
                where d.restored is null""", row -> row.getString(1));
    }

    /** Whether so many were lately restored that some should go before their hour is over. */
    public static boolean tooManyAreRestored() {
        return isTrue(
                "select count(*) > ? from archive.dropped_result where restored > now() - interval '1 hour'",
                2 * MOST_RESTORED);
    }

    /**
     * Drops all but the indicators of versions that were never released, and are not the latest.
     *
     * @param before for each study that asks for it, the time before which a version is old
     * @param engines those that can bring a result back
     */
    public static void dropUnreleased(Map<String, Instant> before, Set<String> engines) {
        drop("drop_results", old(before, engines, """
                not archive.is_needed(r.digest) and exists (select from archive.version where result_digest = r.digest)
                    and not exists (select from archive.dropped_result where digest = r.digest and restored is null)"""));
    }

    /** Drops the whole results and intervals of old versions, but for those that are pinned. */
    public static void dropTables(Map<String, Instant> before, Set<String> engines) {
        drop("drop_tables", old(before, engines, "not archive.is_pinned(r.digest)"));
    }

    /** A result that several versions share is old only if all of them are. */
    private static List<String> old(Map<String, Instant> before, Set<String> engines, String condition) {
        return before.isEmpty()
                ? List.of()
                : Sql.query(
                        """
                        select digest from (
                            select digest from archive.result r
                            where (select bool_and(coalesce(v.created < old.before, false) and v.engine_version = any(?))
                                   from archive.versions_with(r.digest) v
                                       left join unnest(?::text[], ?::text[]::timestamptz[]) old(study, before) using (study))
                                and digest not in (select digest from archive.dropped_result
                                                   where restored > now() - interval '1 hour'
                                                   order by restored desc limit ?)
                            offset 0) r
                        where\s""" + condition,
                        row -> row.getString(1),
                        engines,
                        before.keySet(),
                        before.values(),
                        MOST_RESTORED);
    }

    private static void drop(String function, List<String> digests) {
        if (!digests.isEmpty()) {
            Lock.RESULTS.acquire();
            Sql.query("select archive." + function + "(?::text[])", row -> true, digests);
        }
    }

    private static boolean isTrue(String query, Object... arguments) {
        return Sql.query(query, row -> row.getBoolean(1), arguments).get(0);
    }
}
