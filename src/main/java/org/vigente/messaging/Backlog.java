package org.vigente.messaging;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The input that intake has yet to put in the ledger. */
public interface Backlog extends AutoCloseable {
    /** Follows all that is in it now. Once that is through, the answer is the ledger offsets before which it lies. */
    Supplier<Optional<Map<Integer, Long>>> follow();

    /**
     * About how many acknowledged messages lie beyond these offsets of the ledger.
     *
     * @param exactly whether to look into the gaps, which is slower, so that what is no message does not count
     */
    long beyond(Map<Integer, Long> counted, boolean exactly);

    @Override
    void close();
}
