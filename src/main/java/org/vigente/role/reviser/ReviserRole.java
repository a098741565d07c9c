package org.vigente.role.reviser;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import org.vigente.config.VigenteConfig;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.announcements.Announcements;
import org.vigente.service.recovery.Recovery;
import org.vigente.service.releases.ReleaseClock;
import org.vigente.service.runs.Runs;
import org.vigente.service.runs.TableSweeper;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.versions.IntervalQueue;
import org.vigente.service.versions.StudyRevisers;
import org.vigente.service.workers.Roles;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;

/** Starts the reviser, and the loops that go with it, where this process has that role. */
@Singleton
final class ReviserRole {
    private final VigenteConfig config;
    private final StudyRevisers revisers;
    private final IntervalQueue intervals;
    private final Runs runs;
    private final VersionTables tables;
    private final TableSweeper sweeper;
    private final Clock clock;
    private final Semaphore published = new Semaphore(0);

    ReviserRole(
            VigenteConfig config,
            StudyRevisers revisers,
            IntervalQueue intervals,
            Runs runs,
            VersionTables tables,
            TableSweeper sweeper,
            Clock clock) {
        this.config = config;
        this.revisers = revisers;
        this.intervals = intervals;
        this.runs = runs;
        this.tables = tables;
        this.sweeper = sweeper;
        this.clock = clock;
    }

    void start(@Observes StartupEvent unused, Roles roles, Provider<KafkaSettings> settings, Workers workers) {
        if (roles.has(Roles.ProcessRole.REVISER)) {
            KafkaSettings kafka = settings.get();
            var announcements = new Announcements(config.linkBase());
            workers.startSlow("annexer", () -> new IntervalWorker(intervals, runs, new IntervalLane(false)));
            workers.startSlow("long-annexer", () -> new IntervalWorker(intervals, runs, new IntervalLane(true)));
            workers.start("reviser", () -> reviser(kafka));
            workers.start("release-clock", () -> new ReleaseClock(announcements, tables, published::release));
            workers.startSlow("sweeper", () -> new Sweeper(sweeper));
            workers.start("relay", () -> new Relay(kafka, published));
        }
    }

    private Reviser reviser(KafkaSettings kafka) {
        Instant databaseStart = Transactions.call(InstallationIdentity::serverStart);
        Recovery.run(kafka, tables);
        return new Reviser(kafka, revisers, clock, config.studiesAtOnce(), databaseStart, () -> {
            published.release();
            intervals.wake();
        });
    }
}
