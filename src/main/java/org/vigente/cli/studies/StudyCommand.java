package org.vigente.cli.studies;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.DryRuns;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.inputs.ImportOutcome;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Keyboard;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.service.imports.Importer;
import org.vigente.service.studies.Editions;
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
        subcommands = {
            StudyCommand.AddStudy.class,
            TryCommand.class,
            StudyCommand.ShowStudy.class,
            StudyCommand.Retire.class
        })
public final class StudyCommand {
    private StudyCommand() {}

    /** The study file and those that it names, by their parts' names in the upload. */
    static Map<String, Path> parts(Path yaml) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (String reference : StudyFiles.references(yaml)) {
            Path file = StudyFiles.resolve(yaml, reference);
            // The server reports a missing file, with the line that names it.
            if (Files.isRegularFile(file)) {
                files.put(reference, file);
            }
        }
        if (files.put("study", yaml) != null) {
            throw BadInputException.of("cli.file-called-study", yaml);
        }
        return files;
    }

    @Command(name = "add", description = "Stores the study, or a new edition of it, together with its files.")
    static final class AddStudy implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataDirectory data;

        @Mixin
        WaitOption wait;

        @Parameters(paramLabel = "STUDY.yaml", description = "The study file.")
        Path file;

        @Option(names = "--dry-run", description = "Show what it would store and change, and store nothing.")
        boolean dryRun;

        @Option(names = "--yes", description = "Do not ask before changing other studies. Only a terminal is asked.")
        boolean yes;

        @Override
        public Integer call() throws IOException {
            Map<String, Path> parts = parts(file);
            ServerClient server = ServerClient.find(data);
            Terminal terminal = Terminal.of(spec);
            if (dryRun) {
                print(
                        preview(server, parts).orElseThrow(() -> CommandFailedException.of("imports.no-dry-run")),
                        terminal);
                terminal.say(Message.of("read.import.dry-run"));
                return 0;
            }
            Optional<Console> person = yes ? Optional.empty() : Keyboard.find();
            if (person.isPresent()) {
                Optional<Editions.StudyReceipt> preview = preview(server, parts);
                if (preview.isEmpty()) {
                    terminal.note(Message.of("imports.no-dry-run"));
                } else if (!agrees(person.get(), preview.get(), terminal)) {
                    throw CommandFailedException.of("read.import.dry-run");
                }
            }
            Editions.StudyReceipt receipt = upload(server, parts, false);
            String study = receipt.study();
            terminal.say(Message.of(
                    receipt.newEdition() ? "imports.edition-stored" : "imports.edition-unchanged",
                    study,
                    Integer.toString(receipt.edition())));
            if (receipt.broughtBack()) {
                terminal.say(Message.of("imports.brought-back", study));
            }
            print(receipt, terminal);
            Set<String> affected = new LinkedHashSet<>();
            receipt.imports().stream()
                    .filter(Importer.Receipt::stored)
                    .forEach(table -> affected.addAll(table.studies()));
            affected.remove(study);
            affected.add(study);
            wait.forStudies(server, affected);
            return 0;
        }

        private static Optional<Editions.StudyReceipt> preview(ServerClient server, Map<String, Path> parts)
                throws IOException {
            return DryRuns.ifOffered(server, Links.API + "/studies", () -> upload(server, parts, true));
        }

        private static Editions.StudyReceipt upload(ServerClient server, Map<String, Path> parts, boolean dryRun)
                throws IOException {
            return ServerClient.as(
                    server.upload(Links.API + "/studies" + (dryRun ? "?dry-run=true" : ""), parts),
                    Editions.StudyReceipt.class);
        }

        /** Asks only if another study would change. */
        private static boolean agrees(Console person, Editions.StudyReceipt preview, Terminal terminal) {
            List<Importer.Receipt> shared = preview.imports().stream()
                    .filter(table ->
                            !ImportOutcome.othersChanged(table, preview.study()).isEmpty())
                    .toList();
            shared.forEach(table -> ImportOutcome.print(table, preview.study(), terminal));
            terminal.out().flush();
            return shared.isEmpty() || Keyboard.agrees(person, terminal.word(Message.of("imports.ask")));
        }

        private static void print(Editions.StudyReceipt receipt, Terminal terminal) {
            receipt.warnings().forEach(warning -> terminal.note(Message.of("read.check", warning)));
            for (Importer.Receipt table : receipt.imports()) {
                ImportOutcome.print(table, receipt.study(), terminal);
                if (!ImportOutcome.isSkipped(table)) {
                    table.report()
                            .warnings()
                            .forEach(warning ->
                                    terminal.out().println("  " + terminal.word(Message.of("read.check", warning))));
                }
            }
        }
    }

    @Command(name = "retire", description = "Stops revising and listing a study. 'study add' brings it back.")
    static final class Retire implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataDirectory data;

        @Parameters(paramLabel = "NAME", description = "The study.")
        String study;

        @Option(names = "--reason", paramLabel = "TEXT", description = "Why. It is recorded.")
        @Nullable
        String reason;

        @Override
        public Integer call() throws IOException {
            ServerClient.find(data)
                    .post(new Query(Links.study(study) + "/retirement")
                            .with("reason", reason)
                            .toString());
            Terminal.of(spec).say(Message.of("imports.is-retired", study));
            return 0;
        }
    }

    @Command(name = "show", description = "Prints the study as it was written.")
    static final class ShowStudy implements Callable<Integer> {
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
            String path = new Query(Links.study(study) + "/source")
                    .with("edition", edition)
                    .toString();
            Terminal.of(spec).print(ServerClient.find(data).text(path));
            return 0;
        }
    }
}
