package org.vigente.role.counter;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.Config;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.workers.Roles;
import org.vigente.service.workers.Workers;

/** Starts the counter where this process has that role. */
@Singleton
final class CounterRole {
    void start(@Observes StartupEvent unused, Config config, Workers workers) {
        if (Roles.from(config).has(Roles.ProcessRole.COUNTER)) {
            KafkaSettings kafka = KafkaSettings.from(config);
            var declared = new Semaphore(0);
            workers.start("counter", () -> new LedgerReader(kafka, declared::release));
            workers.start("declaration-gate", () -> new DeclarationGate(kafka, declared));
        }
    }
}
