package org.vigente.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.observation.Kind;

/** Keeps the editors' schema in step with the keys and methods that the engine itself says it takes. */
class StudySchemaTest {
    private static final String BASE = "base: {file: base.csv, date: 2010-06-30}\n";

    @TempDir
    Path directory;

    private JsonNode schema;

    @BeforeEach
    void readTheSchema() throws IOException {
        schema =
                new ObjectMapper().readTree(Path.of("schemas/study.schema.json").toFile());
        SyntheticCountry.write(directory, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /properties                            | zzz: 1
            /properties/base/properties            | base: {zzz: 1}
            /properties/benchmarks/items/properties | benchmarks: [{zzz: 1}]
            /properties/corrections/properties     | corrections: {zzz: 1}
            /properties/uncertainty/properties     | uncertainty: {zzz: 1}
            /properties/release/anyOf/1/properties | release: {zzz: 1}
            /properties/tables/properties          | tables: {zzz: 1}
            """)
    void aSectionHasTheEnginesKeys(String pointer, String probe) {
        assertThat(keys(schema.at(pointer))).containsExactlyInAnyOrderElementsOf(listedAfterRefusing(probe));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /definitions/fertility          | fertility: %s
            /definitions/mortality          | mortality: %s
            /definitions/migration          | migration: %s
            /definitions/internal-migration | internal-migration: %s
            /definitions/subnational        | subnational: %s
            /properties/corrections/properties/late-registration  | corrections: {late-registration: %s}
            /properties/corrections/properties/birth-omission     | corrections: {birth-omission: %s}
            /properties/corrections/properties/death-completeness | corrections: {death-completeness: %s}
            """)
    void everyMethodHasTheEnginesKeys(String pointer, String template) {
        List<String> methods = new ArrayList<>();
        for (JsonNode choice : schema.at(pointer + "/anyOf")) {
            String method = choice.at("/properties/method/const").asText();
            if (!method.isEmpty()) {
                methods.add(method);
                assertThat(keys(choice.path("properties")))
                        .as(method)
                        .containsExactlyInAnyOrderElementsOf(
                                listedAfterRefusing(template.formatted("{method: " + method + ", zzz: 1}")));
            }
        }
        assertThat(methods).isEqualTo(listedAfterRefusing(template.formatted("zzz")));
    }

    @Test
    void anObservationHasTheKeysOfEveryKind() {
        List<String> keys = Kind.labels().stream()
                .flatMap(kind -> listedAfterRefusing("observations: [{kind: " + kind + ", zzz: 1}]").stream())
                .distinct()
                .toList();

        assertThat(schema.at("/properties/observations/items/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(keys);
    }

    @Test
    void theExamplesConformAndAMisspeltKeyDoesNot() throws IOException {
        JsonSchema validator =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
        try (Stream<Path> files = Files.walk(Path.of("docs/examples"))) {
            List<Path> studies =
                    files.filter(file -> file.endsWith("study.yaml")).toList();
            assertThat(studies).isNotEmpty();
            for (Path study : studies) {
                assertThat(validator.validate(new YAMLMapper().readTree(study.toFile())))
                        .as(study.toString())
                        .isEmpty();
            }
        }
        assertThat(validator.validate(
                        new YAMLMapper().readTree("name: s\nhorizon: 2030\n" + BASE + "fertility: {lower: 1}")))
                .isNotEmpty();
    }

    /** The reader takes these two away before the engine sees a section. */
    private static List<String> keys(JsonNode properties) {
        return properties
                .propertyStream()
                .map(entry -> entry.getKey())
                .filter(key -> !List.of("where", "mapping").contains(key))
                .toList();
    }

    private List<String> listedAfterRefusing(String probe) {
        String study = "name: s\nhorizon: 2030\n" + (probe.startsWith("base") ? "" : BASE) + probe + "\n";
        String message = catchThrowable(() -> Studies.load(directory, study)).getMessage();
        return List.of(message.substring(message.lastIndexOf(" are: ") + 6, message.length() - 1)
                .split(", "));
    }
}
