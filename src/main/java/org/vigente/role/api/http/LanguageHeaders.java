package org.vigente.role.api.http;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Collection;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Tells readers and caches which language an answer is in. Tables are streamed, and are the same in every language. */
public final class LanguageHeaders {
    @ServerResponseFilter
    public void add(ContainerResponseContext response, HttpServerRequest request) {
        Object body = response.getEntity();
        boolean worded = body instanceof Record || body instanceof Collection;
        if (worded) {
            response.getHeaders()
                    .putSingle(HttpHeaders.CONTENT_LANGUAGE, Wording.of(request).tag());
        }
        if (response.getHeaders().containsKey(HttpHeaders.CONTENT_LANGUAGE)) {
            response.getHeaders().add(HttpHeaders.VARY, HttpHeaders.ACCEPT_LANGUAGE);
        }
    }
}
