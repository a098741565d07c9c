package org.vigente.cli.options;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.vigente.cli.client.ServerClient;
import org.vigente.engine.core.BadInputException;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.Times;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The option {@code --wait} of the commands that send something. */
public final class WaitOption {
    public static final String DEFAULT_TIMEOUT = "10m";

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
    private String timeout = DEFAULT_TIMEOUT;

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

    public boolean isWanted() {
        return wanted;
    }

    /** If asked to, waits for the studies that read any of these sources. */
    public void forSources(ServerClient server, Collection<String> sources) throws IOException {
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
    public void forStudies(ServerClient server, Collection<String> studies) throws IOException {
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
                int version = await(server, study, timeout, err);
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

    /** The number of the study's latest version, new or not. */
    public static int await(ServerClient server, String study, String timeout, PrintWriter err) throws IOException {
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
