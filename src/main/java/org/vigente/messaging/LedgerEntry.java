package org.vigente.messaging;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.observation.Kind;

/**
 * What became of one input message, or a correction of earlier entries. Whatever the outcome, a reader takes {@code
 * removed} away and adds {@code added}: an amendment carries both. A record's entries share a partition, in order.
 *
 * @param source as sent, or {@link #UNKNOWN_SOURCE}
 * @param kind null for a declaration, and for a rejected message of no known type; never null beside a count
 * @param record the keyed hash of the record, which is also the message's key; empty for a rejected message
 * @param removed what the record said until now, if this message changes it
 * @param added what the record says from now on, if this message changes it
 * @param conflicts 1 if the message opened a conflict, -1 if it settled one, or else 0
 * @param rejection present exactly when the outcome is {@link Admission#REJECTED}
 * @param said what the message said, or the state that a correction leaves; null in the entries of release 0.1.0
 * @param corrects in a correction alone: the total that loses the one message which the outcome gains
 */
public record LedgerEntry(
        String source,
        @Nullable Kind kind,
        byte[] record,
        Admission outcome,
        @Nullable Fact removed,
        @Nullable Fact added,
        int conflicts,
        @Nullable Rejection rejection,
        InputPosition input,
        @Nullable RecordState said,
        @Nullable Admission corrects) {

    /** Stands for the source of a message too broken to name one. */
    public static final String UNKNOWN_SOURCE = "(unknown)";

    private static final int FORMAT = 1;
    private static final List<Admission> OUTCOMES = List.of(Admission.values());

    /** Which of its source's totals a message adds one to. The ordinals are stored. */
    public enum Admission {
        /** The first message of its record: a source has as many of these as messages that stand. */
        COUNTED,
        /** It says again what its record already said. */
        REPEATED,
        /** One more of the record's messages no longer stands: this one, or the one that it amends or retracts. */
        SUPERSEDED,
        REJECTED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static LedgerEntry rejected(String source, @Nullable Kind kind, Rejection why, InputPosition input) {
        return new LedgerEntry(source, kind, new byte[0], Admission.REJECTED, null, null, 0, why, input, null, null);
    }

    /** What this entry adds to one of its source's totals. */
    public int addsTo(Admission total) {
        return (outcome == total ? 1 : 0) - (corrects == total ? 1 : 0);
    }

    /** What release 0.1.0 did not write comes last, where that release does not look. */
    public byte[] toBytes() {
        var out = new Encoder().integer(FORMAT).text(source).text(Kind.labelOf(kind));
        out.bytes(record).integer(outcome.ordinal());
        Fact.write(removed, out);
        Fact.write(added, out);
        Rejection.write(rejection, out.integer(conflicts));
        input.writeTo(out);
        if (rejection != null) {
            rejection.writeWording(out);
        } else if (said != null) {
            boolean same = Objects.equals(said.content(), added);
            out.integer(said.revision()).flag(said.retracted()).flag(same);
            if (!same) {
                Fact.write(said.content(), out);
            }
            out.flag(said.conflict());
            if (corrects != null) {
                out.integer(corrects.ordinal());
            }
        }
        return out.toBytes();
    }

    public static LedgerEntry fromBytes(byte[] bytes) {
        var in = new Decoder(bytes);
        int format = in.integer();
        if (format != FORMAT) {
            throw new IllegalArgumentException(
                    "A ledger entry has format " + format + ". Was it written by a newer release?");
        }
        String source = in.text();
        Kind kind = Kind.ofStored(in.text());
        byte[] record = in.bytes();
        Admission outcome = in.oneOf(OUTCOMES);
        Fact removed = Fact.read(in);
        Fact added = Fact.read(in);
        int conflicts = in.integer();
        Rejection rejection = Rejection.read(in);
        InputPosition input = InputPosition.readFrom(in);
        RecordState said = null;
        if (rejection != null) {
            rejection = rejection.readWording(in);
        } else if (in.hasMore()) {
            said = new RecordState(in.longInteger(), in.flag(), in.flag() ? added : Fact.read(in), in.flag());
        }
        Admission corrects = said != null && in.hasMore() ? in.oneOf(OUTCOMES) : null;
        return new LedgerEntry(
                source, kind, record, outcome, removed, added, conflicts, rejection, input, said, corrects);
    }
}
