package org.vigente.service.recovery;

import org.vigente.store.jobs.PublishedOffsets;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.releases.ReleaseEntries;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionEntry;
import org.vigente.store.versions.VersionRow;

/** The real database, in the current transaction. */
final class StoredDatabase implements RestoredDatabase {
    @Override
    public boolean accountsFor(LostVersion version) {
        return version.isAccountedFor();
    }

    @Override
    public boolean hasLogged(LostVersion version) {
        return MerkleLog.find(VersionEntry.KIND, version.study(), version.number())
                .isPresent();
    }

    @Override
    public void listAsLost(LostVersion version) {
        version.store();
    }

    @Override
    public void restore(LogEntry entry) {
        if (entry.kind().equals(Releases.KIND)) {
            Releases.restore(entry);
        } else if (entry.kind().equals(StoredIntervals.KIND)) {
            VersionRow.numbered(entry.study(), entry.number())
                    .filter(version -> StoredIntervals.of(version).isPresent())
                    .ifPresent(StoredIntervals::ask);
        }
    }

    @Override
    public boolean logIfLost(Announced.ReleaseNumber release) {
        return ReleaseEntries.logIfLost(release.study(), release.number(), release.version());
    }

    @Override
    public void recordPublished(String topic, long nextOffset) {
        PublishedOffsets.advance(topic, nextOffset);
    }
}
