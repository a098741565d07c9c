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
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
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

    void check(@Observes @Priority(FIRST) StartupEvent unused, KafkaSettings kafka, Roles roles, Config config) {
        SortedMap<String, String> topics;
        try (Admin admin = kafka.admin()) {
            topics = Topics.ids(admin);
        }
        // Only intake needs the key, so the other roles may run without it.
        Optional<String> fingerprint = roles.has(Roles.ProcessRole.INTAKE)
                ? Optional.of(RecordKey.from(config).fingerprint())
                : Optional.empty();
        Transactions.run(() -> {
            List<Message> problems = new ArrayList<>();
            if (fingerprint.isPresent()
                    && !InstallationIdentity.claim(InstallationIdentity.RECORD_KEY, fingerprint.get())) {
                problems.add(Message.of("server.other-record-key"));
            }
            List<String> foreign = topics.keySet().stream()
                    .filter(topic ->
                            !InstallationIdentity.claim("topic " + topic, Objects.requireNonNull(topics.get(topic))))
                    .toList();
            if (!foreign.isEmpty()) {
                problems.add(Message.of("server.other-topics", foreign));
            }
            if (!problems.isEmpty()) {
                throw BadInputException.ofAll(problems);
            }
        });
    }
}
