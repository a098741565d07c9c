package org.vigente.cli.audit;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.json.Json;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints what a version was made of, or which version first counted a record. */
@Command(name = "lineage", description = "Says what a version was made of, or which version first counted a record.")
public final class LineageCommand implements Callable<Integer> {
    private static final int MOST_ID_BYTES = 16 * 1024;

    @Spec
    CommandSpec spec;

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
            throw new BadInputException("Give a version, or else --record with an optional --source.");
        }
        ServerClient server = ServerClient.find(data);
        PrintWriter out = spec.commandLine().getOut();
        if (record == null) {
            JsonNode lineage =
                    server.get(Links.version(study, Objects.requireNonNullElse(version, "latest")) + "/lineage");
            format.print(lineage, out, () -> printVersion(lineage, out));
            return 0;
        }
        String id =
                record.equals("-") ? new String(System.in.readNBytes(MOST_ID_BYTES), StandardCharsets.UTF_8) : record;

        byte[] body = Json.MAPPER.writeValueAsBytes(
                Json.MAPPER.createObjectNode().put("record", id).put("source", source));
        JsonNode traces = server.post(Links.study(study) + "/trace", "application/json", body);
        format.print(traces, out, () -> traces.forEach(trace -> printTrace(trace, out)));
        if (traces.isEmpty()) {
            throw new CommandFailedException("No accepted event of the study's sources has that record.");
        }
        return 0;
    }

    private static void printVersion(JsonNode lineage, PrintWriter out) {
        out.println(text(lineage, "study") + " version " + text(lineage, "version") + ", made "
                + ListFormat.time(lineage, "created"));
        out.println("parent     " + text(lineage, "parent"));
        out.println("edition    " + text(lineage, "edition") + ", " + text(lineage, "editionDigest"));
        out.println("snapshot   " + text(lineage, "snapshotDigest"));
        out.println("offsets    " + text(lineage, "offsets"));
        out.println("engine     " + text(lineage, "engineVersion"));
        out.println("result     " + text(lineage, "resultDigest"));
        out.println("log entry  " + text(lineage, "logPosition"));
        out.println("\nTables of the edition");
        ListFormat.table(out, lineage.path("tables"), "key", "file", "digest");
        out.println("\nImports");
        ListFormat.table(out, lineage.path("imports"), "id", "source", "kind", "file", "fileDigest", "state");
        out.println("\nSources of the snapshot");
        ListFormat.table(out, lineage.path("sources"), "source", "kind", "periods", "digest");
        for (boolean reused : List.of(true, false)) {
            List<String> names = lineage.path("steps")
                    .valueStream()
                    .filter(step -> step.path("reused").asBoolean() == reused)
                    .map(step -> text(step, "name"))
                    .toList();
            out.println("\nSteps " + (reused ? "reused" : "computed") + ": " + names.size());
            if (!names.isEmpty()) {
                out.println(String.join(", ", names));
            }
        }
    }

    private static void printTrace(JsonNode trace, PrintWriter out) {
        out.println(text(trace, "source") + ", " + text(trace, "kind") + ": "
                + (trace.hasNonNull("firstVersion")
                        ? "first counted in version " + text(trace, "firstVersion")
                        : "counted in no version"));
        ListFormat.table(
                out, trace.path("messages"), "received", "outcome", "effect", "partition", "offset", "version");
    }
}
