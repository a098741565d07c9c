package org.vigente.role.api.http;

import jakarta.persistence.PersistenceException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.service.RefusedException;
import org.vigente.service.runs.NotReproducedException;
import org.vigente.service.workers.Causes;
import org.vigente.store.database.ConnectionShare;

/** Turns every failure of a route into a problem. */
public final class ProblemMapper {
    private static final Logger LOG = Logger.getLogger(ProblemMapper.class);

    @ServerExceptionMapper
    public Response badInput(BadInputException mistake) {
        return Problem.of(400, mistake.message()).offering(mistake.choices()).toResponse();
    }

    @ServerExceptionMapper
    public Response lost(NotReproducedException loss) {
        return Problem.of(410, Causes.worded(loss)).toResponse();
    }

    @ServerExceptionMapper
    public Response crowded(ConnectionShare.ExhaustedException unused) {
        return Problem.of(429, Message.of("load.no-connection")).toResponse();
    }

    @ServerExceptionMapper
    public Response notGranted(RefusedException refusal) {
        int status = switch (refusal.reason()) {
            case UNIDENTIFIED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case GONE -> 410;
            case BUSY -> 429;
            case UNAVAILABLE -> 503;
            case TIMED_OUT -> 504;
        };
        return Problem.of(status, refusal.message()).toResponse();
    }

    @ServerExceptionMapper
    public Response refused(WebApplicationException refusal) {
        Response response = refusal.getResponse();
        if (response.getEntity() instanceof Problem) {
            return response;
        }
        Message detail = switch (response.getStatus()) {
            case 404 -> Message.of("api.no-route");
            case 405 -> Message.of("api.wrong-method");
            case 406 -> Message.of("api.wrong-accept");
            case 415 -> Message.of("api.wrong-content-type");
            default -> Message.of("api.unreadable");
        };
        return Problem.of(response.getStatus(), detail).toResponse();
    }

    @ServerExceptionMapper
    public Response failed(Throwable failure) {
        // Quarkus gives a malformed form no exception of its own.
        if (failure instanceof IOException
                && String.valueOf(failure.getMessage()).contains("multipart")) {
            return Problem.of(400, Message.of("api.broken-form")).toResponse();
        }
        if (Causes.root(failure).contains("Request too large")) {
            return Problem.of(413, Message.of("api.body-past-limit")).toResponse();
        }
        LOG.error("A request failed", failure);
        if (failure instanceof KafkaException) {
            return Problem.of(503, Message.of("api.kafka-silent")).toResponse();
        }
        if (failure instanceof PersistenceException) {
            return Problem.of(503, Message.of("api.database-failed")).toResponse();
        }
        return Problem.of(500, Message.of("api.failed")).toResponse();
    }
}
