package org.vigente.cli.inputs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Stores a table as an import of a source. */
@Command(
        name = "import",
        description = "Stores a table as an import. It replaces earlier imports where it covers them.")
public final class ImportCommand implements Callable<Integer> {
    private static final long LARGE_BYTES = 20_000_000;

    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    WaitOption wait;

    @Parameters(paramLabel = "FILE", description = "The table.")
    Path file;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "The source that it comes from. Required, but for --dry-run.")
    @Nullable
    String source;

    @Option(
            names = "--kind",
            paramLabel = "K",
            description = "What it counts, such as births or deaths. Default: what its columns say, or else what the"
                    + " source has reported before.")
    @Nullable
    String kind;

    @Option(names = "--append", description = "Add to earlier imports instead of replacing them.")
    boolean append;

    @Option(
            names = "--covers",
            paramLabel = "DATES",
            description = "The dates that the file was cut by: occurrence (the default) or registration.")
    String covers = "occurrence";

    @Option(
            names = "--dry-run",
            description = "Show how the file is understood, with its totals, and store nothing. Needs no server.")
    boolean dryRun;

    @Mixin
    ReadingOptions table;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Terminal.of(spec);
        ReadOptions options = table.toRead(terminal);
        Kind stated = kind == null ? null : Kind.of(kind);
        if (!List.of("occurrence", "registration").contains(covers)) {
            throw BadInputException.of("read.import.covers", covers);
        }
        InputFile.require(file);
        if (dryRun) {
            ObservationTables.preview(
                            file, String.valueOf(file.getFileName()), stated, covers.equals("registration"), options)
                    .lines()
                    .forEach(terminal::say);
            terminal.say(Message.of("read.import.dry-run"));
            return 0;
        }
        if (source == null) {
            throw BadInputException.of("read.import.no-source");
        }

        var query = new Query(Links.API + "/imports")
                .with("source", source)
                .with("kind", stated == null ? null : stated.label())
                .with("append", append)
                .with("covers", covers)
                .with("year", options.year());
        options.where().forEach((column, value) -> query.with("where", column + "=" + value));
        ServerClient server = ServerClient.find(data);
        JsonNode receipt = upload(server, query, options.mapping());
        ServerClient.as(receipt.path("report"), ImportReport.class).lines().forEach(terminal::say);
        printOutcome(receipt, terminal);
        List<String> studies = new ArrayList<>();
        receipt.path("studies").forEach(name -> studies.add(name.asText()));
        if (studies.isEmpty()) {
            terminal.note(unread(server, source, receipt.path("kind").asText()));
        }
        wait.forStudies(server, studies);
        return 0;
    }

    /** The source's name may be misspelt. */
    private static Message unread(ServerClient server, String source, String kind) throws IOException {
        List<String> read = server.getIfAllowed(Links.API + "/studies").findParents("source").stream()
                .filter(use -> use.path("kind").asText().equals(kind))
                .map(use -> ListFormat.text(use, "source"))
                .toList();
        Message unread = Message.of("read.import.unread", Kind.of(kind), source);
        return Names.nearest(source, read)
                .map(near -> Message.sentences(unread, Message.of("read.import.nearest", near)))
                .orElse(unread);
    }

    /** The mapping travels as one file, with the options that override it. */
    private JsonNode upload(ServerClient server, Query query, Mapping mapping) throws IOException {
        if (Files.size(file) > LARGE_BYTES) {
            Terminal.of(spec).note(Message.of("read.import.sending", Files.size(file) / 1_000_000));
        }
        Path folder = Files.createTempDirectory("vigente");
        Path written = folder.resolve(mapping.name());
        try {
            Files.writeString(written, mapping.toYaml());
            return server.upload(query.toString(), Map.of("file", file, "mapping", written));
        } finally {
            Files.deleteIfExists(written);
            Files.delete(folder);
        }
    }

    /** Prints what became of one table, and what it replaces. */
    public static void printOutcome(JsonNode receipt, Terminal terminal) {
        String file = receipt.path("file").asText();
        String source = receipt.path("source").asText();
        Kind kind = Kind.of(receipt.path("kind").asText());
        if (!receipt.path("stored").asBoolean()) {
            terminal.say(Message.of("read.import.skipped", file, source));
            return;
        }
        terminal.say(Message.of(
                "read.import.stored",
                file,
                kind,
                source,
                receipt.at("/report/coverage").asText()));
        for (JsonNode replaced : receipt.path("replaces")) {
            String period = replaced.path("period").asText();
            terminal.say(
                    kind == Kind.RATES
                            ? Message.of("read.import.replaces-rates", period)
                            : Message.of(
                                    "read.import.replaces",
                                    replaced.path("count").decimalValue(),
                                    kind,
                                    period));
        }
    }
}
