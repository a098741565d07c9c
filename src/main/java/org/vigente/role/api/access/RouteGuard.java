package org.vigente.role.api.access;

import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vigente.engine.core.Message;
import org.vigente.role.api.http.Problem;

/** Completes what Quarkus enforces from {@code @RolesAllowed} and {@code @PermitAll}, and words its refusals. */
public final class RouteGuard {
    private final Standings standings = new Standings();

    /** A rule counts on a method only, so that a route added to a class is closed until it is marked. */
    @ServerRequestFilter(priority = Priorities.AUTHORIZATION)
    public void check(ContainerRequestContext request, ResourceInfo route, RoutingContext call) {
        String study = request.getUriInfo().getPathParameters().getFirst("study");
        require(route.getResourceMethod(), Caller.of(call), () -> study == null || standings.attachTo(call, study));
    }

    @ServerExceptionMapper
    public Response unidentified(UnauthorizedException unused) {
        return Problem.of(401, Caller.NO_TOKEN).toResponse();
    }

    @ServerExceptionMapper
    public Response forbidden(ForbiddenException unused, ResourceInfo route, RoutingContext call) {
        RolesAllowed rule = route.getResourceMethod().getAnnotation(RolesAllowed.class);
        Caller caller = Caller.of(call);
        return caller.refusal(rule == null ? Message.of("api.no-rule") : lacks(caller, rule.value()))
                .getResponse();
    }

    /** A route that permits all still shows the public nothing of a study that is not public. */
    static void require(Method route, Caller caller, BooleanSupplier isPublic) {
        if (route.isAnnotationPresent(PermitAll.class)) {
            if (!caller.seesAll() && !isPublic.getAsBoolean()) {
                throw caller.notPublic();
            }
        } else if (!route.isAnnotationPresent(RolesAllowed.class)) {
            throw caller.refusal(Message.of("api.no-rule"));
        }
    }

    private static Message lacks(Caller caller, String[] roles) {
        Message wanted = Arrays.stream(roles)
                .map(Message::verbatim)
                .reduce((first, next) -> Message.of("api.either", first, next))
                .orElseThrow();
        return Message.of(
                "api.takes-role",
                wanted,
                caller.name(),
                caller.roles().isEmpty() ? Message.of("api.none") : caller.roles());
    }
}
