package org.vigente.cli.audit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.service.audit.Lineage;
import org.vigente.service.audit.RecordTrace;
import org.vigente.service.audit.RecordTrace.TracedMessage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what a version was made of, or which version first counted a record. */
@Command(name = "lineage", description = "Says what a version was made of, or which version first counted a record.")
public final class LineageCommand implements Callable<Integer> {
    private static final int MOST_ID_BYTES = 16 * 1024;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "VERSION",
            description = "A number, latest (the default) or released.")
    @Nullable
    String version;

    @Option(
            names = "--record",
            paramLabel = "ID",
            description = "Traces this record instead. With -, the id is read from standard input.")
    @Nullable
    String record;

    @Option(names = "--source", paramLabel = "NAME", description = "Looks for the record in this source alone.")
    @Nullable
    String source;

    @Override
    public Integer call() throws IOException {
        if (record == null ? source != null : version != null) {
            throw BadInputException.of("lineage.version-or-record");
        }
        ServerClient server = ServerClient.find(data);

        if (record == null) {
            JsonNode lineage =
                    server.get(Links.version(study, Objects.requireNonNullElse(version, "latest")) + "/lineage");
            format.print(lineage, Lineage.class, LineageCommand::printVersion);
            return 0;
        }
        String id =
                record.equals("-") ? new String(System.in.readNBytes(MOST_ID_BYTES), StandardCharsets.UTF_8) : record;

        byte[] body = Json.MAPPER.writeValueAsBytes(
                Json.MAPPER.createObjectNode().put("record", id).put("source", source));
        JsonNode traces = server.post(Links.study(study) + "/trace", "application/json", body);
        format.print(
                traces,
                RecordTrace[].class,
                (all, terminal) -> List.of(all).forEach(trace -> printTrace(trace, terminal)));
        if (traces.isEmpty()) {
            throw CommandFailedException.of("lineage.no-record");
        }
        return 0;
    }

    static void printVersion(Lineage lineage, Terminal terminal) {
        terminal.say(Message.of(
                "lineage.version",
                terminal.text(lineage.study()),
                lineage.version(),
                terminal.text(Instant.parse(lineage.created()))));
        terminal.say(Message.of(
                "lineage.parts",
                terminal.text(lineage.parent()),
                lineage.edition(),
                lineage.editionDigest(),
                lineage.snapshotDigest(),
                terminal.text(lineage.offsets()),
                lineage.engineVersion(),
                lineage.resultDigest(),
                terminal.text(lineage.logPosition())));
        terminal.say(Message.of("lineage.tables"));
        TextTable.of(lineage.tables())
                .left("key", table -> table.key())
                .left("file", table -> table.file())
                .left("digest", table -> table.digest())
                .print(terminal);
        terminal.say(Message.of("lineage.imports"));
        TextTable.of(lineage.imports())
                .left("id", file -> file.id())
                .left("source", file -> file.source())
                .left("kind", file -> file.kind())
                .left("file", file -> file.file())
                .left("fileDigest", file -> file.fileDigest())
                .left("state", file -> file.state())
                .print(terminal);
        terminal.say(Message.of("lineage.sources"));
        TextTable.of(lineage.sources())
                .left("source", part -> part.source())
                .left("kind", part -> part.kind())
                .left("periods", part -> part.periods())
                .left("digest", part -> part.digest())
                .print(terminal);
        for (boolean reused : List.of(true, false)) {
            List<String> names = lineage.steps().stream()
                    .filter(step -> step.reused() == reused)
                    .map(Outcome.LineageStep::name)
                    .toList();
            terminal.say(Message.of(reused ? "lineage.steps-reused" : "lineage.steps-computed", names.size()));
            terminal.sayAll(names);
        }
    }

    private static void printTrace(RecordTrace trace, Terminal terminal) {
        String source = terminal.text(trace.source());
        Integer first = trace.firstVersion();
        terminal.say(
                first == null
                        ? Message.of("lineage.uncounted", source, trace.kind())
                        : Message.of("lineage.first-counted", source, trace.kind(), first));
        TextTable.of(trace.messages())
                .left("received", TracedMessage::received)
                .left("outcome", TracedMessage::outcome)
                .left("effect", TracedMessage::effect)
                .left("partition", TracedMessage::partition)
                .left("offset", TracedMessage::offset)
                .left("version", TracedMessage::version)
                .print(terminal);
    }
}
