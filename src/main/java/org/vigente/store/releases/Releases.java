package org.vigente.store.releases;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.access.Actions;
import org.vigente.store.database.Sql;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.versions.DroppedResults;
import org.vigente.store.versions.VersionRow;

/** Releases and withdrawals. An entry is never changed. */
public final class Releases {
    /** The kind of their entries in the log. */
    public static final String KIND = "release";

    private static final String COLUMNS =
            "study, number, action, version, result_digest, status, revision, reason, actor, decided, effective, previous";

    private Releases() {}

    /** What someone decides about a version. Without an embargo it takes effect at once. */
    public record ReleaseOrder(
            String action,
            String status,
            String revision,
            String reason,
            String actor,
            @Nullable Instant embargo) {}

    public static List<Release> of(String study) {
        return Sql.query(
                "select " + COLUMNS + " from archive.release where study = ? order by number", Releases::read, study);
    }

    public static ReleaseHistory history(String study) {
        List<Release> entries = of(study);
        return new ReleaseHistory(entries, now(entries));
    }

    /** With the entries about lost versions, whose embargoes and withdrawals still bind the policy. */
    public static ReleaseHistory withLost(String study, ReleaseHistory stored) {
        List<Release> entries = new ArrayList<>(stored.entries());
        entries.addAll(ReleaseEntries.ofLostVersions(study));
        entries.sort(Comparator.comparing(Release::number));
        return new ReleaseHistory(entries, now(entries));
    }

    /** The caller holds the study's lock, and read the history under it. */
    public static Release add(VersionRow version, ReleaseHistory history, ReleaseOrder order) {
        if (order.action().equals(Release.RELEASE)) {
            DroppedResults.requireAll(version);
        }
        Instant now = now(history.entries());
        Instant embargo = order.embargo();
        var entry = new Release(
                version.study,
                Math.max(history.entries().size(), ReleaseEntries.lastNumber(version.study)) + 1,
                order.action(),
                version.number,
                version.resultDigest,
                order.status(),
                order.revision(),
                order.reason(),
                order.actor(),
                now,
                embargo == null || embargo.isBefore(now) ? now : embargo.truncatedTo(ChronoUnit.MILLIS),
                history.current().map(Release::version).orElse(null));
        insert(entry);
        Actions.record(entry.actor(), entry.action(), entry.study(), "version " + entry.version());
        MerkleLog.append(KIND, entry.study(), entry.version(), ReleaseEntries.content(entry));
        return entry;
    }

    /** Stores again what the log has and a restored database lacks, unless its version is lost. */
    public static void restore(LogEntry logged) {
        if (VersionRow.numbered(logged.study(), logged.number()).isPresent()) {
            insert(ReleaseEntries.read(logged));
        }
    }

    private static void insert(Release entry) {
        Sql.update(
                "insert into archive.release (" + COLUMNS + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0))",
                entry.study(),
                entry.number(),
                entry.action(),
                entry.version(),
                entry.resultDigest(),
                entry.status(),
                entry.revision(),
                entry.reason(),
                entry.actor(),
                entry.decided(),
                entry.effective(),
                Objects.requireNonNullElse(entry.previous(), 0));
        Sql.update(
                "insert into archive.release_unannounced values (?, ?, ?)",
                entry.study(),
                entry.number(),
                entry.effective());
    }

    /** The studies with an entry to announce, or a decision to take again, by this time. */
    public static List<String> studiesDue(Instant time) {
        return Sql.query(
                "select study from archive.release_unannounced where effective <= ?"
                        + " union select study from archive.release_decision where due <= ? order by 1",
                row -> row.getString(1),
                time,
                time);
    }

    /** The numbers of the entries whose time has come. Each is returned once. */
    public static List<Integer> takeUnannounced(String study, Instant time) {
        return Sql.query(
                "delete from archive.release_unannounced where study = ? and effective <= ? returning number",
                row -> row.getInt(1),
                study,
                time);
    }

    /** Never before the last entry, which a machine whose clock runs ahead may have made. */
    private static Instant now(List<Release> entries) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Instant last = entries.isEmpty() ? now : entries.get(entries.size() - 1).decided();
        return last.isAfter(now) ? last : now;
    }

    private static Release read(ResultSet row) throws SQLException {
        return new Release(
                row.getString(1),
                row.getInt(2),
                row.getString(3),
                row.getInt(4),
                row.getString(5),
                row.getString(6),
                row.getString(7),
                row.getString(8),
                row.getString(9),
                Objects.requireNonNull(Sql.instant(row, 10)),
                Objects.requireNonNull(Sql.instant(row, 11)),
                row.getObject(12, Integer.class));
    }
}
