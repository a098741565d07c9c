package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds messages to the published schema of their type. */
public final class Schemas {
    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
    private static final Map<String, JsonSchema> BY_TYPE = new HashMap<>();
    private static final ObjectMapper JSON = new ObjectMapper();

    private Schemas() {}

    /** The message, which must conform. */
    public static JsonNode conforming(byte[] message) {
        assertThat(violations(message)).isEmpty();
        return parse(message);
    }

    public static synchronized List<String> violations(byte[] message) {
        JsonNode event = parse(message);
        return BY_TYPE.computeIfAbsent(event.path("type").asText(), Schemas::load).validate(event).stream()
                .map(Object::toString)
                .toList();
    }

    private static JsonSchema load(String type) {
        String name = type.replaceFirst("^org\\.vigente\\.", "") + ".schema.json";
        return FACTORY.getSchema(
                SchemaLocation.of(Path.of("schemas", name).toUri().toString()));
    }

    private static JsonNode parse(byte[] message) {
        try {
            return JSON.readTree(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
