package org.vigente.role.api.audit;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Allowed;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.pipeline.Pipeline;
import org.vigente.service.audit.LiveCounts;

/** Rebuilds the counts of events from the ledger. */
@Path(Links.API + "/counts/rebuild")
@Produces(MediaType.APPLICATION_JSON)
public class RebuildRoutes {
    private final Pipeline pipeline;
    private final KafkaSettings kafka;

    RebuildRoutes(Pipeline pipeline, Config config) {
        this.pipeline = pipeline;
        this.kafka = KafkaSettings.from(config);
    }

    @POST
    @Allowed(Role.ADMIN)
    @Operation(summary = "Counts the ledger again, and puts the result in place of the counts of events.")
    public synchronized LiveCounts.Rebuilt rebuild() {
        try {
            LiveCounts.Rebuilt rebuilt = LiveCounts.rebuild(kafka);
            pipeline.announce("events");
            return rebuilt;
        } catch (IllegalStateException shorter) {
            throw Problem.exception(
                    409, "The ledger does not hold all that was counted: " + shorter.getMessage() + ".");
        }
    }
}
