package org.vigente.role.api.inputs;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Allowed;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Limits;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.pipeline.Pipeline;

/** Takes events in. */
@Path(Links.API + "/events")
public class EventRoutes {
    private static final String ATTRIBUTE = "ce-";

    private final Pipeline pipeline;

    /** How many events are now durable. Intake may yet reject some. */
    public record Accepted(int accepted) {}

    EventRoutes(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Allowed(Role.SENDER)
    @Operation(summary = "Accepts one CloudEvent, structured or binary, or a batch. Answers once they are durable.")
    public Accepted accept(@Context HttpHeaders headers, InputStream in) throws IOException {
        byte[] body = in.readNBytes(Limits.MOST_BATCH_BYTES + 1);
        if (body.length > Limits.MOST_BATCH_BYTES) {
            throw Problem.exception(413, Limits.BATCH_TOO_LARGE);
        }
        Map<String, String> attributes = new TreeMap<>();
        headers.getRequestHeaders().forEach((name, values) -> {
            String header = name.toLowerCase(Locale.ROOT);
            if (header.startsWith(ATTRIBUTE)) {
                attributes.put(header.substring(ATTRIBUTE.length()), Uploads.percentDecoded(values.get(0)));
            }
        });
        List<byte[]> events =
                attributes.isEmpty() ? EventBodies.structured(body) : List.of(EventBodies.binary(attributes, body));
        Caller caller = Caller.current();
        // Only a grant for every source covers the empty name, and then nothing need be parsed.
        if (!caller.sends("")) {
            events.forEach(event -> EventBodies.sources(event).forEach(caller::requireSends));
        }
        pipeline.forward(events);
        return new Accepted(events.size());
    }
}
