package org.vigente.cli.inputs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.DryRuns;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.service.imports.Importer;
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
            description = "Show how the file is understood, with its totals, and store nothing. Needs no server;"
                    + " with one, and --source, also shows what it would replace and change.")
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
        ServerClient found = dryRun ? serverIfAny(terminal) : null;
        if (dryRun && found == null) {
            return readAlone(stated, options, terminal);
        }
        if (source == null) {
            throw BadInputException.of("read.import.no-source");
        }

        var query = new Query(Links.API + "/imports")
                .with("source", source)
                .with("kind", stated == null ? null : stated.label())
                .with("append", append)
                .with("dry-run", dryRun ? "true" : null)
                .with("covers", covers)
                .with("year", options.year());
        options.where().forEach((column, value) -> query.with("where", column + "=" + value));
        ServerClient server = found == null ? ServerClient.find(data) : found;
        Optional<JsonNode> answer = dryRun
                ? DryRuns.ifOffered(server, Links.API + "/imports", () -> upload(server, query, options.mapping()))
                : Optional.of(upload(server, query, options.mapping()));
        if (answer.isEmpty()) {
            terminal.note(Message.of("imports.no-dry-run"));
            return readAlone(stated, options, terminal);
        }
        Importer.Receipt receipt = ServerClient.as(answer.get(), Importer.Receipt.class);
        receipt.report().lines().forEach(terminal::say);
        ImportOutcome.print(receipt, null, terminal);
        if (receipt.studies().isEmpty()) {
            terminal.note(unread(server, source, receipt.kind()));
        }
        if (dryRun) {
            terminal.say(Message.of("read.import.dry-run"));
        } else {
            wait.forStudies(server, receipt.studies());
        }
        return 0;
    }

    private int readAlone(@Nullable Kind stated, ReadOptions options, Terminal terminal) throws IOException {
        ObservationTables.preview(
                        file, String.valueOf(file.getFileName()), stated, covers.equals("registration"), options)
                .lines()
                .forEach(terminal::say);
        terminal.say(Message.of("read.import.dry-run"));
        return 0;
    }

    /** A dry run does without a server, but then says what it could not tell. */
    private @Nullable ServerClient serverIfAny(Terminal terminal) throws IOException {
        if (source == null) {
            return null;
        }
        try {
            ServerClient server = ServerClient.find(data);
            Caller me = ServerClient.as(server.get(Links.API + "/me"), Caller.class);
            if (me.hasAny(Role.ANALYST) || me.sends(source)) {
                return server;
            }
            terminal.note(Message.of("imports.not-compared"));
        } catch (CommandFailedException | BadInputException none) {
            terminal.note(Message.of("imports.not-compared"));
        }
        return null;
    }

    /** The source's name may be misspelt. */
    private static Message unread(ServerClient server, String source, String kind) throws IOException {
        List<String> read = server.getIfAllowed(Links.API + "/studies").findParents("source").stream()
                .filter(use -> use.path("kind").asText().equals(kind))
                .map(use -> Terminal.plain(use.path("source").asText()))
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
}
