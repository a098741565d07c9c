package org.vigente.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.Config;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.host.embedded.EmbeddedBroker;
import org.vigente.host.embedded.EmbeddedPostgres;
import org.vigente.host.embedded.Installation;
import org.vigente.host.embedded.Platform;
import org.vigente.host.embedded.Ports;
import org.vigente.host.embedded.PrivateFiles;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.role.intake.Intake;
import org.vigente.service.access.NamedTokens;
import org.vigente.service.audit.log.SigningKey;
import org.vigente.service.workers.Causes;
import org.vigente.service.workers.Roles;
import picocli.CommandLine.ExitCode;

/** Starts whatever is not configured elsewhere, then the roles, and stops them in reverse order, on a signal too. */
public final class Server implements AutoCloseable {
    public static final String JDBC_URL = "quarkus.datasource.jdbc.url";
    private static final String JDBC_USER = "quarkus.datasource.username";
    private static final String JDBC_PASSWORD = "quarkus.datasource.password";
    private static final String OWNER_USER = "quarkus.flyway.username";
    private static final String OWNER_PASSWORD = "quarkus.flyway.password";

    private static final int KAFKA_PORT = 9092;
    private static final int DATABASE_PORT = 5433;

    private final Config config = EarlySettings.current();
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Ports ports = new Ports();
    private final Consumer<Message> progress;
    private volatile boolean closed;

    public Server(Consumer<Message> progress) {
        this.progress = progress;
        EarlySettings.quietenLogs();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop"));
    }

    /** Runs something once all that starts after this call has stopped. */
    public synchronized void afterStop(AutoCloseable action) {
        started.push(action);
    }

    /** Returns once the server is ready. With port 0 every port is a free one. */
    public ServerFile start(Path directory, int port) throws IOException {
        Installation installation = launch(directory, port);
        if (!Services.awaitReady()) {
            awaitExit();
            throw CommandFailedException.of("server.stopped-unready");
        }
        var address = new ServerFile(
                "http://" + reachableHost() + ":" + setting("quarkus.http.port").orElseThrow(),
                setting(VigenteConfig.TOKEN).orElseThrow(),
                setting(KafkaSettings.BOOTSTRAP_SETTING).orElseThrow(),
                jdbcWithCredentials(),
                ProcessHandle.current().pid());
        synchronized (this) {
            requireOpen();
            installation.announce(address);
            started.push(installation::withdraw);
        }
        return address;
    }

    /** Waits until a signal or a failure ends the roles. */
    public void awaitExit() {
        Services.Exit exit = Services.awaitExit();
        if (exit.failure() != null) {
            throw new CommandFailedException(
                    Message.of("server.could-not-start", Causes.worded(exit.failure())), exit.failure());
        }
        if (exit.code() == ExitCode.SOFTWARE) {
            throw CommandFailedException.of("server.stopped");
        }
    }

    public boolean isStopping() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                progress.accept(Message.of("server.while-stopping", Causes.worded(e)));
            }
        }
    }

    /** Holds the lock, so that a signal waits for what is half started and then stops it. */
    private synchronized Installation launch(Path directory, int port) throws IOException {
        requireOpen();
        Platform.current().requireSafeForServers();
        Roles roles = Roles.from(config);
        Installation installation = Installation.open(directory)
                .orElseThrow(() -> CommandFailedException.of("server.already-running", directory));
        started.push(installation);
        int httpPort = ports.take(port);
        if (port != 0 && httpPort != port) {
            throw CommandFailedException.of("server.port-in-use", port);
        }
        System.setProperty("quarkus.http.port", Integer.toString(httpPort));
        setDefault(VigenteConfig.URL, "http://" + reachableHost() + ":" + httpPort);
        setDefault(
                Intake.STREAMS_PREFIX + "state.dir",
                installation.part("streams").toString());
        // An upload is deleted when its request ends. This removes any that a crash left.
        PrivateFiles.deleteTree(installation.part("uploads"));
        System.setProperty(
                "quarkus.http.body.uploads-directory",
                installation.part("uploads").toString());
        // The variable that holds the administrator's token is also the one in which a client keeps its own.
        boolean aClients =
                setting(VigenteConfig.TOKEN).filter(NamedTokens::isNamed).isPresent();
        if (aClients) {
            progress.accept(Message.of("server.named-token"));
        }
        if (aClients || setting(VigenteConfig.TOKEN).isEmpty()) {
            System.setProperty(VigenteConfig.TOKEN, installation.secret("token"));
        }
        if (setting(RecordKey.SETTING).isEmpty()) {
            System.setProperty(RecordKey.SETTING, installation.secret("record-key"));
        }
        if (setting(SigningKey.SETTING).isEmpty()) {
            System.setProperty(SigningKey.SETTING, installation.secret("signing-key"));
        }
        setDefault(VigenteConfig.LOG_DIRECTORY, installation.part("log").toString());
        Message what = roles.listed().isEmpty()
                ? Message.of("server.no-role")
                : Message.verbatim(roles.toString().replace(",", ", "));
        progress.accept(Message.of("server.starting", what, directory));
        startStores(installation, port == 0);
        Services.launch();
        started.push(Services::stop);
        return installation;
    }

    private void startStores(Installation installation, boolean anyPorts) throws IOException {
        int databasePort = number("vigente.embedded.database-port", anyPorts ? 0 : DATABASE_PORT);
        CompletableFuture<Optional<EmbeddedPostgres>> database = CompletableFuture.supplyAsync(
                () -> startDatabase(installation, databasePort), task -> new Thread(task, "postgres").start());
        started.push(() -> {
            Optional<EmbeddedPostgres> running =
                    database.exceptionally(failure -> Optional.empty()).join();
            if (running.isPresent()) {
                running.get().close();
            }
        });
        try {
            if (setting(KafkaSettings.BOOTSTRAP_SETTING).isEmpty()) {
                startBroker(installation, number("vigente.embedded.kafka-port", anyPorts ? 0 : KAFKA_PORT));
            }
            prepareTopics();
            Optional<EmbeddedPostgres> postgres = database.join();
            if (postgres.isPresent()) {
                System.setProperty(JDBC_URL, postgres.get().jdbcUrl());
                System.setProperty(OWNER_USER, EmbeddedPostgres.NAME);
                System.setProperty(OWNER_PASSWORD, EmbeddedPostgres.password(installation));
                System.setProperty(JDBC_USER, EmbeddedPostgres.APPLICATION);
                System.setProperty(JDBC_PASSWORD, EmbeddedPostgres.applicationPassword(installation));
            }
        } catch (CompletionException e) {
            throw new CommandFailedException(Message.of("server.database-failed", Causes.worded(e)), e);
        }
    }

    private Optional<EmbeddedPostgres> startDatabase(Installation installation, int port) {
        try {
            return setting(JDBC_URL).isPresent()
                    ? Optional.empty()
                    : Optional.of(EmbeddedPostgres.start(installation, ports, port));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void startBroker(Installation installation, int port) throws IOException {
        EmbeddedBroker broker;
        try {
            broker = EmbeddedBroker.start(installation.part("kafka"), ports.take(port), ports.take(0));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new CommandFailedException(Message.of("server.broker-failed", Causes.worded(e)), e);
        }
        started.push(broker);
        // Clients warn of a broker that is out of reach or lacks a topic, which here is only ever so for a moment.
        setDefault("quarkus.log.category.\"org.apache.kafka.clients\".level", "ERROR");
        System.setProperty(KafkaSettings.BOOTSTRAP_SETTING, broker.bootstrapServers());
        EmbeddedBroker.STREAMS_SETTINGS.forEach((name, value) -> setDefault(Intake.STREAMS_PREFIX + name, value));
    }

    private void prepareTopics() {
        try (Admin admin = KafkaSettings.from(EarlySettings.current()).admin()) {
            Topics.create(admin, number("vigente.partitions", Topics.DEFAULT_PARTITIONS));
            Topics.verify(admin);
            if (setting("vigente.results-retention-days").isPresent()) {
                int days = number("vigente.results-retention-days", 1);
                if (days == 0) {
                    throw BadInputException.of("runs.no-retention");
                }
                Topics.expireFigures(admin, Duration.ofDays(days));
            }
        } catch (KafkaException | IllegalStateException e) {
            throw new CommandFailedException(
                    Message.of(
                            "server.kafka-unusable",
                            setting(KafkaSettings.BOOTSTRAP_SETTING).orElseThrow(),
                            Causes.worded(e)),
                    e);
        }
    }

    private String jdbcWithCredentials() {
        var url = new StringBuilder(setting(JDBC_URL).orElseThrow());
        boolean owner = setting(OWNER_USER).isPresent();
        setting(owner ? OWNER_USER : JDBC_USER).ifPresent(user -> addParameter(url, "user", user));
        setting(owner ? OWNER_PASSWORD : JDBC_PASSWORD).ifPresent(password -> addParameter(url, "password", password));
        return url.toString();
    }

    private static void addParameter(StringBuilder url, String name, String value) {
        url.append(url.indexOf("?") < 0 ? '?' : '&').append(name).append('=');
        url.append(URLEncoder.encode(value, StandardCharsets.UTF_8));
    }

    private String reachableHost() {
        String host = setting("quarkus.http.host").orElse(Ports.LOOPBACK);
        if (host.equals("0.0.0.0") || host.equals("::")) {
            return Ports.LOOPBACK;
        }
        return host.contains(":") ? "[" + host + "]" : host;
    }

    private void requireOpen() {
        if (closed) {
            throw CommandFailedException.of("server.stopped-starting");
        }
    }

    private Optional<String> setting(String name) {
        return Optional.ofNullable(System.getProperty(name))
                .or(() -> config.getOptionalValue(name, String.class))
                .filter(value -> !value.isEmpty());
    }

    private int number(String name, int fallback) {
        String text = setting(name).orElse(Integer.toString(fallback));
        if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65_535) {
            throw BadInputException.of("server.number-too-large", name, text);
        }
        return Integer.parseInt(text);
    }

    private void setDefault(String name, String value) {
        if (setting(name).isEmpty()) {
            System.setProperty(name, value);
        }
    }
}
