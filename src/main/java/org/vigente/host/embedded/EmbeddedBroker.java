package org.vigente.host.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** One KRaft broker in this process, on loopback. It uses Kafka's internal classes: test it at each upgrade. */
public final class EmbeddedBroker implements AutoCloseable {
    /** For Streams on this broker: a restart takes its own place in the group at once, not after a timeout. */
    public static final Map<String, String> STREAMS_SETTINGS = Map.of("main.consumer.group.instance.id", "local");

    private final KafkaRaftServer server;
    private final String address;

    private EmbeddedBroker(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    public static EmbeddedBroker start(Path directory, int port, int controllerPort) throws IOException {
        return start(directory, port, controllerPort, Map.of());
    }

    /** With broker settings that replace the usual ones. */
    public static EmbeddedBroker start(Path directory, int port, int controllerPort, Map<String, String> overrides)
            throws IOException {
        if (directory.toString().contains(",")) {
            throw BadInputException.of("embedded.comma", directory);
        }
        if (!Files.exists(directory.resolve("meta.properties"))) {
            format(directory);
        }
        LogNames.toPlainDigits(directory);
        String address = Ports.LOOPBACK + ":" + port;
        Properties settings = settings(directory, address, Ports.LOOPBACK + ":" + controllerPort);
        settings.putAll(overrides);
        var server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, address);
    }

    public String bootstrapServers() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(Path directory) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(directory.toString())
                    .setMetadataLogDirectory(directory.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new EmbeddedException(
                    Message.of("embedded.not-formatted", directory, String.valueOf(e.getMessage())), e);
        }
    }

    private static Properties settings(Path directory, String address, String controller) {
        var settings = new Properties();
        settings.put("log.dirs", directory.toString());
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
        settings.put("auto.create.topics.enable", "false");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("log.cleaner.dedupe.buffer.size", "16777216");
        settings.put("num.network.threads", "2");
        // With no replica to rely on, an acknowledged message must be on disk.
        settings.put("log.flush.interval.messages", "1");
        // A laptop may stay off for months: keep the groups' offsets for a century.
        settings.put("offsets.retention.minutes", "52560000");
        // A restart must not wait for its own earlier session to time out.
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("broker.session.timeout.ms", "2000");
        settings.put("broker.heartbeat.interval.ms", "500");
        return settings;
    }
}
