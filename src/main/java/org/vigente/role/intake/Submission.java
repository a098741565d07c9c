package org.vigente.role.intake;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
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

    byte[] toBytes() {
        var out = Encoder.of(FORM, FORMAT).text(source).text(Kind.labelOf(kind));
        Fact.write(fact, out.integer(revision));
        Rejection.write(rejection, out);
        input.writeTo(out);
        return out.toBytes();
    }

    static Submission fromBytes(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);

        return new Submission(
                in.text(),
                Kind.ofStored(in.text()),
                in.longInteger(),
                Fact.read(in),
                Rejection.read(in),
                InputPosition.readFrom(in));
    }
}
