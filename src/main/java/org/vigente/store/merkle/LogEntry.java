package org.vigente.store.merkle;

import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/**
 * One leaf of the log.
 *
 * @param kind what happened, such as {@code version}
 * @param number the version that it happened to
 * @param content the kind's own binary form
 */
public record LogEntry(String kind, String study, int number, byte[] content) {
    private static final String FORM = "vigente.log-entry";
    private static final int FORMAT = 1;

    public byte[] encode() {
        return Encoder.of(FORM, FORMAT)
                .text(kind)
                .text(study)
                .integer(number)
                .bytes(content)
                .toBytes();
    }

    public static LogEntry decode(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        return new LogEntry(in.text(), in.text(), in.integer(), in.bytes());
    }

    public Digest leaf() {
        return MerkleTree.leaf(encode());
    }
}
