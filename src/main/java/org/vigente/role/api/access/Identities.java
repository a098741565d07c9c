package org.vigente.role.api.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.TenantIdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.vigente.engine.core.Digest;
import org.vigente.store.access.Tokens;
import org.vigente.store.database.Transactions;

/** Says whose a bearer token is: the administrator's, a named one, or one from the identity provider. */
@Singleton
public final class Identities {
    private static final Logger LOG = Logger.getLogger(Identities.class);
    private static final String NAMED = "vgt_";
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Optional<Digest> adminHash;
    private final Optional<TenantIdentityProvider> provider;
    private final String rolePrefix;

    Identities(Config config, TenantIdentityProvider oidc) {
        adminHash = config.getOptionalValue("vigente.token", String.class)
                .filter(token -> !token.isBlank())
                .map(Identities::hash);
        provider = Optional.of(oidc).filter(unused -> config.getValue("quarkus.oidc.tenant-enabled", Boolean.class));
        rolePrefix = Objects.requireNonNullElse(
                config.getConfigValue("vigente.oidc.role-prefix").getValue(), "vigente-");
    }

    static String newSecret() {
        var bits = new byte[32];
        RANDOM.nextBytes(bits);
        return NAMED + Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }

    /** Whether it has the form of what {@code token add} prints. */
    public static boolean isNamed(String token) {
        return token.strip().matches(NAMED + "[-\\w]{43}");
    }

    static Digest hash(String token) {
        return Digest.of(token.strip().getBytes(StandardCharsets.UTF_8));
    }

    boolean hasAdmin() {
        return adminHash.isPresent();
    }

    /** Compares hashes, so that the time taken tells nothing of the token, not even its length. */
    boolean isAdmin(String token) {
        return adminHash.isPresent()
                && MessageDigest.isEqual(adminHash.get().bytes(), hash(token).bytes());
    }

    /** Blocks, on the database or the provider. */
    Optional<Caller> find(String token) {
        if (token.startsWith(NAMED)) {
            return Transactions.call(() -> Tokens.withHash(hash(token)))
                    .map(known -> new Caller("token:" + known.name(), known.roles()));
        }
        try {
            return provider.map(oidc -> oidc.authenticate(new AccessTokenCredential(token))
                            .await()
                            .atMost(PATIENCE))
                    .map(this::callerOf);
        } catch (RuntimeException refused) {
            LOG.debug("The identity provider did not vouch for a token", refused);
            return Optional.empty();
        }
    }

    /** Only roles with the prefix count, so that the "admin" of another application is nobody here. */
    private Caller callerOf(SecurityIdentity identity) {
        return new Caller(
                "oidc:" + identity.getPrincipal().getName(),
                identity.getRoles().stream()
                        .filter(role -> role.startsWith(rolePrefix))
                        .map(role -> role.substring(rolePrefix.length()))
                        .sorted()
                        .toList());
    }
}
