package org.vigente.formats.read.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.formats.json.Json;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.formats.write.settings.StudyYaml;
import org.vigente.testing.ServedStudy;

/** A stored edition is edited by someone who has none of its files. */
class KeptFilesTest {
    private static final String FILE = "study.yaml";

    @TempDir
    Path folder;

    private LoadedStudy stored;

    @BeforeEach
    void storeAnEdition() throws IOException {
        Path yaml = ServedStudy.writeSynthetic(folder, "kept", "0s");
        Files.writeString(
                yaml, Files.readString(yaml).replace("horizon:", "# Agreed in May.\nhorizon:") + "\n# The end.\n");
        stored = Studies.read(yaml);
    }

    @Test
    void anEditKeepsTheCommentsAndGivesTheEditionThatTheFilesWould() {
        String text = edit(
                stored.text(), "{horizon: 2040, revise-every: null, fertility: {method: targets, tfr: {2030: 1.5}}}");
        LoadedStudy edited = withoutFiles(text);

        assertThat(text).contains("# Agreed in May.\nhorizon: 2040\nobservations:", "file: births.csv", "# The end.");
        assertThat(edited.definition().digest())
                .isEqualTo(StudyFiles.read(FILE, text, folder::resolve)
                        .definition()
                        .digest())
                .isNotEqualTo(stored.definition().digest());
        assertThat(edited.imports()).isEmpty();
    }

    @Test
    void aFileThatIsToBeReadAnotherWayMustBeSent() {
        assertThatThrownBy(
                        () -> withoutFiles(stored.text().replace("date: 2015", "where: {region: Norte}, date: 2015")))
                .hasMessageContaining("population.csv");
        assertThatThrownBy(() -> withoutFiles(stored.text().replace("kept-births", "other-births")))
                .hasMessageContaining("births.csv");
    }

    @Test
    void aStudyWhoseLinesCannotBeReplacedIsWrittenAfresh() {
        assertThat(edit("{name: a, horizon: 2030}", "{horizon: 2040}")).isEqualTo("name: a\nhorizon: 2040\n");
        assertThat(edit("fertility: &f {long-run: 1.5}\nscenarios: {s: {fertility: *f}}\n", "{fertility: hold}"))
                .isEqualTo("fertility: hold\nscenarios: {s: {fertility: {long-run: 1.5}}}\n");
    }

    @Test
    void aStudyReadsAFileAsTheChoicesTakenDid() throws IOException {
        Path file = Files.writeString(folder.resolve("undated.csv"), "region,cause,deaths\nNorte,A,7\nNorte,B,5\n");
        TableReading reading = TableReading.of(
                file, "undated.csv", "deaths", List.of(Map.of("year", "2021"), Map.of("where.cause", "A")));
        String entry = Json.MAPPER.writeValueAsString(Map.of(
                "source",
                "s",
                "kind",
                "deaths",
                "file",
                "undated.csv",
                "where",
                reading.where(),
                "mapping",
                reading.mapping()));

        assertThat(withFiles(edit(stored.text(), "{observations: [" + entry + "]}"))
                        .imports()
                        .get(0)
                        .counted()
                        .report()
                        .totals())
                .isEqualTo(reading.report().totals())
                .containsExactly(new ImportReport.YearTotal("2021", "", BigDecimal.valueOf(7)));
    }

    private static String edit(String text, String changes) {
        return StudyYaml.with(FILE, text, YamlSettings.parse("changes", changes).entries());
    }

    private LoadedStudy withFiles(String text) {
        return StudyFiles.read(FILE, text, folder::resolve);
    }

    private LoadedStudy withoutFiles(String text) {
        return StudyFiles.read(
                FILE, text, reference -> folder.resolve("absent"), KeptFiles.of(stored.text(), stored.definition()));
    }
}
