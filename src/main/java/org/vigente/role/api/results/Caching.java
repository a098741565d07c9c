package org.vigente.role.api.results;

import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.vigente.role.api.access.Caller;

/** Only what a version's number names may be reused without asking, and not the public's view, which can be withdrawn. */
public final class Caching {
    static Response.ResponseBuilder forVersion(Response.ResponseBuilder response, String asked, Caller caller) {
        return !asked.matches("\\d+") || !caller.seesAll()
                ? response
                : response.header(HttpHeaders.CACHE_CONTROL, "private, max-age=31536000, immutable")
                        .header(HttpHeaders.VARY, HttpHeaders.AUTHORIZATION);
    }

    @ServerResponseFilter
    public void byDefault(ContainerResponseContext response) {
        if (!response.getHeaders().containsKey(HttpHeaders.CACHE_CONTROL)) {
            response.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }
}
