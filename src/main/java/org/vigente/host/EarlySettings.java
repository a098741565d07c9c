package org.vigente.host;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigValidationException;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Message;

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

    /** Our own among them. A value of the wrong type is refused here, before anything has started. */
    public static VigenteConfig vigente() {
        return vigente(new SmallRyeConfigBuilder().addDefaultSources());
    }

    static VigenteConfig vigente(SmallRyeConfigBuilder sources) {
        try {
            return sources.addDefaultInterceptors()
                    .withConverter(Duration.class, 200, new DurationConverter())
                    .withValidateUnknown(false)
                    .withMapping(VigenteConfig.class)
                    .build()
                    .getConfigMapping(VigenteConfig.class);
        } catch (ConfigValidationException wrong) {
            throw new CommandFailedException(
                    Message.of("server.could-not-start", wrong.getProblem(0).getMessage()), wrong);
        }
    }

    /** Until Quarkus sets up logging every level is on, and Kafka would spend its time on trace lines. */
    public static void quietenLogs() {
        CHATTY.forEach(logger -> logger.setLevel(Level.SEVERE));
    }
}
