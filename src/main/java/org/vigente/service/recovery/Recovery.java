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
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.DroppedResults;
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
            Roles roles,
            KafkaSettings kafka,
            Workers workers,
            VersionTables tables) {

        if (roles.has(Roles.ProcessRole.API) || roles.has(Roles.ProcessRole.REVISER)) {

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
            announced = Announced.on(reader);
            log = PublishedLog.beyondTheDatabase(reader);
        }
        List<LogEntry> regained = new ArrayList<>();
        RestartGuard.openAfter(start, () -> {
            Lock.LOG.acquire();
            regained.addAll(new Reconciliation(new StoredDatabase()).with(announced, log::appendMissing));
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
}
