package org.vigente.role.api.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.Problem;
import org.vigente.service.RefusalReason;
import org.vigente.service.RefusedException;
import org.vigente.service.workers.Roles;

/**
 * Learns who calls, before any body is read, and guards all that is not a route: health, metrics and the console's
 * files. Each route has a rule of its own.
 */
@Singleton
final class Access {
    private static final Logger LOG = Logger.getLogger(Access.class);
    private static final int PRIORITY = 400;
    private static final String SCHEME = "Bearer ";
    private static final List<String> OPEN_FILES = List.of("/", "/favicon.ico", "/q/openapi");

    private final boolean servesApi;
    private final Identities identities;

    Access(Roles roles, Identities identities) {
        this.servesApi = roles.has(Roles.ProcessRole.API);
        this.identities = identities;
    }

    void register(@Observes Filters filters) {
        if (servesApi && !identities.hasAdmin()) {
            throw BadInputException.of("server.needs-token");
        }
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext call) {
        String path = call.normalizedPath();
        String header = call.request().getHeader("Authorization");
        call.response().putHeader("X-Content-Type-Options", "nosniff");
        if (isUnder(path, "/q/health") || (servesApi && (OPEN_FILES.contains(path) || isUnder(path, "/console")))) {
            call.next();
        } else if (!servesApi && !isUnder(path, "/q/metrics")) {
            Problem.send(call, 404, Message.of("api.not-the-api"));
        } else if (header == null) {
            admit(call, Caller.ANONYMOUS);
        } else if (header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            identify(call, header.substring(SCHEME.length()).strip());
        } else {
            Problem.send(call, 401, Caller.NO_TOKEN);
        }
    }

    /** A wrong token is refused even where none is needed, so that nobody takes the public's view for the full one. */
    private void identify(RoutingContext call, String token) {
        if (identities.isAdmin(token)) {
            admit(call, Caller.ADMIN);
            return;
        }
        call.vertx().executeBlocking(() -> identities.find(token), false).onComplete(found -> {
            if (found.cause() instanceof RefusedException refused) {
                (refused.reason() == RefusalReason.UNAVAILABLE
                                ? Problem.of(503, refused.message())
                                : Problem.of(401, refused.message()).ofType(Problem.UNFIT_TOKEN))
                        .sendTo(call);
            } else if (found.failed()) {
                LOG.error("A token could not be looked up", found.cause());
                Problem.send(call, 503, Message.of("api.token-lookup-failed"));
            } else if (found.result().isPresent()) {
                admit(call, found.result().get());
            } else {
                Problem.send(call, 401, Caller.NO_TOKEN);
            }
        });
    }

    private static void admit(RoutingContext call, Caller caller) {
        String path = call.normalizedPath();
        if (isUnder(path, Links.API) || (isUnder(path, "/q/metrics") ? caller.seesAll() : caller.hasAny(Role.ADMIN))) {
            caller.attachTo(call);
            call.next();
        } else if (caller.equals(Caller.ANONYMOUS)) {
            Problem.send(call, 401, Caller.NO_TOKEN);
        } else {
            Problem.send(call, 403, Message.of("api.roles-fall-short"));
        }
    }

    private static boolean isUnder(String path, String root) {
        return path.equals(root) || path.startsWith(root + "/");
    }
}
