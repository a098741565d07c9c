package org.vigente.role.api.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.engine.core.Message;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.pipeline.Pipeline;
import org.vigente.service.audit.LiveCounts;
import org.vigente.service.workers.Causes;

/** Rebuilds the counts of events from the ledger. */
@Path(Links.API + "/counts/rebuild")
@Produces(MediaType.APPLICATION_JSON)
public class RebuildRoutes {
    private final Pipeline pipeline;
    private final KafkaSettings kafka;

    RebuildRoutes(Pipeline pipeline, KafkaSettings kafka) {
        this.pipeline = pipeline;
        this.kafka = kafka;
    }

    @POST
    @RolesAllowed(Role.ADMIN)
    @Operation(summary = "Counts the ledger again, and puts the result in place of the counts of events.")
    public synchronized LiveCounts.Rebuilt rebuild() {
        try {
            LiveCounts.Rebuilt rebuilt = LiveCounts.rebuild(kafka);
            pipeline.announce("events");
            return rebuilt;
        } catch (IllegalStateException shorter) {
            throw Problem.exception(409, Message.of("api.ledger-shorter", Causes.worded(shorter)));
        }
    }
}
