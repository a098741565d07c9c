package org.vigente.api;

import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Only what a version's number names may be cached. */
public final class Caching {
    static Response.ResponseBuilder forVersion(Response.ResponseBuilder response, String asked) {
        return asked.equals(Lookup.LATEST)
                ? response
                : response.header(HttpHeaders.CACHE_CONTROL, "private, max-age=31536000, immutable");
    }

    @ServerResponseFilter
    public void byDefault(ContainerResponseContext response) {
        if (!response.getHeaders().containsKey(HttpHeaders.CACHE_CONTROL)) {
            response.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }
}
