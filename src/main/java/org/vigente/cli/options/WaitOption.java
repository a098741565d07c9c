package org.vigente.cli.options;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.Times;
import org.vigente.role.api.inputs.StudyRoutes;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.role.api.results.VersionView;
import org.vigente.role.api.status.StatusRoutes;
import org.vigente.role.api.status.StudyView;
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
            converter = CheckedDuration.class,
            description = "How long --wait waits for a study, as in 30s or 5m. Default: 10m.")
    private String timeout = DEFAULT_TIMEOUT;

    /** Refuses a bad time before the command has stored anything. */
    static final class CheckedDuration implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                Times.timeout(text);
                return text;
            } catch (BadInputException mistake) {
                throw (TypeConversionException) new TypeConversionException(mistake.getMessage()).initCause(mistake);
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
        JsonNode status = server.post(Links.API + "/wait?timeout=" + Links.encode(timeout));
        for (StudyView study :
                ServerClient.as(status, StatusRoutes.StatusView.class).studies()) {
            if (study.sources().stream().anyMatch(use -> sources.contains(use.source()))) {
                studies.add(study.name());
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
        Terminal terminal = Terminal.of(spec);
        if (studies.isEmpty()) {
            terminal.say(Message.of("cli.wait-no-study"));
        }
        List<Message> causes = new ArrayList<>();
        for (String study : studies) {
            try {
                int version = await(server, study, timeout, terminal);
                terminal.say(Message.of("cli.wait-version", study, version));
                JsonNode seen = server.getIfAllowed(Links.version(study, Integer.toString(version)));
                if (!seen.isMissingNode()) {
                    ServerClient.as(seen, VersionView.class)
                            .warnings()
                            .forEach(warning -> terminal.note(
                                    Message.of("cli.warning", warning.code(), terminal.text(warning.message()))));
                }
            } catch (CommandFailedException e) {
                causes.add(e.message());
            }
        }
        if (!causes.isEmpty()) {
            throw new CommandFailedException(Message.joined("\n", causes));
        }
    }

    /** The number of the study's latest version, new or not. */
    public static int await(ServerClient server, String study, String timeout, Terminal terminal) throws IOException {
        StudyRoutes.CheckedStudy checked = ServerClient.as(
                server.post(Links.study(study) + "/wait?timeout=" + Links.encode(timeout)),
                StudyRoutes.CheckedStudy.class);
        if (!checked.state().equals("current")) {
            String cause = terminal.text(checked.cause());
            throw new CommandFailedException(
                    checked.state().equals("waiting")
                            ? Message.of("cli.wait-waiting", study, cause)
                            : Message.of("cli.wait-failed", study, cause));
        }
        int version = Objects.requireNonNullElse(checked.version(), 0);
        ReleaseState release = checked.release();
        if (release != null && release.state().equals("held")) {
            terminal.note(Message.of("cli.wait-held", study, version));
            release.holds().forEach(hold -> terminal.err().println("  " + terminal.text(hold.message())));
        }
        return version;
    }
}
