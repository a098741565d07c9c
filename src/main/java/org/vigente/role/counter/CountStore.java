package org.vigente.role.counter;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.vigente.store.counts.Declarations;

/** What the counter needs of the database. Each call is one transaction. */
interface CountStore {
    /** Gives any of so many partitions that has no offset the offset 0. */
    void open(int partitions);

    /** The next offset to count in each partition of the ledger. */
    long[] offsets();

    /** Stores a batch with the offsets that it reaches. If another counter has moved one, it stores nothing. */
    boolean add(Batch batch, Map<Integer, Long> from, SortedMap<Integer, Long> to);

    boolean hasCounted(Map<Integer, Long> ends);

    List<Declarations.HeldDeclaration> heldDeclarations();

    void putIntoEffect(List<Declarations.HeldDeclaration> declarations);

    /** Tells the revisers how many messages the counts fall short of. */
    void noteBacklog(long messages);
}
