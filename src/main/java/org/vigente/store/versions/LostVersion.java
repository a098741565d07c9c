package org.vigente.store.versions;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.store.database.Sql;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;

/** A version that was published, and that the database has lacked since it was restored. Its number stays taken. */
public record LostVersion(
        String study,
        int number,
        @Nullable Integer parent,
        Instant created,
        int edition,
        String editionDigest,
        String snapshotDigest,
        String engineVersion,
        String resultDigest) {
    /** The kind of the log's entry that records the loss. */
    public static final String KIND = "lost";

    private static final String FORM = "vigente.lost";

    /** What the entry of a loss says. It has no time, so the present stands in. */
    public static LostVersion of(LogEntry loss) {
        return new LostVersion(
                loss.study(),
                loss.number(),
                null,
                Instant.now(),
                0,
                "",
                "",
                "",
                Decoder.of(loss.content(), FORM, 1).text());
    }

    /** At most {@code limit} that follow a number, in order. */
    public static List<LostVersion> after(String study, int number, int limit) {
        return Sql.query(
                "select number, parent, created, edition, edition_digest, snapshot_digest, engine_version,"
                        + " result_digest from archive.lost_version where study = ? and number > ?"
                        + " order by number limit ?",
                row -> new LostVersion(
                        study,
                        row.getInt(1),
                        row.getObject(2, Integer.class),
                        Objects.requireNonNull(Sql.instant(row, 3)),
                        row.getInt(4),
                        row.getString(5),
                        row.getString(6),
                        row.getString(7),
                        row.getString(8)),
                study,
                number,
                limit);
    }

    public static boolean exists(String study, int number) {
        return after(study, number - 1, 1).stream().anyMatch(lost -> lost.number == number);
    }

    /** The study's highest lost number, or 0. */
    public static int last(String study) {
        return Sql.query(
                        "select coalesce(max(number), 0) from archive.lost_version where study = ?",
                        row -> row.getInt(1),
                        study)
                .get(0);
    }

    /** The highest edition that a lost version of the study names, or 0. */
    public static int lastEdition(String study) {
        return Sql.query(
                        "select coalesce(max(edition), 0) from archive.lost_version where study = ?",
                        row -> row.getInt(1),
                        study)
                .get(0);
    }

    /** Whether the database has this version, or knows it to be lost. */
    public boolean isAccountedFor() {
        return !Sql.query("select 1 from archive.version where study = ? and number = ?", row -> true, study, number)
                        .isEmpty()
                || exists(study, number);
    }

    /** Lists it, and logs the loss. */
    public void store() {
        Sql.update(
                "insert into archive.lost_version values (?, ?, nullif(?, 0), ?, ?, ?, ?, ?, ?)",
                study,
                number,
                parent == null ? 0 : parent,
                created,
                edition,
                editionDigest,
                snapshotDigest,
                engineVersion,
                resultDigest);
        MerkleLog.append(
                KIND, study, number, Encoder.of(FORM, 1).text(resultDigest).toBytes());
    }
}
