package org.vigente.cli.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.inputs.KafkaSender;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.studies.StudyCommand;
import org.vigente.cli.terminal.Terminal;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.host.CommandFailedException;
import org.vigente.host.Server;
import org.vigente.host.embedded.Ports;
import org.vigente.host.embedded.PrivateFiles;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Links;
import org.vigente.service.workers.Roles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows the whole system at work on a synthetic population. */
@Command(
        name = "demo",
        description = {
            "Starts everything, loads a synthetic study, streams two years of births and deaths, and prints the versions"
                    + " as they appear.",
            "Without --data it uses a temporary directory, which it deletes when it stops."
        })
public final class DemoCommand implements Callable<Integer> {
    private static final String STUDY = "demo";
    private static final List<String> FILES = List.of("study.yaml", "population.csv", "births.csv", "deaths.csv");
    private static final long SEED = 2013;
    private static final double EVENTS_A_SECOND = 20_000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirectory data;

    @Mixin
    private HttpPort port;

    @Option(names = "--exit", description = "Stop once the last version has appeared.")
    private boolean exit;

    @Override
    public Integer call() throws IOException {
        // Synthetic events must never reach a real installation, whose ledger would keep them for ever.
        for (String setting :
                List.of(KafkaSettings.BOOTSTRAP_SETTING, Server.JDBC_URL, Roles.SETTING, VigenteConfig.URL)) {
            System.setProperty(setting, "");
        }

        Terminal terminal = Terminal.of(spec);
        try (var server = new Server(terminal::note)) {
            Path scratch = Files.createTempDirectory("vigente-demo");
            server.afterStop(() -> PrivateFiles.deleteTree(scratch));
            Path directory = data.isGiven() ? data.path() : scratch.resolve("data");
            ServerFile address =
                    server.start(directory, port.isGiven() ? port.value() : new Ports().take(port.value()));
            requireNoOtherUse(address, directory);
            terminal.say(Message.of("cli.demo-running", address.url()));
            ConsoleAddress.print(address, directory, terminal);
            try {
                play(unpack(scratch), directory, address);
            } catch (RuntimeException | IOException e) {
                if (server.isStopping()) {
                    return ExitCode.SOFTWARE;
                }
                throw e;
            }
            if (!exit) {
                terminal.note(Message.of("cli.demo-try", address.url()));
                for (String command : List.of("status", "versions demo", "export demo latest components")) {
                    terminal.err().printf("  ./vigente %s --data '%s'%n", command, directory);
                }
                server.awaitExit();
            }
        }
        return 0;
    }

    private static void requireNoOtherUse(ServerFile address, Path directory) throws IOException {
        JsonNode status = new ServerClient(address.url(), address.token()).get(Links.API + "/status");
        JsonNode studies = status.path("studies");
        boolean unused = studies.isEmpty() && status.path("sources").isEmpty();
        if (!unused && !studies.findValuesAsText("name").contains(STUDY)) {
            throw BadInputException.of("cli.demo-other-data", directory);
        }
    }

    private void play(Path folder, Path directory, ServerFile address) throws IOException {
        Terminal terminal = Terminal.of(spec);
        var client = new ServerClient(address.url(), address.token(), terminal.language());
        KafkaSettings kafka = KafkaSettings.at(address.kafka());
        terminal.note(Message.of("cli.demo-loading"));
        addStudy(folder, directory);
        try (var versions = new VersionPrinter(kafka, STUDY, terminal);
                var sender = new KafkaSender(kafka, EVENTS_A_SECOND)) {
            int last = WaitOption.await(client, STUDY, WaitOption.DEFAULT_TIMEOUT, terminal);
            versions.printThrough(last);
            terminal.note(Message.of("cli.demo-streaming"));
            var events = new DemoEvents(folder, SEED);
            for (YearMonth month = DemoEvents.FIRST_MONTH;
                    !month.isAfter(DemoEvents.LAST_MONTH);
                    month = month.plusMonths(1)) {
                events.forEachIn(month, event -> sender.send(EventRouting.route(event)));
                // A declaration speaks for what the broker has acknowledged before it.
                sender.flush();
                DemoEvents.declarations(month).forEach(event -> sender.send(EventRouting.route(event)));
                // A version that is cut while the next month is being counted would see a part of it, and be held.
                sender.flush();
                last = WaitOption.await(client, STUDY, WaitOption.DEFAULT_TIMEOUT, terminal);
                versions.printThrough(last);
            }
            long sent = sender.flush();
            terminal.note(Message.of("cli.demo-done", last, sent));
        }
    }

    private void addStudy(Path folder, Path directory) {
        var said = new StringWriter();
        int code = new CommandLine(spec.root().userObject())
                .addSubcommand(StudyCommand.class)
                .setExecutionExceptionHandler(spec.commandLine().getExecutionExceptionHandler())
                .setOut(new PrintWriter(said))
                .setErr(new PrintWriter(said))
                .execute("study", "add", folder.resolve("study.yaml").toString(), "--data", directory.toString());
        if (code != 0) {
            throw CommandFailedException.of("cli.demo-refused", said);
        }
    }

    private static Path unpack(Path scratch) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("study"));
        for (String name : FILES) {
            try (InputStream in = DemoCommand.class.getResourceAsStream("/demo/" + name)) {
                if (in == null) {
                    throw CommandFailedException.of("cli.demo-file-missing", name);
                }
                Files.copy(in, folder.resolve(name));
            }
        }
        return folder;
    }
}
