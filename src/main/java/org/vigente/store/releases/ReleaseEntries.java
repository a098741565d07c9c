package org.vigente.store.releases;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.publication.Release;
import org.vigente.store.database.Sql;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;

/** What the log says of releases and withdrawals. It outlives a restore, so it says which numbers are taken. */
public final class ReleaseEntries {
    private static final String FORM = "vigente.release";
    private static final String LOST = "lost-release";
    private static final String LOST_FORM = "vigente.lost-release";
    private static final int FORMAT = 1;

    private ReleaseEntries() {}

    public static byte[] content(Release entry) {
        return Encoder.of(FORM, FORMAT)
                .integer(entry.number())
                .texts(List.of(
                        entry.action(),
                        entry.resultDigest(),
                        entry.status(),
                        entry.revision(),
                        entry.reason(),
                        entry.actor()))
                .integer(Sql.micros(entry.decided()))
                .integer(Sql.micros(entry.effective()))
                .integer(Objects.requireNonNullElse(entry.previous(), 0))
                .toBytes();
    }

    public static int numberOf(LogEntry logged) {
        return Decoder.of(logged.content(), logged.kind().equals(LOST) ? LOST_FORM : FORM, FORMAT)
                .integer();
    }

    /** Takes the number of one that was announced, if the log does not go that far. Says whether it did. */
    public static boolean logIfLost(String study, int number, int version) {
        boolean lost = number > lastNumber(study);
        if (lost) {
            MerkleLog.append(
                    LOST,
                    study,
                    version,
                    Encoder.of(LOST_FORM, FORMAT).integer(number).toBytes());
        }
        return lost;
    }

    static Release read(LogEntry logged) {
        Decoder in = Decoder.of(logged.content(), FORM, FORMAT);
        int number = in.integer();
        List<String> said = in.texts();
        Instant decided = Instant.EPOCH.plus(in.longInteger(), ChronoUnit.MICROS);
        Instant effective = Instant.EPOCH.plus(in.longInteger(), ChronoUnit.MICROS);
        int previous = in.integer();
        return new Release(
                logged.study(),
                number,
                said.get(0),
                logged.number(),
                said.get(1),
                said.get(2),
                said.get(3),
                said.get(4),
                said.get(5),
                decided,
                effective,
                previous == 0 ? null : previous);
    }

    /** Those about lost versions, which only the log holds. */
    static List<Release> ofLostVersions(String study) {
        return Sql.query(
                "select entry from archive.lost_version join archive.log_entry using (study, number)"
                        + " where study = ? and kind = ?",
                row -> read(LogEntry.decode(row.getBytes(1))),
                study,
                Releases.KIND);
    }

    /** The study's highest number, stored or lost; or 0. */
    public static int lastNumber(String study) {
        // The sum keeps the planner from walking the whole log backwards.
        return Sql.query(
                        "select entry from archive.log_entry where position ="
                                + " (select max(position + 0) from archive.log_entry where study = ? and kind in (?, ?))",
                        row -> numberOf(LogEntry.decode(row.getBytes(1))),
                        study,
                        Releases.KIND,
                        LOST)
                .stream()
                .findFirst()
                .orElse(0);
    }
}
