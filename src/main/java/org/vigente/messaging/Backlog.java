package org.vigente.messaging;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The input that intake has yet to put in the ledger. */
public interface Backlog extends AutoCloseable {
    /** Follows all that is in it now. Once that is through, the answer is the ledger offsets before which it lies. */
    Supplier<Optional<Map<Integer, Long>>> follow();

    @Override
    void close();
}
