package org.vigente.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.host.Server;
import org.vigente.service.workers.Roles;
import org.vigente.store.schema.SchemaCheck;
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
        System.setProperty(SchemaCheck.MIGRATE_SETTING, "true");
        PrintWriter progress = spec.commandLine().getErr();
        try (var server = new Server(progress)) {
            server.start(data.path(), 0);
        }
        progress.println("The topics and the database are set up.");
        return 0;
    }
}
