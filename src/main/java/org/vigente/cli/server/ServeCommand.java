package org.vigente.cli.server;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.host.EarlySettings;
import org.vigente.host.Server;
import org.vigente.host.embedded.ServerFile;
import org.vigente.service.workers.Roles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a server. */
@Command(
        name = "serve",
        description = {
            "Runs the services until it is stopped.",
            "It starts Kafka and PostgreSQL on the data directory, unless KAFKA_BOOTSTRAP_SERVERS and"
                    + " QUARKUS_DATASOURCE_JDBC_URL name others."
        })
public final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirectory data;

    @Mixin
    private HttpPort port;

    @Option(
            names = "--roles",
            paramLabel = "A,B",
            description = "Some of intake, counter, reviser and api. Default: VIGENTE_ROLES, or else all four.")
    private @Nullable String roles;

    @Override
    public Integer call() throws IOException {
        if (roles != null) {
            System.setProperty(Roles.SETTING, Roles.parse(roles).toString());
        }
        Terminal terminal = Terminal.of(spec);
        try (var server = new Server(terminal::note)) {
            ServerFile address = server.start(data.path(), port.value());
            terminal.note(Message.of("cli.ready", address.url(), address.kafka()));
            terminal.note(Message.of("cli.token-is-in", data.path().resolve(ServerFile.NAME)));
            if (Roles.from(EarlySettings.current()).has(Roles.ProcessRole.API)) {
                ConsoleAddress.print(address, data.path(), terminal);
            }
            server.awaitExit();
        }
        return 0;
    }
}
