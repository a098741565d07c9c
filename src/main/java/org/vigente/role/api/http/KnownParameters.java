package org.vigente.role.api.http;

import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** Refuses a query parameter that its route does not declare: a misspelt filter must not return everything. */
public final class KnownParameters {
    @ServerRequestFilter
    public void check(ContainerRequestContext request, ResourceInfo route) {
        List<String> known = new ArrayList<>();
        for (Parameter parameter : route.getResourceMethod().getParameters()) {
            // A route that takes the whole query checks it itself.
            if (parameter.getType() == UriInfo.class) {
                return;
            }
            QueryParam declared = parameter.getAnnotation(QueryParam.class);
            if (declared != null) {
                known.add(declared.value());
            }
        }
        require(request.getUriInfo().getQueryParameters().keySet(), known);
    }

    public static void require(Collection<String> given, List<String> known) {
        for (String name : given) {
            if (!known.contains(name)) {
                throw BadInputException.of("api.no-parameter", name, known.isEmpty() ? Message.of("api.none") : known);
            }
        }
    }
}
