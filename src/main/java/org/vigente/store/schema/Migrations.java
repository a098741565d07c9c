package org.vigente.store.schema;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Adds the Java migrations, which Flyway would otherwise look for only beside the SQL ones, and the grants. */
@Singleton
final class Migrations implements FlywayConfigurationCustomizer {
    @Override
    public void customize(FluentConfiguration configuration) {
        configuration.javaMigrations(new AnalystViews());
        ConfigProvider.getConfig()
                .getOptionalValue("quarkus.datasource.username", String.class)
                .ifPresent(role -> configuration.callbacks(new Grants(role)));
    }
}
