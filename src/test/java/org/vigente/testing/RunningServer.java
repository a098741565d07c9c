package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.vigente.host.embedded.PrivateFiles;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.CheckpointMessages;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.Futures;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.OutputEvent;
import org.vigente.messaging.Topics;

/**
 * The packaged product, started through its launcher as a child process. Test classes share {@link #shared()} and keep
 * out of each other's way with sources and studies of their own; one that stops a server starts its own.
 */
public final class RunningServer implements AutoCloseable {
    /** Generous, since the machine may be busy: speed is for benchmarks. */
    public static final Duration PATIENCE = Duration.ofMinutes(4);

    /** Pages from here may call the shared server. */
    public static final String ORIGIN = "https://portal.example";

    /** Starts fast on few cores. The first compiler alone would get a code cache that is too small. */
    public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC"
            + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

    /** Another release's, with {@code -Dvigente.launcher}, shows whether a test finds that release's fault. */
    private static final Path LAUNCHER = Path.of(System.getProperty("vigente.launcher", "vigente"));

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static RunningServer shared;

    private final Path scratch;
    private final Map<String, String> environment;
    private final List<String> options;
    private Process process;
    private ServerFile address;

    private RunningServer(Map<String, String> environment, List<String> options) throws IOException {
        this.scratch = Files.createTempDirectory("vigente-test");
        this.environment = environment;
        this.options = options;
    }

    /** On Testcontainers' Kafka and PostgreSQL where a Docker engine exists, and otherwise on the embedded ones. */
    public static synchronized RunningServer shared() {
        if (shared == null) {
            Map<String, String> environment = new HashMap<>(Containers.environment());
            environment.put("VIGENTE_CORS_ORIGINS", ORIGIN);
            shared = start(environment);
        }
        return shared;
    }

    /** A server of the caller's own, on the embedded stack unless the variables name another. */
    public static RunningServer start(Map<String, String> environment, String... options) {
        try {
            var server = new RunningServer(environment, List.of(options));
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            server.restart();
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A server of the caller's own, on a new directory restored from a backup. */
    public static RunningServer restoredFrom(Path backup, String... options) throws IOException {
        var server = new RunningServer(Map.of(), List.of(options));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        server.run("restore", backup.toString()).ok();
        server.restart();
        return server;
    }

    /** The launcher with these arguments, deaf to any installation that the developer's own variables point to. */
    public static ProcessBuilder launcher(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(LAUNCHER.toAbsolutePath().toString()));
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("(VIGENTE|KAFKA|QUARKUS)_.*"));
        builder.environment().put("VIGENTE_JAVA_OPTS", "-Xmx1g " + QUICK_JVM);
        return builder;
    }

    /** The command that starts this server. */
    public ProcessBuilder command() {
        List<String> arguments = new ArrayList<>(List.of("serve", "--data", data().toString(), "--port", "0"));
        arguments.addAll(options);
        ProcessBuilder builder = launcher(arguments);
        builder.environment().putAll(environment);
        return builder;
    }

    /** Starts it with the same command as before, and returns once it is ready. */
    public void restart() throws IOException {
        restart(Map.of());
    }

    /** The same, with more variables. */
    public void restart(Map<String, String> variables) throws IOException {
        ProcessBuilder command = command();
        command.environment().putAll(variables);
        process = command.redirectOutput(ProcessBuilder.Redirect.appendTo(
                        scratch.resolve("server.log").toFile()))
                .start();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (process.isAlive() && System.nanoTime() < deadline) {
            Optional<ServerFile> ready = ServerFile.read(data()).filter(file -> file.pid() == process.pid());
            if (ready.isPresent()) {
                address = ready.get();
                return;
            }
            Futures.pause(100);
        }
        throw new AssertionError("The server did not become ready:\n" + log());
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** As Ctrl-C or a service manager would. */
    public void stop() {
        process.destroy();
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    /** Inside a private directory, and with a space in its name, so that every test tries both. */
    public Path data() {
        return scratch.resolve("vigente data");
    }

    public ServerFile address() {
        return address;
    }

    public String log() throws IOException {
        return Files.readString(scratch.resolve("server.log"));
    }

    /** Runs a client command against this server, in this process. */
    public Run run(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--data", data().toString()));
        return Run.of(all.toArray(String[]::new));
    }

    /** Imports a table, from a file called table.csv. */
    public Run importing(String source, String table, String... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("table.csv"), table);
        return run(Stream.concat(Stream.of("import", file.toString(), "--source", source), Stream.of(options))
                .toArray(String[]::new));
    }

    /** A request with the token. */
    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address.url() + path))
                .timeout(PATIENCE)
                .header("Authorization", "Bearer " + address.token());
    }

    public HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    public Connection database() throws SQLException {
        return DriverManager.getConnection(address.jdbc());
    }

    public KafkaSettings kafka() {
        return KafkaSettings.at(address.kafka());
    }

    /** Writes to an output topic, as a reviser or an api would. */
    public void publish(String study, String topic, String type, Object data) {
        byte[] event = OutputEvent.of("id", study, type, Instant.now(), data).toBytes();
        try (var producer = kafka().producer()) {
            Futures.get(producer.send(EventRouting.structured(topic, null, study, event)));
        }
    }

    /** Waits until the present checkpoint is on its topic. */
    public void awaitCheckpointPublished() throws Exception {
        String signed = run("checkpoint").ok().strip();
        Waits.until(
                () -> messages(Topics.CHECKPOINTS).stream()
                        .anyMatch(sent -> CheckpointMessages.dataOf(sent)
                                .path("checkpoint")
                                .asText()
                                .contains(signed)),
                this::log);
    }

    /** Waits until all that has been sent is in the ledger. */
    public void drainIntake() {
        try (var progress = new IntakeProgress(kafka())) {
            IntakeProgress.Drain drain = progress.drain();
            Instant deadline = Instant.now().plus(PATIENCE);
            while (drain.poll().isEmpty() && Instant.now().isBefore(deadline)) {
                Futures.pause(50);
            }
            assertThat(drain.poll()).as("intake drained").isPresent();
        }
    }

    /** Every committed message that a topic holds now. */
    public List<ConsumerRecord<byte[], byte[]>> messages(String topic) {
        List<ConsumerRecord<byte[], byte[]>> messages = new ArrayList<>();
        try (Admin admin = kafka().admin();
                var reader = kafka().consumer()) {
            List<TopicPartition> partitions = Topics.partitions(admin, List.of(topic));
            reader.assign(partitions);
            Map<TopicPartition, Long> ends = Topics.ends(admin, List.of(topic));
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                assertThat(System.nanoTime()).as("reading " + topic).isLessThan(deadline);
                reader.poll(Duration.ofMillis(100)).forEach(messages::add);
            }
        }
        return messages;
    }

    @Override
    public synchronized void close() {
        try {
            if (process != null) {
                stop();
            }
            PrivateFiles.deleteTree(scratch);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
