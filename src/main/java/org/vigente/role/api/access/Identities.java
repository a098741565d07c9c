package org.vigente.role.api.access;

import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Optional;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Digest;
import org.vigente.service.access.NamedTokens;

/** Says whose a bearer token is: the administrator's, a named one, or one from the identity provider. */
@Singleton
final class Identities {
    private final Optional<Digest> adminHash;
    private final NamedTokens named;
    private final ProviderTokens provider;

    Identities(VigenteConfig config, NamedTokens named, ProviderTokens provider) {
        this.adminHash = config.token().filter(token -> !token.isBlank()).map(NamedTokens::hash);
        this.named = named;
        this.provider = provider;
    }

    boolean hasAdmin() {
        return adminHash.isPresent();
    }

    /** Compares hashes, so that the time taken tells nothing of the token, not even its length. */
    boolean isAdmin(String token) {
        return adminHash.isPresent()
                && MessageDigest.isEqual(
                        adminHash.get().bytes(), NamedTokens.hash(token).bytes());
    }

    /** Blocks, on the database or the provider. */
    Optional<Caller> find(String token) {
        return NamedTokens.isNamed(token)
                ? named.withSecret(token).map(known -> new Caller("token:" + known.name(), known.roles()))
                : provider.find(token);
    }
}
