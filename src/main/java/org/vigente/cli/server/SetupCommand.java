package org.vigente.cli.server;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.terminal.Terminal;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Message;
import org.vigente.host.Server;
import org.vigente.service.workers.Roles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Does all that a server does before its roles start, and then stops. */
@Command(
        name = "setup",
        description = {
            "Creates the topics, migrates the database, checks that the two belong together, and exits.",
            "It takes the settings of 'serve', and is safe to repeat."
        })
public final class SetupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirectory data;

    @Override
    public Integer call() throws IOException {
        System.setProperty(Roles.SETTING, Roles.NONE);
        System.setProperty(VigenteConfig.MIGRATE, "true");
        Terminal terminal = Terminal.of(spec);
        try (var server = new Server(terminal::note)) {
            server.start(data.path(), 0);
        }
        terminal.note(Message.of("cli.set-up"));
        return 0;
    }
}
