package org.vigente.role.api.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.vigente.engine.core.Message;
import org.vigente.role.api.http.Problem;
import org.vigente.service.access.Actor;

/**
 * Who makes a request.
 *
 * @param name as it is recorded: {@code admin}, {@code token:NAME} or {@code oidc:NAME}; empty with no token
 * @param roles as granted: a role's label, or {@code sender:SOURCE}
 */
public record Caller(String name, List<String> roles) implements Actor {
    static final Caller ANONYMOUS = new Caller("", List.of());
    static final Caller ADMIN = new Caller(Role.ADMIN, List.of(Role.ADMIN));
    static final String SENDER_OF = Role.SENDER + ":";
    static final Message NO_TOKEN = Message.of("api.no-token");

    public static Caller of(SecurityIdentity identity) {
        return identity.isAnonymous()
                ? ANONYMOUS
                : Objects.requireNonNull(identity.getAttribute(Caller.class.getName()));
    }

    /** Holds every role that the grants amount to, so that no route need name the administrator. */
    SecurityIdentity toIdentity() {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(() -> name)
                .setAnonymous(equals(ANONYMOUS))
                .addRoles(Role.ALL.stream().filter(this::hasAny).collect(Collectors.toSet()))
                .addAttribute(Caller.class.getName(), this)
                .build();
    }

    static Caller of(RoutingContext call) {
        return Objects.requireNonNullElse(call.get(Caller.class.getName()), ANONYMOUS);
    }

    void attachTo(RoutingContext call) {
        call.put(Caller.class.getName(), this);
    }

    public boolean hasAny(String... wanted) {
        return roles.contains(Role.ADMIN) || Arrays.stream(wanted).anyMatch(this::holds);
    }

    @Override
    public boolean releases() {
        return hasAny(Role.RELEASER);
    }

    @Override
    public boolean seesAll() {
        return hasAny(Role.ANALYST, Role.RELEASER, Role.AUDITOR);
    }

    @Override
    public boolean sends(String source) {
        return hasAny(Role.ADMIN)
                || roles.contains(Role.SENDER)
                || (!source.isEmpty() && roles.contains(SENDER_OF + source));
    }

    public void requireSends(String source) {
        if (!sends(source)) {
            throw refusal(Message.of("api.not-its-source", name, roles));
        }
    }

    /** 401 with no token, and otherwise 403. */
    public WebApplicationException refusal(Message why) {
        return equals(ANONYMOUS) ? Problem.exception(401, NO_TOKEN) : Problem.exception(403, why);
    }

    /** The same whether or not the thing exists. */
    public WebApplicationException notPublic() {
        return refusal(Message.of("api.not-public"));
    }

    private boolean holds(String role) {
        return roles.contains(role)
                || (role.equals(Role.SENDER) && roles.stream().anyMatch(grant -> grant.startsWith(SENDER_OF)));
    }
}
