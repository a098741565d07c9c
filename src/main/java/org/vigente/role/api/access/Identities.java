package org.vigente.role.api.access;

import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Digest;
import org.vigente.store.access.Tokens;
import org.vigente.store.database.Transactions;

/** Says whose a bearer token is: the administrator's, a named one, or one from the identity provider. */
@Singleton
public final class Identities {

    private static final String NAMED = "vgt_";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Optional<Digest> adminHash;
    private final ProviderTokens provider;

    Identities(VigenteConfig config, ProviderTokens provider) {
        this.adminHash = config.token().filter(token -> !token.isBlank()).map(Identities::hash);
        this.provider = provider;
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
        return provider.find(token);
    }
}
