package org.vigente.cli.versions;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.ResultTable;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a table of a version. */
@Command(name = "export", description = "Prints a table of a version.")
public final class ExportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Parameters(index = "1", paramLabel = "VERSION", description = "A version's number, latest or released.")
    String version;

    @Parameters(index = "2", paramLabel = "TABLE", description = "Such as population, flows, components or indicators.")
    String table;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "csv (the default), json, xlsx, sdmx, sdmx-ml, sdmx-structure, or publication (the population in the offices' layout).")
    String format = "csv";

    @Option(names = "--whole-persons", description = "Round counts of people, so that totals still add.")
    boolean wholePersons;

    @Option(
            names = "--where",
            paramLabel = "DIMENSION=VALUE",
            description = "Keep only these rows, as in region=Salto. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            description = "What latest or released named then: a date (its end, in UTC) or a time.")
    @Nullable
    String asOf;

    @Override
    public Integer call() throws IOException {
        var query = new Query(Links.version(study, version) + "/tables/"
                        + ResultTable.of(table).label())
                .with("format", format)
                .with("as-of", asOf)
                .with("whole-persons", wholePersons);
        for (String condition : where) {
            String[] sides = condition.split("=", 2);
            if (sides.length != 2) {
                throw BadInputException.of("cli.export-where", condition);
            }
            query.with(sides[0], sides[1]);
        }
        InputStream body = ServerClient.find(data).open(query.toString());
        long lines = 0;
        try (body) {
            // Bytes, not text: they must be those that the server wrote.
            var buffer = new byte[1 << 16];
            for (int read = body.read(buffer); read >= 0 && !System.out.checkError(); read = body.read(buffer)) {
                System.out.write(buffer, 0, read);
                for (int i = 0; i < read && lines < 2; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
        } catch (IOException e) {
            throw new CommandFailedException(Message.of("cli.export-incomplete"), e);
        }
        if (System.out.checkError() && Files.isRegularFile(Path.of("/dev/stdout"))) {
            throw CommandFailedException.of("cli.export-unwritten");
        }
        if (format.equals("csv") && lines == 1 && !where.isEmpty()) {
            Terminal.of(spec).note(Message.of("cli.export-no-row", Message.and(where)));
        }
        // A pipe closed by its reader, as by head, needs no message.
        return System.out.checkError() ? ExitCode.SOFTWARE : 0;
    }
}
