package org.vigente.cli.studies;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.inputs.ImportCommand;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands on studies. */
@Command(
        name = "study",
        description = "Stores studies on the server.",
        subcommands = {StudyCommand.Add.class, StudyCommand.Show.class})
public final class StudyCommand {
    private StudyCommand() {}

    /** The study file and those that it names, by their parts' names in the upload. */
    private static Map<String, Path> parts(Path yaml) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (String reference : StudyFiles.references(yaml)) {
            Path file = StudyFiles.resolve(yaml, reference);
            // The server reports a missing file, with the line that names it.
            if (Files.isRegularFile(file)) {
                files.put(reference, file);
            }
        }
        if (files.put("study", yaml) != null) {
            throw new BadInputException(yaml + " names a file called 'study'. Write it as ./study.");
        }
        return files;
    }

    @Command(name = "add", description = "Stores the study, or a new edition of it, together with its files.")
    static final class Add implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataDirectory data;

        @Mixin
        WaitOption wait;

        @Parameters(paramLabel = "STUDY.yaml", description = "The study file.")
        Path file;

        @Override
        public Integer call() throws IOException {
            Map<String, Path> parts = parts(file);
            ServerClient server = ServerClient.find(data);
            JsonNode receipt = server.upload(Links.API + "/studies", parts);
            PrintWriter out = spec.commandLine().getOut();
            String study = receipt.path("study").asText();
            out.println(study + ": edition " + receipt.path("edition")
                    + (receipt.path("newEdition").asBoolean() ? " stored." : " is unchanged."));
            receipt.path("warnings")
                    .forEach(warning -> Terminal.of(spec).note(Message.of("read.check", warning.asText())));
            Set<String> affected = new LinkedHashSet<>();
            for (JsonNode table : receipt.path("imports")) {
                ImportCommand.printOutcome(table, Terminal.of(spec));
                if (table.path("stored").asBoolean()) {
                    table.at("/report/warnings")
                            .forEach(warning -> out.println(
                                    "  " + Terminal.of(spec).word(Message.of("read.check", warning.asText()))));
                    table.path("studies").forEach(name -> affected.add(name.asText()));
                }
            }
            affected.remove(study);
            affected.add(study);
            wait.forStudies(server, affected);
            return 0;
        }
    }

    @Command(name = "show", description = "Prints the study as it was written.")
    static final class Show implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataDirectory data;

        @Parameters(paramLabel = "NAME", description = "The study.")
        String study;

        @Option(names = "--edition", paramLabel = "N", description = "By default, the current one.")
        @Nullable
        Integer edition;

        @Override
        public Integer call() throws IOException {
            String path = Links.API + "/studies/" + URLEncoder.encode(study, StandardCharsets.UTF_8) + "/source"
                    + (edition == null ? "" : "?edition=" + edition);
            try (InputStream text = ServerClient.find(data).open(path)) {
                PrintWriter out = spec.commandLine().getOut();
                out.print(new String(text.readAllBytes(), StandardCharsets.UTF_8));
                out.flush();
            }
            return 0;
        }
    }
}
