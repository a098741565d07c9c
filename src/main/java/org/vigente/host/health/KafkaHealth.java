package org.vigente.host.health;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Roles;

/** Whether every partition of the ledger has a leader that answers. Kafka's clients wait in silence when none does. */
@Singleton
@Readiness
public final class KafkaHealth implements HealthCheck {
    private static final int PATIENCE_MILLIS = 4000;
    private static final Duration FRESH = Duration.ofSeconds(2);

    private final Admin admin;
    private final boolean needed;
    private boolean reachable;
    private long askedAt = System.nanoTime() - FRESH.toNanos();

    KafkaHealth(KafkaSettings kafka, Roles roles) {
        admin = impatient(kafka).admin();
        needed = roles.needsKafka();
    }

    /** For clients that must answer a probe or a scrape before it gives up. */
    static KafkaSettings impatient(KafkaSettings kafka) {
        return kafka.with(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS)
                .with(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
    }

    @Override
    public synchronized HealthCheckResponse call() {
        if (System.nanoTime() - askedAt >= FRESH.toNanos()) {
            try {
                Topics.ends(admin, List.of(Topics.LEDGER));
                reachable = true;
            } catch (KafkaException silent) {
                reachable = false;
            }
            askedAt = System.nanoTime();
        }
        return HealthCheckResponse.named("kafka")
                .status(reachable || !needed)
                .withData("reachable", reachable)
                .build();
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }
}
