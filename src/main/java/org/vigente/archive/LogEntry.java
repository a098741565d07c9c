package org.vigente.archive;

import org.vigente.observation.Decoder;
import org.vigente.observation.Digest;
import org.vigente.observation.Encoder;

/**
 * One leaf of the log.
 *
 * @param kind what happened, such as {@link VersionEntry#KIND}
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
