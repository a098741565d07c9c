package org.vigente.cli.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.messaging.VersionMessage;

/** Subscribes to the versions topic, as any other system may, and prints a line for each version of a study. */
final class VersionPrinter implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String study;
    private final Terminal terminal;
    private int printed;

    VersionPrinter(KafkaSettings kafka, String study, Terminal terminal) {
        this.consumer = kafka.consumer();
        this.study = study;
        this.terminal = terminal;
        consumer.assign(List.of(new TopicPartition(Topics.VERSIONS, 0)));
    }

    /** Prints those that have appeared, waiting a moment for one. */
    private void printNew() throws IOException {
        for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(200))) {
            JsonNode data = Json.MAPPER.readTree(message.value()).path("data");
            VersionMessage version = ServerClient.as(data, VersionMessage.class);
            if (version.study().equals(study) && version.version() > printed) {
                printed = version.version();
                terminal.say(line(version));
            }
        }
    }

    void printThrough(int version) throws IOException {
        long start = System.nanoTime();
        while (printed < version) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw CommandFailedException.of("cli.demo-unannounced", version);
            }
            printNew();
        }
    }

    @Override
    public void close() {
        consumer.close();
    }

    private static Message line(VersionMessage version) {
        List<Object> parts = new ArrayList<>(List.of(Message.of("cli.demo-version", version.version())));
        for (VersionMessage.HeadlineFigure figure : version.headline()) {
            if (figure.indicator().equals("population")) {
                parts.add(Message.of("cli.demo-population", figure.year(), figure.value()));
            } else if (figure.indicator().equals("tfr")) {
                parts.add(Message.of("cli.demo-fertility", figure.year(), figure.value()));
            }
        }
        parts.add(version.resultDigest().substring(0, 12));
        return Message.joined("   ", parts);
    }
}
