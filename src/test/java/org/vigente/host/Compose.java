package org.vigente.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** What docker-compose.yml tells each service when no variable is set. */
final class Compose {
    private final JsonNode file;

    Compose() throws IOException {
        String text = Files.readString(Path.of("docker-compose.yml")).replaceAll("\\$\\{\\w+:-([^}]*)}", "$1");
        file = new ObjectMapper().valueToTree(new Yaml().load(text));
    }

    List<String> command(String service) {
        List<String> words = new ArrayList<>();
        file.requiredAt("/services/" + service + "/command").forEach(word -> words.add(word.asText()));
        return words;
    }

    Map<String, String> environment(String service) {
        Map<String, String> variables = new HashMap<>();
        file.requiredAt("/services/" + service + "/environment")
                .forEachEntry((name, value) -> variables.put(name, value.asText("")));
        return variables;
    }

    boolean mountsSecrets(String service) {
        return file.at("/services/" + service + "/volumes").toString().contains("secrets:");
    }

    /** The statements that PostgreSQL runs at its first start. */
    List<String> databaseSetup() {
        return file.requiredAt("/configs/roles/content").asText().lines().toList();
    }
}
