package org.vigente.service.recovery;

import org.vigente.store.merkle.LogEntry;
import org.vigente.store.versions.LostVersion;

/** What {@link Reconciliation} asks of a database that may be older than what was published from it. */
interface RestoredDatabase {
    /** Whether it has the version, or knows it to be lost. */
    boolean accountsFor(LostVersion version);

    /** Whether its log has the version's entry. */
    boolean hasLogged(LostVersion version);

    void listAsLost(LostVersion version);

    /** Stores a release again from its entry, or asks for intervals again. */
    void restore(LogEntry entry);

    /** Takes an announced release's number, if the log does not go that far. Says whether it did. */
    boolean logIfLost(Announced.ReleaseNumber release);

    void recordPublished(String topic, long nextOffset);
}
