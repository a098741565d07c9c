package org.vigente.cli.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Language;
import org.vigente.host.CommandFailedException;
import org.vigente.host.embedded.Installation;
import org.vigente.host.embedded.ServerFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The directory that a server keeps its data in, and through which clients find it. */
public final class DataDirectory {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The server's data directory. Default: VIGENTE_DATA, or else ./vigente-data.")
    private @Nullable Path option;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    Language language() {
        return Terminal.of(command).language();
    }

    /** Whether the command line named it, in which case it goes before VIGENTE_URL. */
    public boolean isGiven() {
        return option != null;
    }

    public Path path() {
        String variable = System.getenv("VIGENTE_DATA");
        Path fallback = Path.of(variable == null || variable.isBlank() ? "vigente-data" : variable);
        return (option != null ? option : fallback).toAbsolutePath().normalize();
    }

    /** How to reach the server that is ready there. A killed one's ports may since have gone to another server. */
    public ServerFile server() throws IOException {
        Optional<ServerFile> file = ServerFile.read(path());
        if (file.isEmpty() || Installation.isAbandoned(path(), file.get().pid())) {
            throw CommandFailedException.of("cli.no-server-on", path());
        }
        return file.get();
    }
}
