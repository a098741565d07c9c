package org.vigente.store.schema;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;

/** Brings the database up to this release, and refuses one that a newer release has changed. */
@Singleton
public final class SchemaCheck {
    /** False for a process that lacks the owner's password, and leaves migrating to {@code vigente setup}. */
    public static final String MIGRATE_SETTING = "vigente.migrate";

    private static final int BEFORE_ANY_QUERY = 50;

    void check(@Observes @Priority(BEFORE_ANY_QUERY) StartupEvent unused, Flyway flyway, Config config) {
        MigrationInfoService history = flyway.info();
        for (MigrationInfo migration : history.all()) {
            if (migration.getState() == MigrationState.FUTURE_SUCCESS) {
                throw new IllegalStateException("The database comes from a newer release of Vigente: this one does not"
                        + " know its migration " + migration.getVersion() + " (" + migration.getDescription()
                        + "). Run the newer release, or restore a backup from before the upgrade.");
            }
        }
        if (config.getOptionalValue(MIGRATE_SETTING, Boolean.class).orElse(true)) {
            flyway.migrate();
        } else if (history.pending().length > 0) {
            throw new IllegalStateException("The database is not yet set up for this release. Run 'vigente setup'.");
        }
    }
}
