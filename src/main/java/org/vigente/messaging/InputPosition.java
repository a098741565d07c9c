package org.vigente.messaging;

import java.time.Instant;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;

/** Where a message stands in its input topic, and when the broker appended it. */
public record InputPosition(String topic, int partition, long offset, Instant appended) {
    public void writeTo(Encoder out) {
        out.integer(Topics.INPUTS.indexOf(topic)).integer(partition).integer(offset);
        out.integer(appended.toEpochMilli());
    }

    public static InputPosition readFrom(Decoder in) {
        return new InputPosition(
                in.oneOf(Topics.INPUTS), in.integer(), in.longInteger(), Instant.ofEpochMilli(in.longInteger()));
    }
}
