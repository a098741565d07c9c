package org.vigente.formats.write.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Studies;
import org.vigente.engine.StudySettings;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.setting.SettingKey;

/** With {@code -Dvigente.record=true}, it rewrites the schema and the reference page from the declarations. */
class StudyReferenceTest {
    private static final String FRAME = "name: s\nhorizon: 2030\nbase: {file: base.csv, date: 2010-06-30}\n";
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(StudySchema.json());

    @Test
    void theSchemaAndThePageAreCurrent() throws IOException {
        assertCurrent(
                "schemas/study.schema.json", StudySchema.json().toPrettyString().replace("\" : ", "\": ") + "\n");
        assertCurrent("docs/settings.md", StudyReference.markdown());
    }

    @Test
    void everySettingHasHelpAndNoHelpIsLeftOver() throws IOException {
        List<String> written = Files.readAllLines(Path.of("src/main/resources/messages/help.properties")).stream()
                .map(line -> line.replaceFirst("=.*", ""))
                .toList();
        assertThat(everyKey(StudySettings.ALL).map(key -> key.help().key()).distinct())
                .containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void everyDefaultIsInItsRange() {
        assertThat(everyKey(StudySettings.ALL)
                        .filter(key -> key.hasRange() && !key.fallback().isEmpty()))
                .isNotEmpty()
                .allSatisfy(key -> assertThat(Double.parseDouble(key.fallback()))
                        .as(key.id())
                        .isBetween(key.least(), key.most()));
    }

    @Test
    void theExamplesConform() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs/examples"))) {
            List<Path> studies =
                    files.filter(file -> file.endsWith("study.yaml")).toList();
            assertThat(studies).isNotEmpty();
            for (Path study : studies) {
                assertThat(SCHEMA.validate(new YAMLMapper().readTree(study.toFile())))
                        .as(study.toString())
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fertility: {lower: 1}                             | fertility.lower: clave desconocida
            fertility: {method: logistic, lower: 1}           | fertility.upper: esta clave es obligatoria
            migration: {method: fading, persistence: 2}       | Escriba un número de 0 a 1.
            mortality: {method: logistic, upper: {male: 200}} | Escriba un número de 30 a 130.
            uncertainty: {seed: 1.5}                          | no es un número entero
            step: 2                                           | Las opciones son: 1, 5.
            """)
    void theSchemaAndTheReaderRefuseTheSameMistakes(String line, String spanish, @TempDir Path directory)
            throws IOException {
        SyntheticCountry.write(directory, 1);
        assertThat(SCHEMA.validate(new YAMLMapper().readTree(FRAME))).isEmpty();
        assertThat(SCHEMA.validate(new YAMLMapper().readTree(FRAME + line))).isNotEmpty();
        assertThatThrownBy(() -> Studies.load(directory, FRAME + line))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(Language.SPANISH.word(refusal)).contains("línea 4", spanish));
    }

    @Test
    void aFormGetsTypeRangeAndDefault() throws IOException {
        List<SettingKey> uncertainty = StudySettings.ALL.stream()
                .filter(key -> key.name().equals("uncertainty"))
                .toList();
        var json = new ObjectMapper();
        JsonNode trajectories = json.readTree(json.writeValueAsString(SettingView.of(uncertainty)))
                .at("/0/keys/0");
        assertThat(Stream.of("name", "type", "minimum", "default")
                        .map(field -> trajectories.path(field).asText()))
                .containsExactly("trajectories", "integer", "10", "1000");
    }

    private static Stream<SettingKey> everyKey(List<SettingKey> keys) {
        return keys.stream()
                .flatMap(key ->
                        Stream.concat(Stream.of(key), Stream.concat(everyKey(key.keys()), everyKey(key.methods()))));
    }

    private static void assertCurrent(String file, String generated) throws IOException {
        if (Boolean.getBoolean("vigente.record")) {
            Files.writeString(Path.of(file), generated);
        }
        assertThat(Files.readString(Path.of(file)))
                .as("%s; rewrite it with -Dvigente.record=true", file)
                .isEqualTo(generated);
    }
}
