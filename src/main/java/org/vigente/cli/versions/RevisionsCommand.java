package org.vigente.cli.versions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a revision triangle. */
@Command(name = "revisions", description = "Shows a series as each version gave it, with its mean revision.")
public final class RevisionsCommand implements Callable<Integer> {
    private static final int MOST_COLUMNS = 8;

    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Option(
            names = {"--indicator", "--component"},
            paramLabel = "NAME",
            description = "population (the default), births, deaths, or any other of the table indicators.")
    String indicator = "population";

    @Option(names = "--region", paramLabel = "REGION", description = "Default: the whole country.")
    @Nullable
    String region;

    @Option(names = "--scenario", paramLabel = "NAME", description = "Default: main.")
    @Nullable
    String scenario;

    @Option(names = "--monthly", description = "By month: population, births, deaths or net_international.")
    boolean monthly;

    @Option(names = "--projections", description = "Projected figures too.")
    boolean projections;

    @Option(names = "--released", description = "Only released versions, dated by their release.")
    boolean released;

    @Option(names = "--after", paramLabel = "N", description = "Only the versions after this one.")
    int after;

    @Option(names = "--every", paramLabel = "STEP", description = "Only the last vintage of each day, month or year.")
    @Nullable
    String every;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json, csv or jdemetra.")
    String format = "text";

    @Override
    public Integer call() throws IOException {
        String path = new Query(Links.study(study) + "/revisions")
                .with("indicator", indicator)
                .with("region", region)
                .with("scenario", scenario)
                .with("monthly", monthly)
                .with("projections", projections)
                .with("released", released)
                .with("after", after)
                .with("every", every)
                .with("format", format.equals("text") ? "json" : format)
                .toString();
        ServerClient server = ServerClient.find(data);
        Terminal terminal = Terminal.of(spec);
        switch (format) {
            case "text" -> print(server.get(path));
            case "json" -> terminal.out().println(server.get(path).toPrettyString());
            default -> terminal.print(server.text(path));
        }
        return 0;
    }

    private void print(JsonNode triangle) {
        JsonNode vintages = triangle.path("vintages");
        int first = Math.max(0, vintages.size() - MOST_COLUMNS);
        TextTable<JsonNode> table = TextTable.of(triangle.path("periods"))
                .left("period", row -> row.path("period").asText());
        IntStream.range(first, vintages.size())
                .forEach(i -> table.right(
                        "version " + vintages.get(i).path("version"),
                        row -> figure(row.path("values").path(i))));
        table.right("revision", row -> figure(row.path("revision"))).print(Terminal.of(spec));
        if (first > 0) {
            Terminal.of(spec).say(Message.of("cli.revisions-last", MOST_COLUMNS, vintages.size()));
        }
        Terminal.of(spec)
                .say(
                        triangle.path("revised").asInt() == 0
                                ? Message.of("cli.revisions-none")
                                : Message.of(
                                        "cli.revisions-mean",
                                        triangle.path("revised").asInt(),
                                        figure(triangle.path("meanRevision")),
                                        figure(triangle.path("meanAbsoluteRevision"))));
    }

    private String figure(JsonNode value) {
        double size = Math.abs(value.asDouble());
        return value.isNumber()
                ? Terminal.of(spec)
                        .figure(size >= 100 || size < 0.0005 ? "%,.0f" : "%.3f", size < 0.0005 ? 0 : value.asDouble())
                : "-";
    }
}
