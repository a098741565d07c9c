package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.cli.Vigente;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;
import picocli.CommandLine;

/**
 * Each line of released.txt is something that users rely on, and must still be true. Additions pass; run once with
 * VIGENTE_RECORD_RELEASE=true to add them to the file.
 */
@Tag("regression")
class CompatibilityIT {
    private static final Path RELEASED = Path.of("src/test/resources/compatibility/released.txt");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> PROSE = Set.of("title", "description", "examples", "$comment");
    private static final Set<String> NAMED_PARTS = Set.of("properties", "definitions", "$defs");
    private static final int DEEPEST_FIELD = 4;

    /** It is generated, so ReleasedSettingsTest holds it to what it allows and not to its layout. */
    private static final String STUDY_SCHEMA = "study.schema.json";

    private final RunningServer server = RunningServer.shared();
    private final SortedSet<String> facts = new TreeSet<>();

    @Test
    void everyReleasedRouteSchemaViewTopicAndCommandIsStillAsItWas() throws Exception {
        routes();
        views();
        try (Stream<Path> files = Files.list(Path.of("schemas"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json") && !path.endsWith(STUDY_SCHEMA))
                    .toList()) {
                schema("schema " + file.getFileName() + " #", JSON.readTree(file.toFile()));
            }
        }
        // Release 0.1.0 described this answer as 200, though it always gave 202.
        List.copyOf(facts).stream()
                .filter(fact -> fact.startsWith("route post /api/v1/events 202"))
                .forEach(fact -> facts.add(fact.replace(" 202", " 200")));
        Topics.ALL.forEach(topic -> facts.add("topic " + topic));
        commands(Vigente.commandLine());

        List<String> released = Files.readAllLines(RELEASED);
        assertThat(released.stream()
                        .filter(line -> !facts.contains(line) && !line.startsWith("schema " + STUDY_SCHEMA)))
                .as("released, and now changed or gone")
                .isEmpty();
        if (Boolean.parseBoolean(System.getenv("VIGENTE_RECORD_RELEASE"))) {
            facts.addAll(Files.readAllLines(RELEASED));
            Files.write(RELEASED, facts);
        }
        assertThat(Files.readAllLines(RELEASED).stream()
                        .map(line -> line.split(" ")[0])
                        .distinct())
                .containsExactly("command", "route", "schema", "topic", "view");
    }

    private void routes() throws Exception {
        JsonNode api = JSON.readTree(
                server.send(server.request("/q/openapi?format=json")).body());
        api.required("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    String route = "route " + method + " " + path;
                    SortedSet<String> required = new TreeSet<>();
                    for (JsonNode parameter : operation.path("parameters")) {
                        facts.add(route + " takes " + parameter.path("name").asText());
                        if (parameter.path("required").asBoolean()) {
                            required.add(parameter.path("name").asText());
                        }
                    }
                    facts.add(route + " requires " + required);
                    operation.path("responses").forEachEntry((status, response) -> {
                        if (status.startsWith("2")) {
                            fields(
                                    api,
                                    route + " " + status + " $",
                                    response.at("/content/application~1json/schema"),
                                    0);
                        }
                    });
                }));
    }

    /** By their place in the answer, so that the classes behind them may be renamed. */
    private void fields(JsonNode api, String place, JsonNode given, int depth) {
        JsonNode schema = given.has("$ref") ? api.at(given.get("$ref").asText().substring(1)) : given;
        if (schema.has("type")) {
            facts.add(place + " " + schema.get("type").toString().replace("\"", ""));
        }
        if (depth < DEEPEST_FIELD) {
            schema.path("properties").forEachEntry((name, field) -> fields(api, place + "." + name, field, depth + 1));
            schema.path("anyOf").forEach(choice -> fields(api, place, choice, depth + 1));
            if (schema.has("items")) {
                fields(api, place + "[]", schema.get("items"), depth);
            }
        }
    }

    private void views() throws Exception {
        try (Connection database = server.database();
                ResultSet columns = database.createStatement().executeQuery("""
                        select concat_ws(' ', 'view', table_name, ordinal_position, column_name, data_type)
                        from information_schema.columns join information_schema.views using (table_schema, table_name)
                        where table_schema = 'public'""")) {
            while (columns.next()) {
                facts.add(columns.getString(1));
            }
        }
    }

    /** A place's rules are one fact, so that adding a rule fails as removing one does. A field or a value may be added. */
    private void schema(String place, JsonNode schema) {
        SortedMap<String, String> rules = new TreeMap<>();
        schema.forEachEntry((keyword, value) -> {
            if (NAMED_PARTS.contains(keyword)) {
                value.forEachEntry((name, part) -> schema(place + "/" + name, part));
            } else if (keyword.equals("enum")) {
                rules.put(keyword, "");
                value.forEach(allowed -> facts.add(place + " allows " + allowed));
            } else if (value.isObject()) {
                rules.put(keyword, "");
                schema(place + "/" + keyword, value);
            } else if (value.path(0).isObject()) {
                rules.put(keyword, Integer.toString(value.size()));
                for (int i = 0; i < value.size(); i++) {
                    schema(place + "/" + keyword + i, value.get(i));
                }
            } else if (!PROSE.contains(keyword)) {
                rules.put(keyword, value.toString());
            }
        });
        facts.add(place + " " + rules);
    }

    private void commands(CommandLine command) {
        String name = "command " + command.getCommandSpec().qualifiedName();
        facts.add(name);
        command.getCommandSpec().options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .forEach(option -> facts.add(name + " " + option.longestName()));
        command.getSubcommands().values().forEach(this::commands);
    }
}
