package org.vigente.role.intake;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Rejection;

/**
 * A message once it has been read and nothing personal is left: what crosses the repartition.
 *
 * @param fact null for a retraction, and for a rejected message
 */
record Submission(
        String source,
        @Nullable Kind kind,
        long revision,
        @Nullable Fact fact,
        @Nullable Rejection rejection,
        InputPosition input) {

    private static final String FORM = "s";
    private static final int FORMAT = 1;

    RecordState said() {
        return RecordState.of(revision, fact);
    }

    /** The record's state once this message has met what it said before, if anything. */
    RecordState after(@Nullable RecordState before) {
        return before == null ? said() : before.merge(said());
    }

    /** The ledger's entry for that meeting. */
    LedgerEntry entry(byte[] hash, @Nullable RecordState before) {
        RecordState after = after(before);
        Admission outcome = Admission.COUNTED;
        if (before != null) {
            outcome = before.includes(said()) ? Admission.REPEATED : Admission.SUPERSEDED;
        }
        Fact stood = before == null ? null : before.standing();
        boolean changed = !Objects.equals(stood, after.standing());
        return new LedgerEntry(
                source,
                kind,
                hash,
                outcome,
                changed ? stood : null,
                changed ? after.standing() : null,
                Boolean.compare(after.conflict(), before != null && before.conflict()),
                null,
                input,
                said(),
                null);
    }

    byte[] toBytes() {
        var out = Encoder.of(FORM, FORMAT).text(source).text(Kind.labelOf(kind));
        Fact.write(fact, out.integer(revision));
        Rejection.write(rejection, out);
        input.writeTo(out);
        return (rejection == null ? out : rejection.writeWording(out)).toBytes();
    }

    static Submission fromBytes(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);

        String source = in.text();
        Kind kind = Kind.ofStored(in.text());
        long revision = in.longInteger();
        Fact fact = Fact.read(in);
        Rejection why = Rejection.read(in);
        InputPosition input = InputPosition.readFrom(in);
        return new Submission(source, kind, revision, fact, why == null ? null : why.readWording(in), input);
    }
}
