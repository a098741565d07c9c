package org.vigente.cli.versions;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.formats.write.document.DocumentFormat;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a version's methodological note. */
@Command(name = "note", description = "Writes the methodological note of a version, for your office to edit and sign.")
public final class NoteCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Parameters(index = "1", paramLabel = "VERSION", description = "A version's number, latest or released.")
    String version;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The file to write, ending in .docx or .html.")
    Path out;

    @Override
    public Integer call() throws IOException {
        var query = new Query(Links.version(study, version) + "/note")
                .with("format", DocumentFormat.ofFile("--out", out).label());
        try (InputStream body = ServerClient.find(data).open(query.toString())) {
            // Whole before the file is opened, so that a failure leaves an earlier note as it was.
            byte[] note = body.readAllBytes();
            Files.createDirectories(out.toAbsolutePath().resolveSibling(".").normalize());
            Files.write(out, note);
        }
        Terminal.of(spec).out().println(out);
        return 0;
    }
}
