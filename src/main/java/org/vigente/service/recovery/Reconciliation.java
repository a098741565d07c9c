package org.vigente.service.recovery;

import java.util.List;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionEntry;

/** Decides what a restored database has lost, from what was announced and what the published log holds. */
final class Reconciliation {
    private static final Logger LOG = Logger.getLogger(Reconciliation.class);

    private final RestoredDatabase database;

    Reconciliation(RestoredDatabase database) {
        this.database = database;
    }

    /**
     * Returns the entries that the log has regained.
     *
     * @param appendMissing puts back the entries that the log lacks, and gives them
     */
    List<LogEntry> with(Announced announced, Supplier<List<LogEntry>> appendMissing) {
        // A backup is whole as of its day. This database has lost what it knows it had, so 'verify' must fail.
        if (!announced.recorded.stream().allMatch(database::accountsFor)) {
            LOG.error("Versions were deleted from the database, not lost in a restore. Run 'vigente verify'.");
            return List.of();
        }
        List<LogEntry> regained = appendMissing.get();
        for (LogEntry entry : regained) {
            if (entry.kind().equals(VersionEntry.KIND)) {
                listIfLost(logged(VersionEntry.of(entry)));
            } else {
                database.restore(entry);
            }
        }
        announced.since.forEach(this::listIfLost);
        // One that the log holds is accounted for by now, unless it was deleted.
        announced.begun.stream().filter(version -> !database.hasLogged(version)).forEach(this::listIfLost);
        // Last, since the entry of an earlier loss says least about its version.
        regained.stream()
                .filter(entry -> entry.kind().equals(LostVersion.KIND))
                .map(LostVersion::of)
                .forEach(this::listIfLost);
        announced.releases.forEach(this::logIfLost);
        announced.ends.forEach(database::recordPublished);
        return regained;
    }

    private void logIfLost(Announced.ReleaseNumber release) {
        if (database.logIfLost(release)) {
            LOG.warnf(
                    "Release or withdrawal %s of %s, about version %s, was announced, but the restored database lacks it.",
                    release.number(), release.study(), release.version());
        }
    }

    private void listIfLost(LostVersion version) {
        if (!database.accountsFor(version)) {
            database.listAsLost(version);
            LOG.warnf(
                    "Version %s of %s was published, but the restored database lacks it. It is listed as lost.",
                    version.number(), version.study());
        }
    }

    private static LostVersion logged(VersionEntry entry) {
        return new LostVersion(
                entry.study(),
                entry.number(),
                entry.parent(),
                entry.created(),
                entry.edition(),
                entry.editionDigest(),
                entry.snapshotDigest(),
                entry.engineVersion(),
                entry.resultDigest());
    }
}
