package org.vigente.host.startup;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.jboss.logging.Logger;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.workers.Roles;

/** Warns of a cluster on which a late commit can land on intake's next transaction (KIP-890). */
@Singleton
final class TransactionVersionCheck {
    private static final Logger LOG = Logger.getLogger(TransactionVersionCheck.class);
    private static final String FEATURE = "transaction.version";
    private static final int NEEDED = 2;

    void check(@Observes StartupEvent unused, KafkaSettings kafka, Roles roles) {
        if (!roles.has(Roles.ProcessRole.INTAKE)) {
            return;
        }
        try (Admin admin = kafka.admin()) {
            FinalizedVersionRange level = Futures.get(admin.describeFeatures().featureMetadata())
                    .finalizedFeatures()
                    .get(FEATURE);
            if (level == null || level.maxVersionLevel() < NEEDED) {
                LOG.warnf(
                        "Kafka lacks %1$s=%2$s, so a delayed commit could lose or repeat events. On Kafka 4, run"
                                + " 'kafka-features.sh upgrade --feature %1$s=%2$s'.",
                        FEATURE, NEEDED);
            }
        }
    }
}
