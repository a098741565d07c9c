package org.vigente.role.api.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import org.vigente.config.VigenteConfig;
import org.vigente.messaging.Links;

/** Lets pages from the listed origins call the api from a browser (CORS). No cookie is involved: they send a token. */
@Singleton
final class CrossOrigin {
    /** Ahead of access and limits, unlike Quarkus's own filter, so that a page can read their refusals too. */
    private static final int PRIORITY = 600;

    private static final String EXPOSED =
            "ETag, Link, Retry-After, Content-Disposition, Vigente-Version, Vigente-Annex-Digest";

    private final List<String> origins;

    CrossOrigin(VigenteConfig config) {
        origins = config.corsOrigins().orElse(List.of()).stream()
                .map(origin -> origin.strip().replaceFirst("/$", "").toLowerCase(Locale.ROOT))
                .toList();
    }

    void register(@Observes Filters filters) {
        if (!origins.isEmpty()) {
            filters.register(this::answer, PRIORITY);
        }
    }

    private void answer(RoutingContext call) {
        if (!call.normalizedPath().startsWith(Links.API + "/")) {
            call.next();
            return;
        }
        HttpServerResponse response = call.response();
        call.addHeadersEndHandler(unused -> response.headers().add("Vary", "Origin"));
        String origin = call.request().getHeader("Origin");
        boolean allowed = origin != null && (origins.contains("*") || origins.contains(origin));
        if (allowed) {
            response.putHeader("Access-Control-Allow-Origin", origins.contains("*") ? "*" : origin)
                    .putHeader("Access-Control-Expose-Headers", EXPOSED);
        }
        if (allowed && call.request().method().equals(HttpMethod.OPTIONS)) {
            response.putHeader("Access-Control-Allow-Methods", "GET, POST, DELETE")
                    .putHeader("Access-Control-Allow-Headers", "Authorization, *")
                    .putHeader("Access-Control-Max-Age", "3600")
                    .setStatusCode(204)
                    .end();
        } else {
            call.next();
        }
    }
}
