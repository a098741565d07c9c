package org.vigente.cli.versions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.role.api.results.VersionView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists a study's versions. */
@Command(name = "versions", description = "Lists a study's versions, oldest first.")
public final class VersionsCommand implements Callable<Integer> {
    private static final int PAGE = 1000;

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
        format.print(
                versions,
                VersionView[].class,
                (all, terminal) -> TextTable.of(List.of(all))
                        .right("version", VersionView::number)
                        .left("created", VersionView::created)
                        .right("edition", VersionView::edition)
                        .left("result", version -> version.resultDigest().substring(0, 12))
                        .left("population", VersionsCommand::population)
                        .right("warnings", version -> version.warnings().size())
                        .right(
                                "steps reused",
                                version -> Message.of("cli.part-of", version.stepsReused(), version.steps()))
                        .left(
                                "release",
                                version -> version.changeOfMethod()
                                        ? Message.of("runs.change-of-method", release(version.release(), terminal))
                                        : release(version.release(), terminal))
                        .print(terminal));
        return 0;
    }

    /** A version's release state in words, with the first reason if it is held. */
    private static Message release(ReleaseState release, Terminal terminal) {
        int more = release.holds().size() - 1;
        return switch (release.state()) {
            case "held" ->
                more > 0
                        ? Message.of(
                                "cli.state-held-more", release.holds().get(0).message(), more)
                        : Message.of("cli.state-held", release.holds().get(0).message());
            case "released" -> Message.of("cli.state-released", terminal.text(release.status()));
            case "embargoed" -> Message.of("cli.state-embargoed", terminal.text(release.time()));
            case "scheduled" -> Message.of("cli.state-scheduled", terminal.text(release.time()));
            case "unreleased" -> Message.of("cli.state-unreleased");
            case "withdrawn" -> Message.of("cli.state-withdrawn");
            case "lost" -> Message.of("cli.state-lost");
            default -> Message.verbatim(release.state());
        };
    }

    /** All the versions that follow a number. */
    private static ArrayNode list(ServerClient server, String study, int after) throws IOException {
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
    private static Message population(VersionView version) {
        return Message.joined(
                "; ",
                version.headline().stream()
                        .filter(figure -> figure.indicator().equals("population"))
                        .map(figure -> Message.of("cli.population-in", figure.value(), figure.year()))
                        .toList());
    }
}
