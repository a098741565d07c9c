package org.vigente.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.vigente.messaging.Links;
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
final class WaitCommand implements Callable<Integer> {
    static final String DEFAULT_TIMEOUT = "10m";

    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Option(names = "--timeout", paramLabel = "T", description = "How long to wait, as in 30s or 5m. Default: 10m.")
    String timeout = DEFAULT_TIMEOUT;

    @Override
    public Integer call() throws IOException {
        int version = await(
                ServerClient.find(data), study, timeout, spec.commandLine().getErr());
        spec.commandLine().getOut().println(version);
        return 0;
    }

    /** The number of the study's latest version, new or not. */
    static int await(ServerClient server, String study, String timeout, PrintWriter err) throws IOException {
        JsonNode checked = server.post(Links.study(study) + "/wait?timeout=" + Links.encode(timeout));
        String state = checked.path("state").asText();
        if (!state.equals("current")) {
            throw new CommandFailedException(study
                    + (state.equals("waiting") ? " is waiting: " : " failed: ")
                    + ListFormat.text(checked, "cause"));
        }
        if (checked.at("/release/state").asText().equals("held")) {
            err.println(study + ": version " + checked.path("version") + " is held, and not released.");
            checked.at("/release/holds")
                    .findValuesAsText("message")
                    .forEach(reason -> err.println("  " + ListFormat.plain(reason)));
        }
        return checked.path("version").asInt();
    }
}
