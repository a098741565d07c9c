package org.vigente.service.recovery;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.runs.NotReproducedException;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.workers.Roles;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Lock;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.PublishedOffsets;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.releases.ReleaseEntries;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.DroppedResults;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionEntry;
import org.vigente.store.versions.VersionRow;

/**
 * Squares a restored database with what was published since its backup: the signed log gets its entries back, releases
 * are stored again from them, and each version that cannot be is listed as lost. On a sound database it changes nothing.
 */
@Singleton
public final class Recovery {
    private static final Logger LOG = Logger.getLogger(Recovery.class);
    private static final int BEFORE_THE_NOTARY = 150;
    private static final long LOOK_EVERY_MILLIS = 500;

    void start(
            @Observes @Priority(BEFORE_THE_NOTARY) StartupEvent unused,
            Config config,
            Workers workers,
            VersionTables tables) {
        Roles roles = Roles.from(config);
        if (roles.has(Roles.ProcessRole.API) || roles.has(Roles.ProcessRole.REVISER)) {
            KafkaSettings kafka = KafkaSettings.from(config);
            run(kafka, tables);
            workers.start("recovery", () -> new Watch(kafka, tables));
        }
    }

    private record Watch(KafkaSettings kafka, VersionTables tables) implements Workers.Task {
        @Override
        public void step() throws InterruptedException {
            run(kafka, tables);
            Thread.sleep(LOOK_EVERY_MILLIS);
        }

        @Override
        public void close() {}
    }

    /**
     * Runs once for each start of the database. It is safe while other processes work, since whatever they publish they
     * have committed first.
     */
    public static synchronized void run(KafkaSettings kafka, VersionTables tables) {
        if (Transactions.call(RestartGuard::isOpen)) {
            return;
        }
        Instant start = Transactions.call(InstallationIdentity::serverStart);
        Announced announced;
        PublishedLog log;
        try (KafkaConsumer<byte[], byte[]> reader =
                kafka.with(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10).consumer()) {
            announced = new Announced(reader);
            log = PublishedLog.beyondTheDatabase(reader);
        }
        List<LogEntry> regained = new ArrayList<>();
        RestartGuard.openAfter(start, () -> {
            Lock.LOG.acquire();
            // A backup is whole as of its day. This database has lost what it knows it had, so 'verify' must fail.
            if (!announced.recorded.stream().allMatch(LostVersion::isAccountedFor)) {
                LOG.error("Versions were deleted from the database, not lost in a restore. Run 'vigente verify'.");
                return;
            }
            regained.addAll(log.appendMissing());
            regained.forEach(Recovery::restore);
            announced.since.forEach(Recovery::listIfLost);
            // One that the log holds is accounted for by now, unless it was deleted.
            announced.begun.stream()
                    .filter(version -> MerkleLog.find(VersionEntry.KIND, version.study(), version.number())
                            .isEmpty())
                    .forEach(Recovery::listIfLost);
            // Last, since the entry of an earlier loss says least about its version.
            regained.stream()
                    .filter(entry -> entry.kind().equals(LostVersion.KIND))
                    .map(LostVersion::of)
                    .forEach(Recovery::listIfLost);
            announced.releases.forEach(Recovery::logIfLost);
            announced.ends.forEach(PublishedOffsets::advance);
        });
        regained.stream()
                .filter(entry -> entry.kind().equals(Releases.KIND))
                .forEach(release -> recomputeIfDropped(release, tables));
    }

    /** The backup may be from when the version was unreleased, and its tables dropped. */
    private static void recomputeIfDropped(LogEntry release, VersionTables tables) {
        try {
            tables.restoring(
                    Requester.REVISER,
                    () -> Transactions.run(() -> VersionRow.numbered(release.study(), release.number())
                            .ifPresent(DroppedResults::requireAll)));
        } catch (NotReproducedException e) {
            LOG.errorf("A released version of %s cannot be served. %s", release.study(), e.getMessage());
        }
    }

    private static void restore(LogEntry entry) {
        if (entry.kind().equals(VersionEntry.KIND)) {
            listIfLost(logged(VersionEntry.of(entry)));
        } else if (entry.kind().equals(Releases.KIND)) {
            Releases.restore(entry);
        } else if (entry.kind().equals(StoredIntervals.KIND)) {
            VersionRow.numbered(entry.study(), entry.number())
                    .filter(version -> StoredIntervals.of(version).isPresent())
                    .ifPresent(StoredIntervals::ask);
        }
    }

    private static void logIfLost(Announced.ReleaseNumber release) {
        if (ReleaseEntries.logIfLost(release.study(), release.number(), release.version())) {
            LOG.warnf(
                    "Release or withdrawal %s of %s, about version %s, was announced, but the restored database lacks it.",
                    release.number(), release.study(), release.version());
        }
    }

    private static void listIfLost(LostVersion version) {
        if (!version.isAccountedFor()) {
            version.store();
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
