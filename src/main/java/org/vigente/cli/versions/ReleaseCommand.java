package org.vigente.cli.versions;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.engine.core.BadInputException;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Releases or withdraws a version. */
@Command(name = "release", description = "Makes a version official, held or not; or withdraws it.")
public final class ReleaseCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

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
            throw new BadInputException("Give only one of --status, --final and --provisional.");
        }
        if (withdraw && (statuses > 0 || revision != null || embargo != null)) {
            throw new BadInputException("--withdraw takes effect at once, and goes with --reason alone.");
        }
        ServerClient server = ServerClient.find(data);
        JsonNode entry = server.post(new Query(Links.study(study) + (withdraw ? "/releases/withdrawals" : "/releases"))
                .with("version", version)
                .with("status", isFinal ? "final" : provisional ? "provisional" : status)
                .with("revision", revision)
                .with("reason", reason)
                .with("embargo", embargo)
                .toString());
        JsonNode released = server.get(Links.study(study)).path("released");
        PrintWriter out = spec.commandLine().getOut();
        format.print(entry, out, () -> {
            out.println("%s: version %s is %s.".formatted(study, text(entry, "version"), outcome(entry)));
            if (!released.equals(entry.path("version"))) {
                out.println(released.isNull() ? "No version is out." : "The released version is " + released + ".");
            }
        });
        return 0;
    }

    private String outcome(JsonNode entry) {
        if (withdraw) {
            return "withdrawn";
        }
        String when = text(entry, "state").equals("embargoed")
                ? "under embargo until " + ListFormat.time(entry, "effective")
                : "released";
        return "%s (%s, %s)".formatted(when, text(entry, "status"), text(entry, "revision"));
    }
}
