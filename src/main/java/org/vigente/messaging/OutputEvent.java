package org.vigente.messaging;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.json.Json;

/** The CloudEvent around a message of an output topic. A message that is published again keeps its id. */
public record OutputEvent(
        String specversion, String id, String source, String type, String time, String datacontenttype, Object data) {
    private static final ObjectMapper JSON = Json.MAPPER;

    public static OutputEvent of(String id, String source, String type, Instant time, Object data) {
        return new OutputEvent("1.0", id, source, type, time.toString(), "application/json", data);
    }

    public byte[] toBytes() {
        try {
            return JSON.writeValueAsBytes(this);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a message of an output topic. Whatever is not JSON gives a node with nothing in it. */
    public static JsonNode parse(byte @Nullable [] message) {
        try {
            return message == null ? MissingNode.getInstance() : JSON.readTree(message);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}
