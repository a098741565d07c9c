package org.vigente.role.api.http;

import jakarta.persistence.PersistenceException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.vigente.engine.core.BadInputException;
import org.vigente.service.workers.Causes;
import org.vigente.store.versions.DroppedResults;

/** Turns every failure of a route into a problem. */
public final class ProblemMapper {
    private static final Logger LOG = Logger.getLogger(ProblemMapper.class);

    @ServerExceptionMapper
    public Response badInput(BadInputException mistake) {
        return Problem.of(400, mistake.getMessage()).toResponse();
    }

    @ServerExceptionMapper
    public Response lost(DroppedResults.LostException loss) {
        return Problem.of(410, String.valueOf(loss.getMessage())).toResponse();
    }

    @ServerExceptionMapper
    public Response refused(WebApplicationException refusal) {
        Response response = refusal.getResponse();
        if (response.getEntity() instanceof Problem) {
            return response;
        }
        String detail = switch (response.getStatus()) {
            case 404 -> "There is no such route. /q/openapi lists the routes.";
            case 405 -> "The route does not take this method. /q/openapi lists the routes.";
            case 406 -> "The route cannot answer in the media type of the Accept header.";
            case 415 -> "The route does not take a body of this Content-Type. Files go as multipart/form-data.";
            default -> "The request could not be read.";
        };
        return Problem.of(response.getStatus(), detail).toResponse();
    }

    @ServerExceptionMapper
    public Response failed(Throwable failure) {
        // Quarkus gives a malformed form no exception of its own.
        if (failure instanceof IOException
                && String.valueOf(failure.getMessage()).contains("multipart")) {
            return Problem.of(400, "The body is not a whole multipart/form-data form.")
                    .toResponse();
        }
        if (Causes.root(failure).contains("Request too large")) {
            return Problem.of(413, "The body is past this route's limit.").toResponse();
        }
        LOG.error("A request failed", failure);
        if (failure instanceof KafkaException) {
            return Problem.of(503, "Kafka did not answer. It is safe to repeat the request.")
                    .toResponse();
        }
        if (failure instanceof PersistenceException) {
            return Problem.of(503, "The database did not answer, or refused. It is safe to repeat the request.")
                    .toResponse();
        }
        return Problem.of(500, "The server failed. Its log has the cause.").toResponse();
    }
}
