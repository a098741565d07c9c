package org.vigente.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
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
        PrintWriter progress = spec.commandLine().getErr();
        if (databaseOnly) {
            progress.printf("The database that was there is now in %s.%n", Restore.databaseOnly(file, data.path()));
            progress.println("The ledger will bring the counts up to date. Repeat any later 'study add', 'import'"
                    + " or 'token' command, and check 'vigente releases STUDY'.");
        } else {
            Restore.whole(file, data.path());
        }
        progress.printf(
                "Restored. Run: vigente serve --data '%s'%nThen run 'vigente verify' on each study.%n", data.path());
        return 0;
    }
}
