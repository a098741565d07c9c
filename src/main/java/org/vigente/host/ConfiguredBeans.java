package org.vigente.host;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.workers.Roles;

/** The values that follow from the settings, for any bean to inject. */
final class ConfiguredBeans {
    private ConfiguredBeans() {}

    @Produces
    @Singleton
    static Roles roles(Config config) {
        return Roles.from(config);
    }

    @Produces
    @Singleton
    static KafkaSettings kafka(Config config) {
        return KafkaSettings.from(config);
    }
}
