package org.vigente.role.reviser;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.Config;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.releases.ReleaseClock;
import org.vigente.service.runs.Runs;
import org.vigente.service.runs.TableSweeper;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.versions.Announcements;
import org.vigente.service.workers.Roles;
import org.vigente.service.workers.Workers;

/** Starts the reviser with its relay and its annexer where this process has that role. */
@Singleton
final class ReviserRole {
    void start(
            @Observes StartupEvent unused,
            Config config,
            Workers workers,
            Runs runs,
            VersionTables tables,
            TableSweeper sweeper) {
        if (Roles.from(config).has(Roles.ProcessRole.REVISER)) {
            KafkaSettings kafka = KafkaSettings.from(config);
            var announcements = new Announcements(
                    config.getOptionalValue("vigente.url", String.class).orElse(""));
            int threads = Math.max(
                    1,
                    config.getOptionalValue("vigente.reviser.threads", Integer.class)
                            .orElse(2));
            var published = new Semaphore(0);
            var annexes = new IntervalQueue();
            workers.startSlow("annexer", () -> new IntervalWorker(annexes, runs));
            workers.start(
                    "reviser", () -> new Reviser(kafka, announcements, annexes, tables, threads, published::release));
            workers.start("release-clock", () -> new ReleaseClock(announcements, tables, published::release));
            workers.startSlow("sweeper", () -> new Sweeper(sweeper));
            workers.start("relay", () -> new Relay(kafka, published));
        }
    }
}
