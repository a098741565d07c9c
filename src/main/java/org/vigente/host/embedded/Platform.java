package org.vigente.host.embedded;

import java.util.Locale;
import java.util.Optional;
import org.vigente.engine.core.Message;

/** An operating system and a processor, as Java names them. */
public record Platform(String system, String processor) {
    public static Platform current() {
        return new Platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    /** Kafka's broker renames and deletes files that it has open, which Windows refuses, so it could lose its log there. */
    public void requireSafeForServers() throws EmbeddedException {
        if (system.toLowerCase(Locale.ROOT).startsWith("windows")) {
            throw new EmbeddedException(Message.of("embedded.windows"));
        }
    }

    /** The resource that holds PostgreSQL for it. The one for macOS runs on both of its processors. */
    Optional<String> postgresArchive() {
        if (system.startsWith("Mac")) {
            return Optional.of("/postgres-darwin-arm_64.txz");
        }
        return Optional.ofNullable(
                switch (system + " " + processor) {
                    case "Linux amd64" -> "/postgres-linux-x86_64.txz";
                    case "Linux aarch64" -> "/postgres-linux-arm_64.txz";
                    default -> null;
                });
    }
}
