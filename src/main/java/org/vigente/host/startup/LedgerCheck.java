package org.vigente.host.startup;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.database.Transactions;

/** Refuses a Kafka log that is older than the database: new entries would take offsets that count as read. */
@Singleton
final class LedgerCheck {
    private static final int AFTER_INSTALLATION_CHECK = 110;
    /** A broker that has just started may give a low end until its replicas have reported. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    void check(@Observes @Priority(AFTER_INSTALLATION_CHECK) StartupEvent unused, KafkaSettings kafka) {
        long[] counted = Transactions.call(LedgerOffsets::all);
        try (Admin admin = kafka.admin()) {
            if (shortfall(admin, counted).isPresent()) {
                Futures.pause(SETTLING.toMillis());
                shortfall(admin, counted).ifPresent(where -> {
                    throw BadInputException.of("server.older-log", where);
                });
            }
        }
    }

    private static Optional<Message> shortfall(Admin admin, long[] counted) {
        Map<TopicPartition, Long> ends = Topics.ends(admin, List.of(Topics.LEDGER));
        for (int i = 0; i < counted.length; i++) {
            var partition = new TopicPartition(Topics.LEDGER, i);
            long end = ends.getOrDefault(partition, 0L);
            if (end < counted[i]) {
                return Optional.of(Message.of("server.ledger-ends", partition, end, counted[i]));
            }
        }
        return Optional.empty();
    }
}
