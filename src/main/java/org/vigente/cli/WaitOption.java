package org.vigente.cli;

import static org.vigente.cli.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.vigente.api.http.Times;
import org.vigente.messaging.Links;
import org.vigente.observation.BadInputException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The option {@code --wait} of the commands that send something. */
final class WaitOption {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--wait",
            description = "Then wait for every study that reads the source, and print its latest version's number.")
    private boolean wanted;

    @Option(
            names = "--timeout",
            paramLabel = "T",
            converter = Checked.class,
            description = "How long --wait waits for a study, as in 30s or 5m. Default: 10m.")
    private String timeout = WaitCommand.DEFAULT_TIMEOUT;

    /** Refuses a bad time before the command has stored anything. */
    static final class Checked implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                Times.timeout(text);
                return text;
            } catch (BadInputException mistake) {
                throw new TypeConversionException(mistake.getMessage());
            }
        }
    }

    boolean isWanted() {
        return wanted;
    }

    /** If asked to, waits for the studies that read any of these sources. */
    void forSources(ServerClient server, Collection<String> sources) throws IOException {
        if (!wanted) {
            return;
        }
        List<String> studies = new ArrayList<>();
        // Unlike the list of studies, this answers a sender too.
        for (JsonNode study : server.post(Links.API + "/wait?timeout=" + Links.encode(timeout))
                .path("studies")) {
            if (study.path("sources").findValuesAsText("source").stream().anyMatch(sources::contains)) {
                studies.add(study.path("name").asText());
            }
        }
        awaitEach(server, studies);
    }

    /** If asked to, waits for each study; fails at the end, with every cause, if any of them waits or failed. */
    void forStudies(ServerClient server, Collection<String> studies) throws IOException {
        if (studies.isEmpty()) {
            forSources(server, List.of());
        } else if (wanted) {
            awaitEach(server, studies);
        }
    }

    private void awaitEach(ServerClient server, Collection<String> studies) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (studies.isEmpty()) {
            out.println("All is counted. No study reads the source.");
        }
        List<String> causes = new ArrayList<>();
        for (String study : studies) {
            try {
                int version = WaitCommand.await(server, study, timeout, err);
                out.println(study + ": version " + version);
                server.getIfAllowed(Links.version(study, Integer.toString(version)))
                        .path("warnings")
                        .forEach(warning ->
                                err.printf("Warning (%s): %s%n", text(warning, "code"), text(warning, "message")));
            } catch (CommandFailedException e) {
                causes.add(String.valueOf(e.getMessage()));
            }
        }
        if (!causes.isEmpty()) {
            throw new CommandFailedException(String.join("\n", causes));
        }
    }
}
