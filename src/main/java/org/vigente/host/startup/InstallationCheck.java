package org.vigente.host.startup;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.kafka.clients.admin.Admin;
import org.eclipse.microprofile.config.Config;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Roles;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;

/** Refuses to start unless the database, the topics and the record key are those that were first used together. */
@Singleton
public final class InstallationCheck {
    /** Before any role starts. */
    private static final int FIRST = 100;

    void check(@Observes @Priority(FIRST) StartupEvent unused, Config config) {
        SortedMap<String, String> topics;
        try (Admin admin = KafkaSettings.from(config).admin()) {
            topics = Topics.ids(admin);
        }
        // Only intake needs the key, so the other roles may run without it.
        Optional<String> fingerprint = Roles.from(config).has(Roles.ProcessRole.INTAKE)
                ? Optional.of(RecordKey.from(config).fingerprint())
                : Optional.empty();
        Transactions.run(() -> {
            List<String> problems = new ArrayList<>();
            if (fingerprint.isPresent()
                    && !InstallationIdentity.claim(InstallationIdentity.RECORD_KEY, fingerprint.get())) {
                problems.add("The record key (VIGENTE_RECORD_KEY) is not the one that this database was used with."
                        + " With another key, repeated events would be counted twice. Restore the original key.");
            }
            List<String> foreign = topics.keySet().stream()
                    .filter(topic ->
                            !InstallationIdentity.claim("topic " + topic, Objects.requireNonNull(topics.get(topic))))
                    .toList();
            if (!foreign.isEmpty()) {
                problems.add("This database was used with other Kafka topics of the same names: "
                        + String.join(", ", foreign)
                        + ". They were deleted and made again, or this is another cluster. Point to the original"
                        + " cluster, or restore the database and the Kafka log from one backup.");
            }
            if (!problems.isEmpty()) {
                throw new IllegalStateException(String.join("\n", problems));
            }
        });
    }
}
