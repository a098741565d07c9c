package org.vigente.role.api.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.arc.Arc;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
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
        return Language.accepted(current == null ? null : current.request().getHeader("Accept-Language"));
    }

    @Override
    public void customize(ObjectMapper mapper) {
        mapper.registerModule(new MessageModule(this::language));
    }
}
