package org.vigente.role.api.inputs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.EventRouting;
import org.vigente.role.api.http.Problem;

/** Cuts a request's body into events, each with the bytes that were sent. Only intake judges them. */
final class EventBodies {

    static final int MOST_EVENTS = 50_000;

    private static final JsonFactory JSON = new JsonFactory();
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private EventBodies() {}

    /** The one value of the body, or the items of its array. */
    static List<byte[]> structured(byte[] body) {
        return values(body, true);
    }

    /** The structured form of an event in binary mode, whose body is its data. It has one attribute at least. */
    static byte[] binary(Map<String, String> attributes, byte[] body) {
        ObjectNode event = JsonNodeFactory.instance.objectNode();
        attributes.forEach(event::put);
        byte[] data = values(body, false).get(0);
        if (data[0] == '[') {
            throw BadInputException.of("events.batch-in-binary");
        }
        // Joined as bytes: decoding would hide from intake any that are not UTF-8.
        String head = event.toString();
        var whole = new ByteArrayOutputStream();
        whole.writeBytes((head.substring(0, head.length() - 1) + ",\"data\":").getBytes(StandardCharsets.UTF_8));
        whole.writeBytes(data);
        whole.write('}');
        return whole.toByteArray();
    }

    /** Every source that an event names, since it may repeat the attribute; as far as it can be read. */
    static List<String> sources(byte[] event) {
        List<String> sources = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(event)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    boolean isSource = parser.currentName().equalsIgnoreCase("source");
                    if (parser.nextToken().isScalarValue() && isSource) {
                        sources.add(parser.getText().strip());
                    }
                    parser.skipChildren();
                }
            }
        } catch (IOException cutShort) {
            return sources;
        }
        return sources;
    }

    private static List<byte[]> values(byte[] sent, boolean unpack) {
        int mark = BYTE_ORDER_MARK.length;
        byte[] body = sent.length >= mark && Arrays.equals(sent, 0, mark, BYTE_ORDER_MARK, 0, mark)
                ? Arrays.copyOfRange(sent, mark, sent.length)
                : sent;
        List<byte[]> events = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(body)) {
            JsonToken first = parser.nextToken();
            if (first == null || parser.currentTokenLocation().getByteOffset() < 0) {
                throw notJson(null);
            }
            if (unpack && first == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    if (events.size() == MOST_EVENTS) {
                        throw Problem.exception(413, Message.of("events.too-many", MOST_EVENTS));
                    }
                    events.add(value(parser, body));
                }
            } else {
                events.add(value(parser, body));
            }
            if (parser.nextToken() != null) {
                throw notJson(parser.currentTokenLocation());
            }
        } catch (StreamConstraintsException e) {
            throw BadInputException.of("events.too-deep");
        } catch (IOException e) {
            // The parser's own message would repeat what was sent, which may be a name.
            throw notJson(e instanceof JsonProcessingException failure ? failure.getLocation() : null);
        }
        return events;
    }

    /** An event past the limit is cut just past it, so that intake rejects it and Kafka does not. */
    private static byte[] value(JsonParser parser, byte[] body) throws IOException {
        int start = (int) parser.currentTokenLocation().getByteOffset();
        parser.skipChildren().finishToken();
        int end = (int) parser.currentLocation().getByteOffset();
        return Arrays.copyOfRange(body, start, Math.min(end, start + EventRouting.MAX_EVENT_BYTES + 1));
    }

    private static BadInputException notJson(@Nullable JsonLocation place) {
        return BadInputException.of(
                "events.not-json",
                place == null ? "" : Message.of("events.place", place.getLineNr(), place.getColumnNr()));
    }
}
