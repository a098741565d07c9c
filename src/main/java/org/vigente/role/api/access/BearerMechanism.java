package org.vigente.role.api.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.vigente.role.api.http.Problem;

/**
 * Gives Quarkus the identity that {@link Access} has found, so that it can enforce {@code @RolesAllowed}. The token is
 * checked there, earlier than Quarkus would, because the limits on a request depend on who makes it.
 */
@Singleton
final class BearerMechanism implements HttpAuthenticationMechanism {
    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext call, IdentityProviderManager unused) {
        return Uni.createFrom().item(Caller.of(call).toIdentity());
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext call) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", Problem.CHALLENGE));
    }

    /** Ahead of the OIDC extension's, whose roles would count without our prefix. */
    @Override
    public int getPriority() {
        return Integer.MAX_VALUE;
    }
}
