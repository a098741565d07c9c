package org.vigente.cli.audit;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints what an auditor keeps of the log. */
@Command(name = "checkpoint", description = "Prints the log's latest signed checkpoint, for an auditor to keep.")
public final class CheckpointCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Option(names = "--key", description = "Prints the public key that signs it instead.")
    boolean key;

    @Override
    public Integer call() throws IOException {
        Terminal.of(spec).print(ServerClient.find(data).text(Links.API + (key ? "/log/key" : "/log/checkpoint")));
        return 0;
    }
}
