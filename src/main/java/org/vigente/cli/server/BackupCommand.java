package org.vigente.cli.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.host.embedded.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Backs up an embedded installation. */
@Command(
        name = "backup",
        description = {
            "Copies an embedded installation, running or not, into one file.",
            "The file holds the database, the Kafka log and the secrets: keep it as safe as the data directory."
        })
public final class BackupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirectory data;

    @Parameters(paramLabel = "FILE", description = "The zip file to write, which must not exist.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Terminal.of(spec);
        Backup.write(data.path(), file.toAbsolutePath());
        terminal.note(Message.of("cli.backup-written", file, Files.size(file) / 1e6));
        for (String key : List.of("record-key", "signing-key")) {
            if (!Files.exists(data.path().resolve("secrets").resolve(key))) {
                terminal.note(Message.of("cli.backup-lacks", key));
            }
        }
        return 0;
    }
}
