package org.vigente.role.api.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.OIDCException;
import io.quarkus.oidc.TenantIdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpClosedException;
import jakarta.inject.Singleton;
import jakarta.json.JsonString;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jboss.logging.Logger;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Message;
import org.vigente.service.RefusalReason;
import org.vigente.service.workers.Causes;

/** Has the OIDC provider's access tokens checked, and reads our roles from them. */
@Singleton
final class ProviderTokens {
    private static final Logger LOG = Logger.getLogger(ProviderTokens.class);
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final List<Class<? extends Throwable>> NO_ANSWER = List.of(
            SocketException.class,
            UnknownHostException.class,
            SSLException.class,
            HttpClosedException.class,
            TimeoutException.class,
            io.smallrye.mutiny.TimeoutException.class);

    private final TenantIdentityProvider provider;
    private final boolean enabled;
    private final String prefix;

    /** Where Keycloak puts roles. Quarkus looks there only if the token has no claim {@code groups}. */
    private final List<List<String>> keycloakClaims;

    ProviderTokens(TenantIdentityProvider provider, VigenteConfig vigente, Config quarkus) {
        this.provider = provider;
        enabled = quarkus.getValue("quarkus.oidc.tenant-enabled", Boolean.class);
        prefix = vigente.oidcRolePrefix().orElse("");
        String client =
                quarkus.getOptionalValue("quarkus.oidc.client-id", String.class).orElse("");
        keycloakClaims = quarkus.getOptionalValue("quarkus.oidc.roles.role-claim-path", String.class)
                        .isPresent()
                ? List.of()
                : List.of(List.of("realm_access", "roles"), List.of("resource_access", client, "roles"));
    }

    /**
     * Blocks. Empty for a token that the provider did not issue.
     *
     * @throws RefusedException if the provider does not answer, or did issue the token but it will not do here
     */
    Optional<Caller> find(String token) {
        if (!enabled) {
            return Optional.empty();
        }
        try {
            return Optional.of(callerOf(provider.authenticate(new AccessTokenCredential(token))
                    .await()
                    .atMost(PATIENCE)));
        } catch (RuntimeException failure) {
            if (isOutage(failure)) {
                LOG.warnf("The identity provider did not answer: %s", Causes.root(failure));
                throw RefusalReason.UNAVAILABLE.because(Message.of("api.provider-silent"));
            }
            LOG.debug("The identity provider did not vouch for a token", failure);
            Optional<Message> fault =
                    Causes.first(failure, InvalidJwtException.class).flatMap(ProviderTokens::faultOf);
            if (fault.isPresent()) {
                throw RefusalReason.UNIDENTIFIED.because(fault.get());
            }
            return Optional.empty();
        }
    }

    /** An {@code OIDCException} that is no verdict on the token says that the provider's keys could not be fetched. */
    private static boolean isOutage(Throwable failure) {
        return NO_ANSWER.stream().anyMatch(type -> Causes.first(failure, type).isPresent())
                || failure instanceof OIDCException;
    }

    private static Optional<Message> faultOf(InvalidJwtException invalid) {
        if (invalid.hasErrorCode(ErrorCodes.AUDIENCE_INVALID) || invalid.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
            return Optional.of(Message.of("api.token-audience"));
        }
        if (invalid.hasErrorCode(ErrorCodes.ISSUER_INVALID)) {
            return Optional.of(Message.of("api.token-issuer"));
        }
        return invalid.hasExpired() ? Optional.of(Message.of("api.token-expired")) : Optional.empty();
    }

    /** Only roles with the prefix count, so that the "admin" of another application is nobody here. */
    private Caller callerOf(SecurityIdentity identity) {
        Set<String> roles = new TreeSet<>(identity.getRoles());
        if (identity.getPrincipal() instanceof JsonWebToken token) {
            for (List<String> path : keycloakClaims) {
                Object claim = token.getClaim(path.get(0));
                for (String name : path.subList(1, path.size())) {
                    claim = claim instanceof Map<?, ?> members ? members.get(name) : null;
                }
                if (claim instanceof List<?> listed) {
                    listed.forEach(
                            role -> roles.add(role instanceof JsonString text ? text.getString() : role.toString()));
                }
            }
        }
        return new Caller(
                "oidc:" + identity.getPrincipal().getName(),
                roles.stream()
                        .filter(role -> role.startsWith(prefix))
                        .map(role -> role.substring(prefix.length()))
                        .toList());
    }
}
