package org.vigente.api;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.json.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Roles;
import org.vigente.observation.Digest;

/** The one place that decides who may call what. It runs before any body is read, and is closed by default. */
@Singleton
final class Access {
    private static final int PRIORITY = 400;
    private static final String SCHEME = "Bearer ";

    private final boolean servesApi;
    private final Optional<byte[]> tokenHash;

    Access(Config config) {
        servesApi = Roles.from(config).has(Roles.Role.API);
        tokenHash = config.getOptionalValue("vigente.token", String.class)
                .filter(token -> !token.isBlank())
                .map(Access::hash);
    }

    void register(@Observes Filters filters) {
        if (servesApi && tokenHash.isEmpty()) {
            throw new IllegalStateException("The api role needs a token. Set VIGENTE_TOKEN.");
        }
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext call) {
        String path = call.normalizedPath();
        call.response().putHeader("X-Content-Type-Options", "nosniff");
        if (isUnder(path, "/q/health") || (servesApi && path.equals("/q/openapi"))) {
            call.next();
        } else if (!servesApi && !isUnder(path, "/q/metrics")) {
            refuse(call, 404, "This process does not run the api role.");
        } else if (!hasToken(call.request().getHeader("Authorization"))) {
            call.response().putHeader("WWW-Authenticate", "Bearer realm=\"vigente\"");
            refuse(call, 401, "The token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'.");
        } else {
            call.next();
        }
    }

    /** Compares hashes, so that the time taken tells nothing of the token, not even its length. */
    private boolean hasToken(@Nullable String header) {
        return header != null
                && tokenHash.isPresent()
                && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(tokenHash.get(), hash(header.substring(SCHEME.length())));
    }

    private static byte[] hash(String token) {
        return Digest.sha256().digest(token.strip().getBytes(StandardCharsets.UTF_8));
    }

    private static boolean isUnder(String path, String root) {
        return path.equals(root) || path.startsWith(root + "/");
    }

    private static void refuse(RoutingContext call, int status, String detail) {
        // The body is discarded rather than left unread, so that a client in mid-upload still gets the answer.
        call.request().resume();
        call.response()
                .setStatusCode(status)
                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                .end(Json.encode(Problem.of(status, detail)));
    }
}
