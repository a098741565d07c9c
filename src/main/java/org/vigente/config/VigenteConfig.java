package org.vigente.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The {@code vigente.*} settings of a server, as docs/serving.md lists them. Most are optional, with the default in a
 * method beside them, because a variable that is set but empty must count as not set. Those that are needed before Quarkus
 * boots, which are the roles, the topics' and the embedded servers', are read by name in {@code host.Server}.
 */
@ConfigMapping(prefix = "vigente")
public interface VigenteConfig {
    String URL = "vigente.url";
    String TOKEN = "vigente.token";
    String MIGRATE = "vigente.migrate";
    String LOG_DIRECTORY = "vigente.log-directory";

    /** Where others reach the api. */
    Optional<String> url();

    /** The administrator's token. */
    Optional<String> token();

    /** The secret under which records' ids are hashed. It is the same in every process, for ever. */
    Optional<String> recordKey();

    /** The secret that signs the log's checkpoints. It is the same in every api process, for ever. */
    Optional<String> signingKey();

    /** Where the api keeps its last checkpoint, apart from the database. */
    Optional<Path> logDirectory();

    /** False for a process that lacks the owner's password, and leaves migrating to {@code vigente setup}. */
    Optional<Boolean> migrate();

    /** How long a connection may be silent before the database is asked about it. */
    @WithName("database.patience")
    Optional<Duration> databasePatience();

    /** How many studies a reviser works on at a time. */
    @WithName("reviser.threads")
    OptionalInt reviserThreads();

    /** A reviser's heap in megabytes, for an api that runs apart from it and so cannot see it. */
    @WithName("reviser.heap-megabytes")
    OptionalInt reviserHeap();

    /** The origins whose pages may call the api from a browser, or *. By default, none. */
    @WithName("cors.origins")
    Optional<List<String>> corsOrigins();

    /** What marks the identity provider's roles as ours. Set to nothing, every role counts. */
    @WithName("oidc.role-prefix")
    @WithDefault("vigente-")
    Optional<String> oidcRolePrefix();

    RequestRates limits();

    IntakeSettings intake();

    /** What links in messages and feeds start with, with no slash at its end. */
    default String linkBase() {
        return url().orElse("").replaceFirst("/+$", "");
    }

    default boolean migrates() {
        return migrate().orElse(true);
    }

    default Duration silenceAllowed() {
        return databasePatience().orElse(Duration.ofSeconds(30));
    }

    default int studiesAtOnce() {
        return Math.max(1, reviserThreads().orElse(2));
    }

    /** How many requests a second one client may make. */
    interface RequestRates {
        /** With one token. */
        OptionalInt requestsPerSecond();

        /** From one address with no token, or with one not yet accepted. */
        OptionalInt anonymousRequestsPerSecond();

        default int ofToken() {
            return requestsPerSecond().orElse(500);
        }

        default int ofAddress() {
            return anonymousRequestsPerSecond().orElse(100);
        }
    }

    interface IntakeSettings {
        /** True for one start, to go on after input has expired unread. */
        Optional<Boolean> skipExpired();

        /** True for one start, to correct the records that the ledger has lost or doubled. */
        Optional<Boolean> repair();

        /** Any setting of Kafka Streams, by its own name. */
        Map<String, String> streams();

        default boolean repairs() {
            return repair().orElse(false);
        }

        default boolean skipsExpired() {
            return skipExpired().orElse(false);
        }
    }
}
