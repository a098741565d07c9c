package org.vigente.cli.server;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.host.EarlySettings;
import picocli.CommandLine.Option;

/** The port of a command that runs a server. */
final class HttpPort {
    static final int USUAL = 8080;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The HTTP port; with 0 every port is a free one. Default: QUARKUS_HTTP_PORT, or else 8080.")
    private @Nullable Integer option;

    boolean isGiven() {
        return option != null;
    }

    int value() {
        String port = option != null
                ? option.toString()
                : EarlySettings.current()
                        .getOptionalValue("quarkus.http.port", String.class)
                        .orElse(Integer.toString(USUAL));
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
            throw BadInputException.of("cli.not-a-port", port);
        }
        return Integer.parseInt(port);
    }
}
