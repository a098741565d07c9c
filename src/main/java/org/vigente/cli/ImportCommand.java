package org.vigente.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.files.ImportReport;
import org.vigente.messaging.Links;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Kind;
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
final class ImportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    WaitOption wait;

    @Parameters(paramLabel = "FILE", description = "The table.")
    Path file;

    @Option(names = "--source", required = true, paramLabel = "NAME", description = "The source that it comes from.")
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

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Keep only these rows. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(names = "--mapping", paramLabel = "FILE", description = "A mapping that says how to read the table.")
    @Nullable
    Path mapping;

    @Option(names = "--year", paramLabel = "YEAR", description = "The year of a table that has no column of time.")
    @Nullable
    Integer year;

    @Override
    public Integer call() throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        files.put("file", existing(file));
        if (mapping != null) {
            files.put("mapping", existing(mapping));
        }
        var query = new Query(Links.API + "/imports")
                .with("source", source)
                .with("kind", kind == null ? null : Kind.of(kind).label())
                .with("append", append)
                .with("covers", covers)
                .with("year", year);
        where.forEach(condition -> query.with("where", condition));
        ServerClient server = ServerClient.find(data);
        JsonNode receipt = server.upload(query.toString(), files);
        PrintWriter out = spec.commandLine().getOut();
        ServerClient.as(receipt.path("report"), ImportReport.class).lines().forEach(out::println);
        printOutcome(receipt, out);
        List<String> studies = new ArrayList<>();
        receipt.path("studies").forEach(name -> studies.add(name.asText()));
        if (studies.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .printf(
                            "No study reads the %s of %s yet.%n",
                            receipt.path("kind").asText(), source);
        }
        wait.forStudies(server, studies, out);
        return 0;
    }

    /** Prints what became of one table, and what it replaces. */
    static void printOutcome(JsonNode receipt, PrintWriter out) {
        String file = receipt.path("file").asText();
        String source = receipt.path("source").asText();
        String kind = receipt.path("kind").asText();
        if (!receipt.path("stored").asBoolean()) {
            out.printf("%s: skipped, as %s has had it before.%n", file, source);
            return;
        }
        out.printf(
                "%s: stored as %s of %s, covering %s.%n",
                file, kind, source, receipt.at("/report/coverage").asText());
        for (JsonNode replaced : receipt.path("replaces")) {
            String what = kind.equals(Kind.RATES.label())
                    ? "the"
                    : replaced.path("count").decimalValue().toPlainString();
            out.printf(
                    "  It replaces %s %s imported earlier for %s.%n",
                    what, kind, replaced.path("period").asText());
        }
    }

    private static Path existing(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": there is no such file. Check its name and its folder.");
        }
        return file;
    }
}
