package org.vigente.store.schema;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;

/** Brings the database up to this release, and refuses one that a newer release has changed. */
@Singleton
public final class SchemaCheck {
    private static final int BEFORE_ANY_QUERY = 50;

    void check(@Observes @Priority(BEFORE_ANY_QUERY) StartupEvent unused, Flyway flyway, VigenteConfig config) {
        MigrationInfoService history = flyway.info();
        for (MigrationInfo migration : history.all()) {
            if (migration.getState() == MigrationState.FUTURE_SUCCESS) {
                throw BadInputException.of("server.newer-database", migration.getVersion(), migration.getDescription());
            }
        }
        if (config.migrates()) {
            flyway.migrate();
        } else if (history.pending().length > 0) {
            throw BadInputException.of("server.not-set-up");
        }
    }
}
