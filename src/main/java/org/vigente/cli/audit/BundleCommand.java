package org.vigente.cli.audit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a version's bundle. */
@Command(
        name = "bundle",
        description = "Writes one file with which an outsider verifies a version offline. It holds the counts.")
public final class BundleCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Parameters(index = "1", paramLabel = "VERSION", description = "A number, latest or released.")
    String version;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
    Path out;

    @Override
    public Integer call() throws IOException {
        Path folder = out.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(out)) {
            throw BadInputException.of("bundle.out-is-folder", out);
        }
        try (InputStream body = ServerClient.find(data).open(Links.version(study, version) + "/bundle")) {
            // A temporary file is owner-only, as confidential counts should be.
            Path draft = Files.createTempFile(Files.createDirectories(folder), ".bundle", "");
            try {
                Files.write(draft, body.readAllBytes());
                Files.move(draft, out, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        Terminal.of(spec).note(Message.of("bundle.written", out));
        return 0;
    }
}
