package org.vigente.service.audit.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.formats.json.Json;

/**
 * What is kept of the log outside the database.
 *
 * @param heads each study's last version at the checkpoint. They are not signed, and serve only to name what is lost
 */
public record Witness(Checkpoint checkpoint, SortedMap<String, Head> heads) {

    /** A version, and the leaf hash of its entry. */
    public record Head(int version, String leaf) {}

    /** Empty unless this key signed its checkpoint. */
    static Optional<Witness> of(JsonNode json, VerifierKey key) {
        SortedMap<String, Head> heads = new TreeMap<>();
        json.path("latest")
                .forEachEntry((study, head) -> heads.put(
                        study,
                        new Head(head.path("version").asInt(), head.path("leaf").asText())));
        return Checkpoint.open(json.path("checkpoint").asText(), key).map(signed -> new Witness(signed, heads));
    }

    ObjectNode toJson() {
        return Json.MAPPER
                .createObjectNode()
                .put("checkpoint", checkpoint.note())
                .set("latest", Json.MAPPER.valueToTree(heads));
    }

    /** Durable, and whole or not at all. */
    void write(Path file) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.write(draft, Json.MAPPER.writeValueAsBytes(toJson()));
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel directory = FileChannel.open(file.toAbsolutePath().getParent())) {
            directory.force(true);
        }
    }
}
