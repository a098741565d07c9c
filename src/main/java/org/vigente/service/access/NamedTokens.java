package org.vigente.service.access;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.service.RefusalReason;
import org.vigente.store.access.Actions;
import org.vigente.store.access.TokenRepository;
import org.vigente.store.access.TokenRow;

/** Makes, finds and removes the tokens of people and systems. */
@Singleton
public class NamedTokens {
    private static final String PREFIX = "vgt_";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final TokenRepository tokens;
    private final Clock clock;

    /** A token without its secret. */
    public record Token(String name, List<String> roles, Instant created) {
        static Token of(TokenRow row) {
            return new Token(row.name, List.of(row.roles), row.created);
        }
    }

    /** A token with its secret, which is never shown again. */
    public record NewToken(String name, List<String> roles, String token) {}

    NamedTokens(TokenRepository tokens, Clock clock) {
        this.tokens = tokens;
        this.clock = clock;
    }

    /** Whether it has the form of what {@code token add} prints. */
    public static boolean isNamed(String secret) {
        return secret.strip().matches(PREFIX + "[-\\w]{43}");
    }

    public static Digest hash(String secret) {
        return Digest.of(secret.strip().getBytes(StandardCharsets.UTF_8));
    }

    @Transactional
    public Optional<Token> withSecret(String secret) {
        return tokens.withHash(hash(secret)).map(Token::of);
    }

    @Transactional
    public List<Token> all() {
        return tokens.byName().stream().map(Token::of).toList();
    }

    /** Takes the roles as they are stored. */
    @Transactional
    public NewToken add(Actor actor, String name, List<String> roles) {
        var bits = new byte[32];
        RANDOM.nextBytes(bits);
        String secret = PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
        if (!tokens.add(name, hash(secret), roles, clock.instant())) {
            throw BadInputException.of("api.token-exists", name);
        }
        Actions.record(actor.name(), "token-add", name, String.join(", ", roles));
        return new NewToken(name, roles, secret);
    }

    @Transactional
    public void remove(Actor actor, String name) {
        if (!Names.isIdentifier(name) || !tokens.remove(name)) {
            throw RefusalReason.NOT_FOUND.because(Message.of("api.no-such-token", name));
        }
        Actions.record(actor.name(), "token-remove", name, "");
    }
}
