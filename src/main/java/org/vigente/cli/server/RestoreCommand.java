package org.vigente.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.host.embedded.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Restores a backup. */
@Command(name = "restore", description = "Unpacks a backup into a new data directory, ready to be served.")
public final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirectory data;

    @Parameters(paramLabel = "FILE", description = "A file that 'backup' wrote.")
    private Path file;

    @Option(
            names = "--database-only",
            description = "Replaces the database of a stopped installation, and keeps its newer Kafka log.")
    private boolean databaseOnly;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Terminal.of(spec);
        if (databaseOnly) {
            terminal.note(Message.of("cli.database-moved", Restore.databaseOnly(file, data.path())));
            terminal.note(Message.of("cli.restored-database"));
        } else {
            Restore.whole(file, data.path());
        }
        terminal.note(Message.of("cli.restored", data.path()));
        return 0;
    }
}
