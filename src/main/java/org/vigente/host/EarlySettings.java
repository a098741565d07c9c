package org.vigente.host;

import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;

/** What a command needs before Quarkus boots, or without it. */
public final class EarlySettings {
    /** Held, since a logger that is collected forgets its level. */
    private static final List<Logger> CHATTY = Stream.of("", "kafka", "org.apache.kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    private EarlySettings() {}

    /** System properties, the environment and config/application.properties, as Quarkus will read them. */
    public static Config current() {
        return new SmallRyeConfigBuilder()
                .addDefaultSources()
                .addDefaultInterceptors()
                .build();
    }

    /** Until Quarkus sets up logging every level is on, and Kafka would spend its time on trace lines. */
    public static void quietenLogs() {
        CHATTY.forEach(logger -> logger.setLevel(Level.SEVERE));
    }
}
