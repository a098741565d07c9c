package org.vigente.formats.write.settings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vigente.testing.RecordedFixtures;

/** The study's schema is generated, and its layout may change. What it allows may only grow. */
@Tag("regression")
class ReleasedSettingsTest {
    static List<Path> releasedSchemas() {
        return RecordedFixtures.numbered("study-%s.schema.json");
    }

    @ParameterizedTest
    @MethodSource("releasedSchemas")
    void everyReleasedKeyAndValueIsStillAllowed(Path schema) throws IOException {
        var released = new AllowedSettings(schema);
        var current = new AllowedSettings(Path.of("schemas/study.schema.json"));

        assertThat(released.keysAndValues).contains(".fertility.long-run", ".fertility.method=damped-trend");
        assertThat(current.keysAndValues).containsAll(released.keysAndValues);
        assertThat(released.root.path("required")).containsAll(current.root.path("required"));
    }

    /** By the path of keys in a study, whatever references and alternatives lead there. */
    private static final class AllowedSettings {
        private final Set<String> keysAndValues = new TreeSet<>();
        private final JsonNode root;

        AllowedSettings(Path file) throws IOException {
            root = new ObjectMapper().readTree(file.toFile());
            walk("", root);
        }

        private void walk(String path, JsonNode schema) {
            if (!schema.isObject()) {
                return;
            }
            if (schema.has("$ref")) {
                walk(path, root.at(schema.get("$ref").asText().substring(1)));
            }
            schema.path("properties").forEachEntry((key, part) -> {
                keysAndValues.add(path + "." + key);
                walk(path + "." + key, part);
            });
            schema.path("enum").forEach(value -> keysAndValues.add(path + "=" + value.asText()));
            if (schema.has("const")) {
                keysAndValues.add(path + "=" + schema.get("const").asText());
            }
            List.of("anyOf", "oneOf", "allOf")
                    .forEach(keyword -> schema.path(keyword).forEach(part -> walk(path, part)));
            List.of("items", "then", "else").forEach(keyword -> walk(path, schema.path(keyword)));
            walk(path + ".*", schema.path("additionalProperties"));
        }
    }
}
