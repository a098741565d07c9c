package org.vigente.intake;

import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.Rejection;
import org.vigente.observation.Decoder;
import org.vigente.observation.Encoder;
import org.vigente.observation.Kind;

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
        var out = Encoder.of(FORM, FORMAT).text(source).text(kind == null ? "" : kind.label());
        Fact.write(fact, out.integer(revision));
        out.flag(rejection != null);
        if (rejection != null) {
            out.text(rejection.field()).text(rejection.reason()).text(rejection.message());
        }
        input.writeTo(out);
        return out.toBytes();
    }

    static Submission fromBytes(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        String source = in.text();
        String kind = in.text();
        return new Submission(
                source,
                kind.isEmpty() ? null : Kind.of(kind),
                in.longInteger(),
                Fact.read(in),
                in.flag() ? new Rejection(in.text(), in.text(), in.text()) : null,
                InputPosition.readFrom(in));
    }
}
