package org.vigente.role.api.inputs;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Limits;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.pipeline.Pipeline;

/** Takes events in. */
@Path(Links.API + "/events")
public class EventRoutes {

    private final Pipeline pipeline;
    private final SecurityIdentity identity;

    /** How many events are now durable. Intake may yet reject some. */
    public record Accepted(int accepted) {}

    EventRoutes(Pipeline pipeline, SecurityIdentity identity) {
        this.identity = identity;
        this.pipeline = pipeline;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @RolesAllowed(Role.SENDER)
    @Operation(summary = "Accepts one CloudEvent, structured or binary, or a batch. Answers once they are durable.")
    public Accepted accept(@Context HttpHeaders headers, InputStream in) throws IOException {
        byte[] body = in.readNBytes(Limits.MOST_BATCH_BYTES + 1);
        if (body.length > Limits.MOST_BATCH_BYTES) {
            throw Problem.exception(413, Limits.BATCH_TOO_LARGE);
        }
        List<byte[]> events = HttpBinding.events(headers.getRequestHeaders(), body);
        Caller caller = Caller.of(identity);
        // Only a grant for every source covers the empty name, and then nothing need be parsed.
        if (!caller.sends("")) {
            events.forEach(event -> EventBodies.sources(event).forEach(caller::requireSends));
        }
        pipeline.forward(events);
        return new Accepted(events.size());
    }
}
