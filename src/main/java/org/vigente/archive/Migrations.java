package org.vigente.archive;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Adds the Java migrations, which Flyway would otherwise look for only beside the SQL ones. */
@Singleton
final class Migrations implements FlywayConfigurationCustomizer {
    @Override
    public void customize(FluentConfiguration configuration) {
        configuration.javaMigrations(new AnalystViews());
    }
}
