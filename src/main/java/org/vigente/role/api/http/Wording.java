package org.vigente.role.api.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.arc.Arc;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import org.vigente.engine.core.Language;
import org.vigente.formats.json.MessageModule;

/** Words the messages in each answer in the language that its request accepts. */
@Singleton
public class Wording implements ObjectMapperCustomizer {
    private final CurrentVertxRequest request;

    Wording(CurrentVertxRequest request) {
        this.request = request;
    }

    /** English outside a request. */
    public Language language() {
        RoutingContext current = Arc.container().requestContext().isActive() ? request.getCurrent() : null;
        return current == null ? Language.ENGLISH : of(current.request());
    }

    public static Language of(HttpServerRequest request) {
        return Language.accepted(request.getHeader(HttpHeaders.ACCEPT_LANGUAGE));
    }

    @Override
    public void customize(ObjectMapper mapper) {
        mapper.registerModule(new MessageModule(this::language));
    }
}
