package org.vigente.cli.versions;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Waits until a study has taken in everything sent so far. */
@Command(
        name = "wait",
        description = "Waits until all that was sent is counted, has the study checked at once, and prints its latest"
                + " version's number.")
public final class WaitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Option(names = "--timeout", paramLabel = "T", description = "How long to wait, as in 30s or 5m. Default: 10m.")
    String timeout = WaitOption.DEFAULT_TIMEOUT;

    @Override
    public Integer call() throws IOException {
        int version = WaitOption.await(ServerClient.find(data), study, timeout, Terminal.of(spec));
        spec.commandLine().getOut().println(version);
        return 0;
    }
}
