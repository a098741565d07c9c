package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.Waits.until;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.vigente.host.embedded.EmbeddedBroker;
import org.vigente.host.embedded.EmbeddedPostgres;
import org.vigente.host.embedded.Installation;
import org.vigente.host.embedded.Ports;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.KafkaSettings;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;

/**
 * The services of docker-compose.yml as plain processes, on a broker and a PostgreSQL of the test's. They reach both
 * as those of k8s/ do, unless VIGENTE_TEST_SECURED=false leaves them with the Compose file's settings alone.
 */
final class Deployment {
    static final boolean SECURED = !"false".equals(System.getenv("VIGENTE_TEST_SECURED"));

    private static final String JDBC_URL = "QUARKUS_DATASOURCE_JDBC_URL";

    private final Path folder;
    private final Compose compose = new Compose();
    private final List<Service> services = new ArrayList<>();
    private final Installation stores;
    private final EmbeddedPostgres postgres;
    private final EmbeddedBroker broker;
    private final SecuredKafka secured;

    /** One process, with its data directory and what it has printed. */
    record Service(Process process, Path data, Path output) {
        ServerFile ready() throws Exception {
            until(() -> !process.isAlive() || ServerFile.read(data).isPresent());
            assertThat(process.isAlive()).as(log()).isTrue();
            return ServerFile.read(data).orElseThrow();
        }

        int exit() throws Exception {
            assertThat(process.waitFor(RunningServer.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(log())
                    .isTrue();
            return process.exitValue();
        }

        void signal(String name) throws Exception {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .waitFor())
                    .isZero();
        }

        Run run(String... arguments) {
            List<String> all = new ArrayList<>(List.of(arguments));
            all.addAll(List.of("--data", data.toString()));
            return Run.of(all.toArray(String[]::new));
        }

        String log() throws IOException {
            return Files.readString(output);
        }
    }

    Deployment(Path folder) throws Exception {
        this.folder = folder;
        var ports = new Ports();
        int port = ports.take(0);
        int controller = ports.take(0);
        secured = SECURED ? new SecuredKafka(Certificate.make(folder), ports.take(0)) : null;
        stores = Installation.open(folder.resolve("stores")).orElseThrow();
        broker = EmbeddedBroker.start(
                stores.part("kafka"),
                port,
                controller,
                secured == null ? Map.of() : secured.brokerSettings(port, controller));
        if (secured != null) {
            try (Admin admin = admin()) {
                secured.grant(admin);
            }
        }
        postgres = EmbeddedPostgres.start(stores, ports, 0);
        try (Connection blank = superuser(postgres.jdbcUrl().replace("/vigente", "/postgres"))) {
            blank.createStatement().execute("drop database vigente");
            blank.createStatement().execute("drop role vigente, vigente_app");
            for (String statement : compose.databaseSetup()) {
                blank.createStatement().execute(statement);
            }
            if (secured != null) {
                serveTls(blank, secured.certificate());
            }
        }
    }

    /** Starts a service. Its addresses differ from the file's, as do the variables given. */
    Service start(String name, Map<String, String> variables) throws IOException {
        Path data = Files.createTempDirectory(folder, name);
        if (compose.mountsSecrets(name)) {
            Files.createSymbolicLink(data.resolve("secrets"), Files.createDirectories(folder.resolve("secrets")));
        }
        Path output = data.resolve("output.txt");
        ProcessBuilder builder = RunningServer.launcher(compose.command(name)).redirectOutput(output.toFile());
        Map<String, String> environment = builder.environment();
        environment.putAll(compose.environment(name));
        assertThat(environment.replace("KAFKA_BOOTSTRAP_SERVERS", broker.bootstrapServers()))
                .isNotNull();
        assertThat(environment.replace(JDBC_URL, postgres.jdbcUrl())).isNotNull();
        environment.putAll(Map.of("VIGENTE_DATA", data.toString(), "QUARKUS_HTTP_PORT", "0"));
        environment.putAll(secured == null ? Map.of() : securedSettings(name));
        environment.putAll(variables);
        return launch(builder, data, output);
    }

    /** Runs {@code vigente send} as a Kafka user who may only write births. */
    Service send(String event) throws IOException {
        Path data = Files.createTempDirectory(folder, "sender");
        Path file = Files.writeString(data.resolve("events.jsonl"), event);
        Path output = data.resolve("output.txt");
        ProcessBuilder builder = RunningServer.launcher(List.of("send", file.toString()));
        builder.environment().putAll(securedSettings("sender"));
        return launch(builder.redirectOutput(output.toFile()), data, output);
    }

    /** As a user whom no rule binds. */
    KafkaSettings kafka() {
        return KafkaSettings.at(broker.bootstrapServers());
    }

    Admin admin() {
        return kafka().admin();
    }

    Connection database() throws IOException, SQLException {
        return superuser(postgres.jdbcUrl());
    }

    void stopBroker() {
        broker.close();
    }

    void close() throws IOException {
        services.forEach(service -> service.process().destroyForcibly().onExit().join());
        try (stores;
                postgres) {
            broker.close();
        }
    }

    private Service launch(ProcessBuilder builder, Path data, Path output) throws IOException {
        var service = new Service(builder.start(), data, output);
        services.add(service);
        return service;
    }

    /** k8s/settings.env, with the test's addresses and certificate, and the role's login. */
    private Map<String, String> securedSettings(String role) throws IOException {
        Map<String, String> variables = new HashMap<>();
        for (String line : Files.readAllLines(Path.of("k8s/settings.env"))) {
            String[] pair = line.split("=", 2);
            variables.put(pair[0], pair[1]);
        }
        String options = variables.get(JDBC_URL).replaceAll(".*(\\?sslmode=verify-full&sslrootcert=).*", "$1");
        variables.put(
                JDBC_URL, postgres.jdbcUrl() + options + secured.certificate().pem());
        variables.putAll(secured.environment(role));
        return variables;
    }

    private void serveTls(Connection superuser, Certificate certificate) throws IOException, SQLException {
        Path data = stores.part("postgres").resolve("data");
        for (Path file : List.of(
                Files.copy(certificate.pem(), data.resolve("server.crt")),
                Files.writeString(data.resolve("server.key"), certificate.keyPem()))) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
            Files.setOwner(file, Files.getOwner(data));
        }
        superuser.createStatement().execute("alter system set ssl = on");
        superuser.createStatement().execute("select pg_reload_conf()");
    }

    private Connection superuser(String url) throws IOException, SQLException {
        return DriverManager.getConnection(url, "postgres", stores.secret("postgres-password"));
    }
}
