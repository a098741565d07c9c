package org.vigente.cli.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.vigente.cli.client.ServerClient;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.messaging.VersionMessage;

/** Subscribes to the versions topic, as any other system may, and prints a line for each version of a study. */
final class VersionPrinter implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String study;
    private final PrintWriter out;
    private int printed;

    VersionPrinter(KafkaSettings kafka, String study, PrintWriter out) {
        this.consumer = kafka.consumer();
        this.study = study;
        this.out = out;
        consumer.assign(List.of(new TopicPartition(Topics.VERSIONS, 0)));
    }

    /** Prints those that have appeared, waiting up to this long for one. */
    void printNew(Duration wait) throws IOException {
        for (ConsumerRecord<byte[], byte[]> message : consumer.poll(wait)) {
            JsonNode data = JSON.readTree(message.value()).path("data");
            VersionMessage version = ServerClient.as(data, VersionMessage.class);
            if (version.study().equals(study) && version.version() > printed) {
                printed = version.version();
                out.println(line(version));
            }
        }
    }

    void printThrough(int version) throws IOException {
        long start = System.nanoTime();
        while (printed < version) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new CommandFailedException("Version " + version + " is stored, but has not been published.");
            }
            printNew(Duration.ofMillis(200));
        }
    }

    @Override
    public void close() {
        consumer.close();
    }

    private static String line(VersionMessage version) {
        var line = new StringBuilder(String.format(Locale.ROOT, "version %2d", version.version()));
        for (VersionMessage.Figure figure : version.headline()) {
            if (figure.indicator().equals("population")) {
                line.append(String.format(Locale.ROOT, "   population %d: %,.0f", figure.year(), figure.value()));
            } else if (figure.indicator().equals("tfr")) {
                line.append(String.format(Locale.ROOT, "   fertility %d: %.2f", figure.year(), figure.value()));
            }
        }
        return line.append("   ").append(version.resultDigest(), 0, 12).toString();
    }
}
