package org.vigente.cli.inputs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;
import org.vigente.messaging.EventRouting;

/** Reads a file of CloudEvents. Lines go as they are, so that intake judges each one and a bad one stops no other. */
final class EventLines {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final int GLIMPSE = 256;

    /** How a batch, or an event printed over several lines, begins. */
    private static final Pattern DOCUMENT = Pattern.compile("\\s*(\\[\\s*\\{|\\{[ \\t]*\\R\\s*\")");

    private EventLines() {}

    static boolean startsLikeJson(Path file) throws IOException {
        try (InputStream in = open(file)) {
            return glimpse(in).matches("(?s)\\s*(\\[\\s*)?\\{.*");
        }
    }

    static void forEach(Path file, Consumer<byte[]> visitor) throws IOException {
        try (InputStream in = open(file)) {
            String start = glimpse(in);
            if (start.indexOf('\0') >= 0) {
                throw BadInputException.of("send.not-utf8", file);
            }
            if (DOCUMENT.matcher(start).lookingAt()) {
                documents(file, in)
                        .forEach(event -> visitor.accept(event.toString().getBytes(StandardCharsets.UTF_8)));
            } else {
                lines(in, visitor);
            }
        }
    }

    private static List<JsonNode> documents(Path file, InputStream in) throws IOException {
        try {
            return Json.MAPPER
                    .readerFor(JsonNode.class)
                    .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .<JsonNode>readValues(in)
                    .readAll();
        } catch (JsonProcessingException e) {
            throw BadInputException.of(
                    "send.not-json",
                    e.getLocation() == null
                            ? file
                            : Message.of("send.line", file, e.getLocation().getLineNr()));
        }
    }

    private static void lines(InputStream in, Consumer<byte[]> visitor) throws IOException {
        // One byte over the limit is enough for intake to reject a line as too large.
        var line = new byte[EventRouting.MAX_EVENT_BYTES + 1];
        var chunk = new byte[64 * 1024];
        int length = 0;
        for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
            for (int i = 0; i < read; i++) {
                byte next = chunk[i];
                if (next == '\n' || next == '\r') {
                    if (length > 0) {
                        visitor.accept(Arrays.copyOf(line, length));
                    }
                    length = 0;
                } else if (length < line.length && (length > 0 || (next != ' ' && next != '\t'))) {
                    line[length++] = next;
                }
            }
        }
        if (length > 0) {
            visitor.accept(Arrays.copyOf(line, length));
        }
    }

    private static InputStream open(Path file) throws IOException {
        var in = new BufferedInputStream(file.toString().equals("-") ? System.in : Files.newInputStream(file));
        in.mark(BYTE_ORDER_MARK.length);
        if (!Arrays.equals(in.readNBytes(BYTE_ORDER_MARK.length), BYTE_ORDER_MARK)) {
            in.reset();
        }
        return in;
    }

    private static String glimpse(InputStream in) throws IOException {
        in.mark(GLIMPSE);
        var start = new byte[GLIMPSE];
        int length = Math.max(0, in.read(start));
        in.reset();
        return new String(start, 0, length, StandardCharsets.ISO_8859_1);
    }
}
