package org.vigente.role.api.access;

import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.Policies;

/** Holds every route to its {@link Allowed}, before its body is read. */
public final class RouteGuard {
    @ServerRequestFilter(priority = Priorities.AUTHORIZATION)
    public void check(ContainerRequestContext request, ResourceInfo route) {
        Allowed allowed = route.getResourceMethod().getAnnotation(Allowed.class);
        Role[] roles = allowed == null ? new Role[] {Role.ADMIN} : allowed.value();
        Caller caller = Caller.current();
        if (!caller.hasAny(roles)) {
            throw caller.refusal("This takes the role %s. %s has %s."
                    .formatted(
                            Arrays.stream(roles).map(Role::label).collect(Collectors.joining(" or ")),
                            caller.name(),
                            caller.roles().isEmpty() ? "none" : String.join(", ", caller.roles())));
        }
        String study = request.getUriInfo().getPathParameters().getFirst("study");
        if (study != null
                && !caller.seesAll()
                && Arrays.asList(roles).contains(Role.PUBLIC)
                && !Transactions.call(() -> Policies.isPublic(study))) {
            throw caller.notPublic();
        }
    }
}
