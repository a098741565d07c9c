package org.vigente.cli.versions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.releases.ReleaseView;
import org.vigente.role.api.status.StudyView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Releases or withdraws a version. */
@Command(name = "release", description = "Makes a version official, held or not; or withdraws it.")
public final class ReleaseCommand implements Callable<Integer> {

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Parameters(index = "1", paramLabel = "VERSION", description = "A version's number, latest or released.")
    String version;

    @Option(names = "--status", paramLabel = "STATUS", description = "provisional (the default) or final.")
    @Nullable
    String status;

    @Option(names = "--final", description = "The same as --status final.")
    boolean isFinal;

    @Option(names = "--provisional", description = "The same as --status provisional.")
    boolean provisional;

    @Option(
            names = {"--revision", "--type"},
            paramLabel = "TYPE",
            description = "routine (the default), major or unscheduled.")
    @Nullable
    String revision;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why. It is published with the release.")
    @Nullable
    String reason;

    @Option(
            names = {"--embargo", "--embargo-until"},
            paramLabel = "TIME",
            description = "Keep it from the public until then, as in 2030-01-15T09:00-03:00, or for so long, as in 2h.")
    @Nullable
    String embargo;

    @Option(names = "--withdraw", description = "Withdraw the version instead. Needs --reason.")
    boolean withdraw;

    @Override
    public Integer call() throws IOException {
        int statuses = (status == null ? 0 : 1) + (isFinal ? 1 : 0) + (provisional ? 1 : 0);
        if (statuses > 1) {
            throw BadInputException.of("cli.one-status");
        }
        if (withdraw && (statuses > 0 || revision != null || embargo != null)) {
            throw BadInputException.of("cli.withdraw-alone");
        }
        ServerClient server = ServerClient.find(data);
        JsonNode entry = server.post(new Query(Links.study(study) + (withdraw ? "/releases/withdrawals" : "/releases"))
                .with("version", version)
                .with("status", isFinal ? "final" : provisional ? "provisional" : status)
                .with("revision", revision)
                .with("reason", reason)
                .with("embargo", embargo)
                .toString());
        Integer released =
                ServerClient.as(server.get(Links.study(study)), StudyView.class).released();
        format.print(entry, ReleaseView.class, (made, terminal) -> {
            terminal.say(outcome(made, terminal));
            if (released == null) {
                terminal.say(Message.of("cli.release-none"));
            } else if (released != made.version()) {
                terminal.say(Message.of("cli.release-current", released));
            }
        });
        return 0;
    }

    private Message outcome(ReleaseView entry, Terminal terminal) {
        if (withdraw) {
            return Message.of("cli.release-withdrawn", study, entry.version());
        }
        return entry.state().equals("embargoed")
                ? Message.of(
                        "cli.release-embargoed",
                        study,
                        entry.version(),
                        terminal.text(entry.effective()),
                        entry.status(),
                        entry.revision())
                : Message.of("cli.release-out", study, entry.version(), entry.status(), entry.revision());
    }
}
