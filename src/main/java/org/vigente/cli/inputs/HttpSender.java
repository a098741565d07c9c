package org.vigente.cli.inputs;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.vigente.cli.client.ServerClient;
import org.vigente.formats.json.Json;
import org.vigente.messaging.Links;

/** Hands batches to the api, for a client that knows the server's address but not the broker's. */
final class HttpSender extends EventSender {
    private static final int BATCH_BYTES = 512 * 1024;
    private static final Duration BATCH_AGE = Duration.ofMillis(500);
    private static final ObjectReader JSON = Json.MAPPER.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final ServerClient server;
    private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
    private long lastFlush = System.nanoTime();
    private long accepted;
    private int waiting;

    HttpSender(ServerClient server, double perSecond) {
        super(perSecond);
        this.server = server;
    }

    @Override
    void transmit(ProducerRecord<byte[], byte[]> message) {
        batch.write(waiting++ == 0 ? '[' : ',');
        batch.writeBytes(asJson(message.value()));
        if (batch.size() > BATCH_BYTES || waiting == 5000 || System.nanoTime() - lastFlush > BATCH_AGE.toNanos()) {
            flush();
        }
    }

    @Override
    long flush() {
        if (waiting > 0) {
            batch.write(']');
            try {
                accepted += server.post(
                                Links.API + "/events", "application/cloudevents-batch+json", batch.toByteArray())
                        .path("accepted")
                        .asLong();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            batch.reset();
            waiting = 0;
        }
        lastFlush = System.nanoTime();
        return accepted;
    }

    /** A line that is not JSON goes as a string, so that intake rejects it and the api does not refuse its batch. */
    private static byte[] asJson(byte[] line) {
        try {
            if (line[0] == '{' && JSON.readTree(line).isObject()) {
                return line;
            }
        } catch (IOException expected) {
            // Quoted below.
        }
        return new TextNode(new String(line, StandardCharsets.UTF_8)).toString().getBytes(StandardCharsets.UTF_8);
    }
}
