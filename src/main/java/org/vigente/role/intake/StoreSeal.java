package org.vigente.role.intake;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;

/**
 * Vouches that intake's own topics were built from the ledger. It is kept on a topic of its own, and its mark is in
 * every partition of the store, so that a store which was restored from anything else lacks it.
 *
 * @param generation new at each rebuild; empty while one is under way, when the seal is broken
 * @param partitions among which records are shared. The number never changes, since a record must stay in one
 * @param topicIds of the changelog and the repartition topic
 * @param written a rebuild writes its broken seal again and again, to show that it is alive
 */
record StoreSeal(String generation, int partitions, List<String> topicIds, Instant written) {
    private static final String FORM = "seal";
    private static final int FORMAT = 1;

    /** In the store and on the seal's topic. It is shorter than any record's hash. */
    static byte[] key() {
        return FORM.getBytes(StandardCharsets.UTF_8);
    }

    static StoreSeal broken(int partitions, Instant now) {
        return new StoreSeal("", partitions, List.of(), now);
    }

    boolean isBroken() {
        return generation.isEmpty();
    }

    byte[] mark() {
        return generation.getBytes(StandardCharsets.UTF_8);
    }

    byte[] toBytes() {
        return Encoder.of(FORM, FORMAT)
                .text(generation)
                .integer(partitions)
                .texts(topicIds)
                .integer(written.toEpochMilli())
                .toBytes();
    }

    static StoreSeal fromBytes(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        return new StoreSeal(in.text(), in.integer(), in.texts(), Instant.ofEpochMilli(in.longInteger()));
    }
}
