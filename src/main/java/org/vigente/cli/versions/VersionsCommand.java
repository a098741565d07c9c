package org.vigente.cli.versions;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists a study's versions. */
@Command(name = "versions", description = "Lists a study's versions, oldest first.")
public final class VersionsCommand implements Callable<Integer> {
    private static final int PAGE = 1000;

    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Option(names = "--after", paramLabel = "N", description = "Only the versions after this one.")
    int after;

    @Override
    public Integer call() throws IOException {
        ArrayNode versions = list(ServerClient.find(data), study, after);
        PrintWriter out = spec.commandLine().getOut();
        List<String> headings = List.of(
                ">version", "created", ">edition", "result", "population", ">warnings", ">steps reused", "release");
        format.print(
                versions,
                out,
                () -> ListFormat.table(
                        out,
                        headings,
                        versions,
                        version -> List.of(
                                text(version, "number"),
                                ListFormat.time(version, "created"),
                                text(version, "edition"),
                                text(version, "resultDigest").substring(0, 12),
                                population(version),
                                Integer.toString(version.path("warnings").size()),
                                text(version, "stepsReused") + " of " + text(version, "steps"),
                                release(version.path("release")))));
        return 0;
    }

    /** A version's release state in words, with the first reason if it is held. */
    private static String release(JsonNode release) {
        String state = text(release, "state");
        int more = release.path("holds").size() - 1;
        return switch (state) {
            case "held" ->
                "held: " + release.at("/holds/0/message").asText()
                        + (more > 0 ? " (" + more + " more in --format json)" : "");
            case "released" -> "released, " + text(release, "status");
            case "embargoed" -> "embargoed until " + ListFormat.time(release, "time");
            case "scheduled" -> "scheduled for " + ListFormat.time(release, "time");
            default -> state;
        };
    }

    /** All the versions that follow a number. */
    static ArrayNode list(ServerClient server, String study, int after) throws IOException {
        ArrayNode versions = JsonNodeFactory.instance.arrayNode();
        JsonNode page;
        do {
            int last = versions.isEmpty()
                    ? after
                    : versions.get(versions.size() - 1).path("number").asInt();
            page = server.get(Links.study(study) + "/versions?limit=" + PAGE + "&after=" + last);
            page.forEach(versions::add);
        } while (page.size() == PAGE);
        return versions;
    }

    /** A version's headline population, as in "3,499,451 in 2023; 3,401,220 in 2050". */
    static String population(JsonNode version) {
        var figures = new StringJoiner("; ").setEmptyValue("-");
        for (JsonNode figure : version.path("headline")) {
            if (text(figure, "indicator").equals("population")) {
                figures.add(String.format(
                        Locale.ROOT, "%,.0f in %s", figure.path("value").asDouble(), text(figure, "year")));
            }
        }
        return figures.toString();
    }
}
