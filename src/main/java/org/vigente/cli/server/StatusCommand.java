package org.vigente.cli.server;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints how the sources, the stages and the studies stand. */
@Command(name = "status", description = "Shows the sources, the lag of each stage, and the studies.")
public final class StatusCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Override
    public Integer call() throws IOException {
        JsonNode status = ServerClient.find(data).get(Links.API + "/status");
        PrintWriter out = spec.commandLine().getOut();
        format.print(status, out, () -> {
            printSources(status.path("sources"), out);
            out.printf(
                    "%nLag, in messages: intake %s, counter %s, output topics %s.%n%n",
                    text(status.path("lag"), "intake"),
                    text(status.path("lag"), "counter"),
                    text(status, "unpublished"));
            printStudies(status.path("studies"), out);
            status.path("problems").forEach(problem -> out.println("Problem: " + problem.asText()));
        });
        return 0;
    }

    private void printSources(JsonNode sources, PrintWriter out) {
        if (sources.isEmpty()) {
            out.println("No source has reported yet.");
            return;
        }
        List<String> headings = List.of(
                "source",
                "kind",
                ">received",
                ">counted",
                ">repeated",
                ">superseded",
                ">rejected",
                ">conflicts",
                ">imports",
                "imported",
                "declared");
        ListFormat.table(
                out,
                headings,
                sources,
                source -> headings.stream()
                        .map(heading -> text(source, heading.replace(">", "")))
                        .toList());
        for (JsonNode source : sources) {
            if (source.path("conflicts").asLong() > 0) {
                out.printf(
                        "%s sent two contents under one revision, as at %s. A higher revision settles it.%n",
                        text(source, "source"), text(source, "conflictAt"));
            }
            if (source.path("stoodFor").asLong() > 0) {
                Terminal.of(spec)
                        .say(Message.of(
                                "reporting.stood-for",
                                text(source, "source"),
                                source.path("stoodFor").asLong(),
                                Kind.of(text(source, "kind"))));
            }
        }
    }

    private static void printStudies(JsonNode studies, PrintWriter out) {
        if (studies.isEmpty()) {
            out.println("There is no study yet. Add one with: vigente study add STUDY.yaml");
            return;
        }
        ListFormat.table(
                out,
                List.of("study", "state", ">edition", ">version", "checked"),
                studies,
                study -> List.of(
                        text(study, "name"),
                        text(study, "state"),
                        text(study, "edition"),
                        text(study, "version"),
                        ListFormat.time(study, "checked")));
        for (JsonNode study : studies) {
            String name = text(study, "name");
            if (study.hasNonNull("cause")) {
                out.printf("%s, %s: %s%n", name, text(study, "state"), text(study, "cause"));
            }
            study.path("alerts")
                    .forEach(alert ->
                            out.printf("%s, alert (%s): %s%n", name, text(alert, "code"), text(alert, "message")));
            study.path("warnings")
                    .forEach(warning -> out.printf(
                            "%s, warning (%s): %s%n", name, text(warning, "code"), text(warning, "message")));
        }
    }
}
