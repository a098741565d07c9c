package org.vigente.store.releases;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.publication.Gates.Hold;
import org.vigente.store.database.Sql;

/** Why a study's policy has not released a version. Written under the study's lock. */
public final class Decisions {
    private static final String SELECT =
            "select version, gates, messages, due, wording from archive.release_decision where study = ? and ";

    private Decisions() {}

    /**
     * A version that is held, or that waits.
     *
     * @param holds none if the version only waits for its calendar
     * @param due when it is to be looked at again
     */
    public record Decision(
            int version, List<Hold> holds, @Nullable Instant due) {}

    /** Those about the versions in a range, ends included. */
    public static List<Decision> between(String study, int first, int last) {
        return Sql.query(SELECT + "version between ? and ?", Decisions::read, study, first, last);
    }

    /** The highest version whose time has come. */
    public static Optional<Decision> due(String study, Instant time) {
        return Sql.query(SELECT + "due <= ? order by version desc limit 1", Decisions::read, study, time).stream()
                .findFirst();
    }

    /** When the first version after this one was made, or the first such that was held. */
    public static Optional<Instant> firstMadeAfter(String study, int version, boolean held) {
        return Sql.query(
                        "select created from archive.version v where study = ? and number > ? and (not ? or exists (select from"
                                + " archive.release_decision where study = v.study and version = v.number and gates <> '{}'))"
                                + " order by number limit 1",
                        row -> Objects.requireNonNull(Sql.instant(row, 1)),
                        study,
                        version,
                        held)
                .stream()
                .findFirst();
    }

    public static void store(String study, Decision decision) {
        remove(study, decision.version());
        Sql.update(
                "insert into archive.release_decision values (?, ?, ?, ?, nullif(?, '')::timestamptz, ?)",
                study,
                decision.version(),
                decision.holds().stream().map(Hold::gate).toList(),
                decision.holds().stream()
                        .map(hold -> Language.ENGLISH.word(hold.message()))
                        .toList(),
                decision.due() == null ? "" : decision.due().toString(),
                wordingOf(decision.holds()));
    }

    public static void remove(String study, int version) {
        Sql.update("delete from archive.release_decision where study = ? and version = ?", study, version);
    }

    /** The versions up to this one are not looked at again. Those that were held keep their reasons. */
    public static void close(String study, int version) {
        Sql.update(
                "update archive.release_decision set due = null where study = ? and version <= ? and due is not null",
                study,
                version);
    }

    /** The English is stored beside it, as it was worded that day. */
    private static byte[] wordingOf(List<Hold> holds) {
        var out = new Encoder();
        holds.forEach(hold -> hold.message().encode(out));
        return out.toBytes();
    }

    private static Decision read(ResultSet row) throws SQLException {
        List<String> gates = Sql.texts(row, 2);
        List<String> english = Sql.texts(row, 3);
        byte[] wording = row.getBytes(5);
        Decoder in = wording == null ? null : new Decoder(wording);
        List<Hold> holds = new ArrayList<>();
        for (int i = 0; i < gates.size(); i++) {
            holds.add(new Hold(gates.get(i), in == null ? Message.verbatim(english.get(i)) : Message.decode(in)));
        }
        return new Decision(row.getInt(1), holds, Sql.instant(row, 4));
    }
}
