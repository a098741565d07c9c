package org.vigente.role.api.console;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.core.Digest;
import org.vigente.formats.write.html.ConsoleFiles;
import org.vigente.service.workers.Roles;

/** Serves the console's files to anybody. They hold no figures: the browser asks the API for those, with its token. */
@Singleton
final class ConsoleRoutes {
    /** Ahead of {@link Access}, which gets every request that is not for one of these files. */
    private static final int PRIORITY = 410;

    private static final String ROOT = "/console/";
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    private final boolean servesApi;
    private final Map<String, ConsoleAsset> files = new ConcurrentHashMap<>();

    private record ConsoleAsset(String content, String tag) {
        static ConsoleAsset of(String content) {
            byte[] digest = Digest.sha256().digest(content.getBytes(StandardCharsets.UTF_8));
            return new ConsoleAsset(content, '"' + HexFormat.of().formatHex(digest, 0, 12) + '"');
        }
    }

    ConsoleRoutes(Roles roles) {
        servesApi = roles.has(Roles.ProcessRole.API);
    }

    void register(@Observes Filters filters) {
        if (servesApi) {
            filters.register(this::answer, PRIORITY);
        }
    }

    private void answer(RoutingContext call) {
        String path = call.normalizedPath();
        HttpMethod method = call.request().method();
        if (!method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD)) {
            call.next();
        } else if (path.equals("/") || ROOT.equals(path + "/")) {
            // Relative, so that it also holds under a proxy's prefix.
            call.response().setStatusCode(302).putHeader("Location", "console/").end();
        } else if (path.startsWith(ROOT)) {
            String name = path.equals(ROOT) ? "index.html" : path.substring(ROOT.length());
            find(name).ifPresentOrElse(file -> send(call, name, file), call::next);
        } else {
            call.next();
        }
    }

    private Optional<ConsoleAsset> find(String name) {
        return Optional.ofNullable(files.computeIfAbsent(
                name, key -> ConsoleFiles.find(key).map(ConsoleAsset::of).orElse(null)));
    }

    private static void send(RoutingContext call, String name, ConsoleAsset file) {
        HttpServerResponse response = call.response()
                .putHeader("Content-Type", ConsoleFiles.mediaType(name))
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "no-referrer")
                .putHeader("Cache-Control", "no-cache")
                .putHeader("ETag", file.tag());
        if (file.tag().equals(call.request().getHeader("If-None-Match"))) {
            response.setStatusCode(304).end();
        } else {
            response.end(file.content());
        }
    }
}
