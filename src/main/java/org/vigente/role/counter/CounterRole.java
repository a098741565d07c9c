package org.vigente.role.counter;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.concurrent.Semaphore;
import org.vigente.messaging.Changes;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.workers.Roles;
import org.vigente.service.workers.Workers;

/** Starts the counter where this process has that role. */
@Singleton
final class CounterRole {
    private final KafkaSettings kafka;
    private final CountStore store;
    private final Clock clock;

    CounterRole(KafkaSettings kafka, CountStore store, Clock clock) {
        this.kafka = kafka;
        this.store = store;
        this.clock = clock;
    }

    void start(@Observes StartupEvent unused, Roles roles, Workers workers) {
        if (roles.has(Roles.ProcessRole.COUNTER)) {
            var declared = new Semaphore(0);
            workers.start(
                    "counter",
                    () -> new LedgerReader(
                            LedgerReader.consumer(kafka),
                            store,
                            new IntakeProgress(kafka),
                            new Changes(kafka),
                            clock,
                            declared::release));
            workers.start(
                    "declaration-gate",
                    () -> new DeclarationGate(new IntakeProgress(kafka), store, new Changes(kafka), declared));
        }
    }
}
