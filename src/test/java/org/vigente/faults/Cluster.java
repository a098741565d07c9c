package org.vigente.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vigente.host.embedded.EmbeddedPostgres;
import org.vigente.host.embedded.Installation;
import org.vigente.host.embedded.Ports;
import org.vigente.host.embedded.PrivateFiles;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.KafkaSettings;
import org.vigente.testing.RunningServer;

/** Three brokers, PostgreSQL and the roles of the packaged product: each a process, and all on loopback. */
final class Cluster implements AutoCloseable {
    private static final List<String> ROLES = List.of("intake", "counter", "reviser", "api");
    private static final String TOKEN = "a-token-for-the-fault-tests";
    private static final String BROKER_SETTINGS = """
            process.roles=broker,controller
            controller.listener.names=CONTROLLER
            inter.broker.listener.name=REPLICA
            listener.security.protocol.map=CLIENT:PLAINTEXT,REPLICA:PLAINTEXT,CONTROLLER:PLAINTEXT
            auto.create.topics.enable=false
            default.replication.factor=3
            min.insync.replicas=2
            offsets.topic.num.partitions=2
            transaction.state.log.num.partitions=2
            transaction.abort.timed.out.transaction.cleanup.interval.ms=2000
            group.initial.rebalance.delay.ms=0
            broker.session.timeout.ms=7000
            broker.heartbeat.interval.ms=1500
            controller.quorum.fetch.timeout.ms=4000
            controller.quorum.election.timeout.ms=2000
            metadata.max.idle.interval.ms=0
            replica.lag.time.max.ms=10000
            replica.fetch.wait.max.ms=2000
            log.cleaner.dedupe.buffer.size=33554432
            num.network.threads=1
            num.io.threads=3""";

    final List<Child> brokers = new ArrayList<>();
    final List<Child> roles = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    final Map<Child, Disk> disks = new LinkedHashMap<>();
    final Path scratch;
    Child postgres;
    /** A second of every role, in one process that comes and goes. */
    Child spare;

    private final Path logs;
    private final Path jar;
    private final Ports ports = new Ports();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Map<String, Integer> httpPorts = new LinkedHashMap<>();
    private final Map<String, String> environment = new LinkedHashMap<>();
    private String bootstrap;
    private String jdbc;

    Cluster(Path jar, Path logs) throws IOException {
        this.jar = jar.toAbsolutePath();
        PrivateFiles.deleteTree(logs);
        this.logs = Files.createDirectories(logs).toAbsolutePath();
        scratch = Files.createTempDirectory("vigente-faults");
        Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwxr-xr-x"));
        opened.push(() -> PrivateFiles.deleteTree(scratch));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    void startStores() throws IOException {
        startBrokers();
        startPostgres();
    }

    void startRoles() throws IOException {
        for (String role : ROLES) {
            roles.add(role(role, role));
        }
        spare = role("spare", String.join(",", ROLES));
        roles.forEach(Child::start);
    }

    List<Child> children() {
        return List.copyOf(disks.keySet());
    }

    KafkaSettings kafka() {
        return KafkaSettings.at(bootstrap).with("enable.metrics.push", "false");
    }

    Connection database() throws SQLException {
        return DriverManager.getConnection(jdbc);
    }

    /** The data directory through which commands find the api. */
    String api() {
        return scratch.resolve("api/data").toString();
    }

    /** The table files of a role's store, each of which RocksDB has flushed or merged. */
    Set<Path> storeFiles(Child role) {
        try (Stream<Path> files = Files.walk(scratch.resolve(role.name).resolve("data/streams"))) {
            return files.filter(file -> file.toString().endsWith(".sst")).collect(Collectors.toSet());
        } catch (IOException | UncheckedIOException beingWiped) {
            return Set.of();
        }
    }

    HttpRequest.Builder request(String role, String path) {
        return HttpRequest.newBuilder(URI.create("http://" + Ports.LOOPBACK + ":" + httpPorts.get(role) + path))
                .timeout(Duration.ofSeconds(45))
                .header("Authorization", "Bearer " + TOKEN);
    }

    @Override
    public synchronized void close() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                System.err.println("While stopping: " + e);
            }
        }
    }

    private void startBrokers() throws IOException {
        int[] controllers = {ports.take(0), ports.take(0), ports.take(0)};
        String voters = IntStream.range(0, 3)
                .mapToObj(node -> node + 1 + "@" + Ports.LOOPBACK + ":" + controllers[node])
                .collect(Collectors.joining(","));
        List<String> addresses = new ArrayList<>();
        for (int node = 1; node <= 3; node++) {
            String name = "broker-" + node;
            int clientPort = ports.take(0);
            int replicaPort = ports.take(0);
            String client = link("clients to " + name, clientPort).address();
            String replica = link("replicas to " + name, replicaPort).address();
            addresses.add(client);
            Disk disk = open(new Disk(scratch.resolve(name)));
            Path serving = scratch.resolve(name + ".pid");
            List<String> command = java();
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), BrokerMain.class.getName()));
            command.add(serving.toString());
            command.addAll(BROKER_SETTINGS.lines().toList());
            command.addAll(List.of(
                    "node.id=" + node,
                    "log.dirs=" + disk.root.resolve("log"),
                    "controller.quorum.voters=" + voters,
                    "advertised.listeners=CLIENT://" + client + ",REPLICA://" + replica,
                    "listeners=CLIENT://%1$s:%2$s,REPLICA://%1$s:%3$s,CONTROLLER://%1$s:%4$s"
                            .formatted(Ports.LOOPBACK, clientPort, replicaPort, controllers[node - 1])));
            var broker = new Child(
                    name,
                    new ProcessBuilder(command).directory(scratch.toFile()),
                    log(name),
                    pid -> text(serving).equals(Long.toString(pid)));
            brokers.add(adopt(broker, disk));
            broker.start();
        }
        bootstrap = String.join(",", addresses);
    }

    /** The embedded server makes the database and its accounts. It then runs as a child, so that it can be killed. */
    private void startPostgres() throws IOException {
        Disk disk = open(new Disk(scratch.resolve("postgres")));
        Path data = disk.root.resolve("postgres/data");
        Path pidFile = data.resolve("postmaster.pid");
        List<String> command = new ArrayList<>();
        String owner;
        try (Installation installation = Installation.open(disk.root).orElseThrow();
                EmbeddedPostgres unused = EmbeddedPostgres.start(installation, ports, 0)) {
            Object user = Files.getAttribute(data, "unix:uid");
            if (!user.equals(Files.getAttribute(scratch, "unix:uid"))) {
                command.addAll(List.of("setpriv", "--reuid=" + user, "--regid=" + user, "--clear-groups"));
            }
            long pid = Long.parseLong(text(pidFile).lines().findFirst().orElseThrow());
            command.add(ProcessHandle.of(pid)
                    .orElseThrow()
                    .info()
                    .commandLine()
                    .orElseThrow()
                    .split(" ")[0]);
            owner = EmbeddedPostgres.password(installation);
            environment.put("QUARKUS_DATASOURCE_PASSWORD", EmbeddedPostgres.applicationPassword(installation));
        }
        int port = ports.take(0);
        command.addAll(List.of("-D", data.toString(), "-p", Integer.toString(port), "-h", Ports.LOOPBACK, "-k", ""));
        postgres = new Child(
                "postgres",
                new ProcessBuilder(command).directory(scratch.toFile()),
                log("postgres"),
                pid -> text(pidFile).startsWith(pid + "\n") && text(pidFile).contains("\nready"));
        adopt(postgres, disk).start();
        jdbc = "jdbc:postgresql://%s:%s/vigente?user=vigente&password=%s".formatted(Ports.LOOPBACK, port, owner);
        environment.put(
                "QUARKUS_DATASOURCE_JDBC_URL",
                "jdbc:postgresql://" + link("roles to postgres", port).address() + "/vigente");
        environment.put("QUARKUS_DATASOURCE_USERNAME", EmbeddedPostgres.APPLICATION);
        environment.put("QUARKUS_FLYWAY_USERNAME", EmbeddedPostgres.NAME);
        environment.put("QUARKUS_FLYWAY_PASSWORD", owner);
    }

    private Child role(String name, String which) throws IOException {
        Disk disk = open(new Disk(scratch.resolve(name)));
        Path data = disk.root.resolve("data");
        httpPorts.put(name, ports.take(0));
        List<String> command = java();
        command.addAll(List.of(
                // Libraries that unpack themselves leave a copy behind at every kill.
                "-Djava.io.tmpdir=" + Files.createDirectories(scratch.resolve(name + "-tmp")),
                "-Dvigente.partitions=2",
                // So the store is written to disk many times within each transaction.
                "-Dvigente.intake.streams.store.buffer.bytes=65536",
                "-Dvigente.intake.streams.commit.interval.ms=3000",
                "-Dvigente.intake.streams.poll.ms=200",
                "-Dvigente.intake.streams.consumer.fetch.max.wait.ms=500",
                "-Dvigente.intake.streams.consumer.session.timeout.ms=9000",
                "-Dkafka.retry.backoff.ms=250",
                "-Dvigente.intake.streams.consumer.heartbeat.interval.ms=2000",
                "-Dvigente.intake.streams.producer.transaction.timeout.ms=20000",
                "-Dquarkus.log.category.\"org.apache.kafka.clients.producer.internals.Sender\".level=WARN",
                "-Dquarkus.log.category.\"org.apache.kafka.streams\".level=WARN"));
        command.addAll(List.of("-jar", jar.toString(), "serve", "--roles", which, "--data", data.toString()));
        command.addAll(List.of("--port", httpPorts.get(name).toString()));
        var builder = new ProcessBuilder(command).directory(scratch.toFile());
        builder.environment().keySet().removeIf(variable -> variable.matches("(VIGENTE|KAFKA|QUARKUS)_.*"));
        builder.environment().putAll(environment);
        builder.environment().put("KAFKA_BOOTSTRAP_SERVERS", bootstrap);
        builder.environment().put("VIGENTE_TOKEN", TOKEN);
        builder.environment().put("VIGENTE_RECORD_KEY", "a record key for the fault tests");
        builder.environment().put("VIGENTE_SIGNING_KEY", "a signing key for the fault tests");
        return adopt(new Child(name, builder, log(name), pid -> announces(data, pid)), disk);
    }

    private static List<String> java() {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-Xmn64m",
                "-XX:-UsePerfData",
                "-Djava.util.logging.manager=org.jboss.logmanager.LogManager"));
        command.addAll(List.of(RunningServer.QUICK_JVM.split(" ")));
        return command;
    }

    private Child adopt(Child child, Disk disk) {
        disks.put(open(child), disk);
        return child;
    }

    private Link link(String name, int target) throws IOException {
        Link link = open(new Link(name, ports.take(0), target));
        links.add(link);
        return link;
    }

    private synchronized <T extends AutoCloseable> T open(T resource) {
        opened.push(resource);
        return resource;
    }

    private Path log(String name) {
        return logs.resolve(name + ".log");
    }

    private static boolean announces(Path data, long pid) {
        try {
            return ServerFile.read(data).filter(file -> file.pid() == pid).isPresent();
        } catch (IOException justRemoved) {
            return false;
        }
    }

    /** Empty if the file is not there. */
    static String text(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException missing) {
            return "";
        }
    }
}
