package org.vigente.cli.inputs;

import static org.apache.kafka.clients.CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.input.InputFormats;
import org.vigente.host.EarlySettings;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.KafkaSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends a file's events through Kafka. */
@Command(
        name = "send",
        description = "Sends events through Kafka: CloudEvents, one a line, or a table's rows in order of registration."
                + " It is safe to repeat.")
public final class SendCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirectory data;

    @Mixin
    private WaitOption wait;

    @Parameters(paramLabel = "FILE", description = "The events or the table; - reads events from standard input.")
    private Path file;

    @Option(names = "--source", paramLabel = "NAME", description = "The source that a table comes from.")
    private @Nullable String source;

    @Option(names = "--kind", paramLabel = "K", description = "What a table counts. Default: what its columns say.")
    private @Nullable String kind;

    @Mixin
    private ReadingOptions reading;

    @Option(names = "--rate", paramLabel = "N", description = "At most this many events a second. Default: no limit.")
    private double rate = Double.POSITIVE_INFINITY;

    @Override
    public Integer call() throws IOException {
        EarlySettings.quietenLogs();
        if (Double.isNaN(rate) || rate <= 0) {
            throw BadInputException.of("send.rate");
        }
        TableEvents table = isTable() ? readTable() : null;
        if (table == null && (source != null || kind != null || reading.isAnyGiven())) {
            throw BadInputException.of("send.holds-events", file);
        }
        ServerClient server = wait.isWanted() ? ServerClient.find(data) : null;
        Set<String> sources = new TreeSet<>();
        try (EventSender sender = sender()) {
            if (table != null && source != null) {
                sources.add(source.strip());
                table.forEach(source, sender::send);
            } else {
                sendLines(sender, sources);
            }
            Terminal.of(spec).note(Message.counted("send.sent", sender.flush()));
        }
        if (server != null) {
            wait.forSources(server, sources);
        }
        return 0;
    }

    private void sendLines(EventSender sender, Set<String> sources) throws IOException {
        var notEvents = new AtomicLong();
        EventLines.forEach(file, line -> {
            notEvents.addAndGet(line[0] == '{' ? 0 : 1);
            sender.send(EventRouting.route(line, sources::add));
        });
        if (notEvents.get() > 0) {
            Terminal.of(spec).note(Message.of("read.check", Message.of("send.not-events", notEvents.get())));
        }
    }

    private boolean isTable() throws IOException {
        if (file.toString().equals("-")) {
            return false;
        }
        InputFile.require(file);

        return InputFormats.declaresTable(file)
                || (!EventLines.startsLikeJson(file)
                        && (source != null || InputFormats.namesOnlyTable(file.toString())));
    }

    private TableEvents readTable() {
        if (source == null || source.isBlank()) {
            throw BadInputException.of("send.needs-source", file);
        }
        return TableEvents.read(file, kind == null ? null : Kind.of(kind), reading.toRead(Terminal.of(spec)));
    }

    /** To the broker of {@code --data}; or else the configured one, VIGENTE_URL, or the default directory's broker. */
    private EventSender sender() throws IOException {
        Config config = EarlySettings.current();
        KafkaSettings configured = KafkaSettings.from(config);
        if (!data.isGiven() && configured.properties().containsKey(BOOTSTRAP_SERVERS_CONFIG)) {
            return new KafkaSender(configured, rate);
        }
        if (!data.isGiven() && !System.getenv().getOrDefault("VIGENTE_URL", "").isBlank()) {
            return new HttpSender(ServerClient.find(data), rate);
        }
        ServerFile server = data.server();
        return new KafkaSender(configured.with(BOOTSTRAP_SERVERS_CONFIG, server.kafka()), rate);
    }
}
