package org.vigente.role.api.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.persistence.PersistenceException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.Arrays;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.core.multipart.MultiPartParserDefinition;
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
        return Problem.of(mistake).toResponse();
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
    public Response failed(Throwable failure, RoutingContext call) {
        // Quarkus gives neither case an exception of its own. It sets the status of a body that it cuts off.
        if (call.response().getStatusCode() == 413) {
            return Problem.of(413, Message.of("api.body-past-limit")).toResponse();
        }
        if (failure instanceof IOException && isFromTheFormParser(failure)) {
            return Problem.of(400, Message.of("api.broken-form")).toResponse();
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

    /** Raised by the parser itself, and not by the disk that it writes the parts to. */
    private static boolean isFromTheFormParser(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .limit(1)
                .anyMatch(origin -> origin.getClassName().startsWith(MultiPartParserDefinition.class.getName()));
    }
}
