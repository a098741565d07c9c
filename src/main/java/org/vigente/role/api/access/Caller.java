package org.vigente.role.api.access;

import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vigente.role.api.http.Problem;

/**
 * Who makes a request.
 *
 * @param name as it is recorded: {@code admin}, {@code token:NAME} or {@code oidc:NAME}; empty with no token
 * @param roles as granted: a role's label, or {@code sender:SOURCE}
 */
public record Caller(String name, List<String> roles) {
    static final Caller ANONYMOUS = new Caller("", List.of());
    static final Caller ADMIN = new Caller(Role.ADMIN.label(), List.of(Role.ADMIN.label()));
    static final String SENDER_OF = Role.SENDER.label() + ":";
    static final String NO_TOKEN = "The token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'.";

    /** The caller of the request that this thread is answering. */
    public static Caller current() {
        return of(Arc.container().instance(CurrentVertxRequest.class).get().getCurrent());
    }

    static Caller of(RoutingContext call) {
        return Objects.requireNonNullElse(call.get(Caller.class.getName()), ANONYMOUS);
    }

    void attachTo(RoutingContext call) {
        call.put(Caller.class.getName(), this);
    }

    public boolean hasAny(Role... wanted) {
        return roles.contains(Role.ADMIN.label()) || Arrays.stream(wanted).anyMatch(this::holds);
    }

    /** Whether it may see what is not released, and small counts. */
    public boolean seesAll() {
        return hasAny(Role.ANALYST, Role.RELEASER, Role.AUDITOR);
    }

    public boolean sends(String source) {
        return hasAny()
                || roles.contains(Role.SENDER.label())
                || (!source.isEmpty() && roles.contains(SENDER_OF + source));
    }

    public void requireSends(String source) {
        if (!sends(source)) {
            throw refusal("%s may not send for this source. Its roles are: %s. Nothing was accepted."
                    .formatted(name, String.join(", ", roles)));
        }
    }

    /** 401 with no token, and otherwise 403. */
    public WebApplicationException refusal(String why) {
        return equals(ANONYMOUS) ? Problem.exception(401, NO_TOKEN) : Problem.exception(403, why);
    }

    /** The same whether or not the thing exists. */
    public WebApplicationException notPublic() {
        return refusal("This is not public. It takes the role analyst, releaser or auditor.");
    }

    private boolean holds(Role role) {
        return role == Role.PUBLIC
                || roles.contains(role.label())
                || (role == Role.SENDER && roles.stream().anyMatch(grant -> grant.startsWith(SENDER_OF)));
    }
}
