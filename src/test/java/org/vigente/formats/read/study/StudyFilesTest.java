package org.vigente.formats.read.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Studies;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.SampleFile;
import org.vigente.testing.Run;

class StudyFilesTest {
    private static final String STUDY = """
            name: small
            base: {file: base.csv, date: 2020-01-01}
            horizon: 2025
            observations:
              - {source: b, kind: births, file: births.csv, where: {zone: north}, mapping: births.yaml}
              - {source: d, kind: deaths, file: deaths.csv, mapping: {decimal: comma}}
            """;

    private final StringBuilder said = new StringBuilder();

    @TempDir
    Path folder;

    @BeforeEach
    void writeSyntheticFiles() {
        var base = new StringBuilder("Edad;Hombres;Mujeres\n");
        for (int age = 0; age <= 80; age += 5) {
            base.append(age == 80 ? "80 y más" : age + " a " + (age + 4)).append(";10000;10000\n");
        }
        SampleFile.write(folder, "base.csv", base.toString());
        SampleFile.write(folder, "births.csv", "year,zone,nac\n2020,north,4000\n2020,south,9\n2021,north,4100\n");
        SampleFile.write(folder, "births.yaml", "columns: {births: nac}");
        SampleFile.write(folder, "deaths.csv", "year,deaths\n2020,3.001\n2021,3.002\n");
    }

    private Path study(String text) {
        return SampleFile.write(folder, "study.yaml", text);
    }

    private int run(Object... arguments) {
        Run run = Run.of(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        said.append(run.out()).append(run.err());
        return run.exit();
    }

    @Test
    void observationsBecomeImportsAndLeaveTheDefinition() {
        LoadedStudy loaded = Studies.read(study(STUDY));

        assertThat(StudyFiles.references(study(STUDY)))
                .containsExactly("base.csv", "births.csv", "births.yaml", "deaths.csv");
        assertThat(loaded.definition().options().sections("observations").get(0).keys())
                .containsExactly("source", "kind");
        assertThat(loaded.imports().stream().flatMap(entry -> SampleFile.cells(entry.counted()).stream()))
                .containsExactly("2020 = 4000", "2021 = 4100", "2020 = 3001", "2021 = 3002");
        assertThat(loaded.snapshot().counts("d", Kind.DEATHS).blocks()).hasSize(2);
        assertThat(Studies.read(study("\uFEFF```yaml\r\n" + STUDY.replace("horizon: ", "horizon:\u00A0") + "```\n"))
                        .definition()
                        .digest())
                .isEqualTo(loaded.definition().digest());
    }

    @Test
    void mistakesNameTheirLine() {
        assertThatThrownBy(() -> Studies.read(study(STUDY + "horizon: 2030\n")))
                .hasMessageContaining("line 7: 'horizon' is already set on line 3");
        assertThatThrownBy(() -> Studies.read(study(STUDY.replace("deaths.csv", "gone.csv"))))
                .hasMessageContaining("line 6: there is no file 'gone.csv'");
        assertThatThrownBy(() -> Studies.read(study(STUDY.replace("horizon", "horizn"))))
                .hasMessageContainingAll("line 3", "'horizon'");
        assertThatThrownBy(() -> Studies.read(study("name: [a\n"))).hasMessageContaining("not valid YAML");
        assertThatThrownBy(() -> Studies.read(study("a: &a [*a]\n"))).hasMessageContaining("aliases");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: small   | name:small          | line 1:        | space after
            horizon: 2025 | horizon 2025        | line 3:        | a colon
            horizon: 2025 | `\thorizon: 2025`   | line 3:        | not tabs
            base.csv      | "C:\\Users\\b.csv" | line 2:        | with /
            2020-01-01}   | 2020-01-01          | lines 2 to 3:  | brackets
            """)
    void brokenYamlNamesTheLineToMend(String right, String wrong, String place, String fix) {
        assertThatThrownBy(() -> Studies.read(study(STUDY.replace(right, wrong))))
                .hasMessageContainingAll(place, fix);
    }

    @Test
    void aTableIsNotTakenForAStudy() {
        assertThatThrownBy(() -> Studies.read(folder.resolve("base.csv"))).hasMessageContaining("is a table");
    }

    @Test
    void projectWritesTablesAsOfADay() throws IOException {
        Path out = folder.resolve("out");

        assertThat(run(
                        "project",
                        study(STUDY),
                        "--out",
                        out,
                        "--tables",
                        "components",
                        "--as-of",
                        "2021-12-31",
                        "--whole-persons"))
                .as(said::toString)
                .isZero();

        assertThat(out.toFile().list()).containsExactly("components.csv");
        assertThat(Files.readString(out.resolve("components.csv")))
                .contains("total,2020,births,4000,")
                .doesNotContain("total,2021,births,4100,")
                .doesNotContain(".");
        assertThat(run("project", study(STUDY), "--out", out, "--tables", "populaton"))
                .isEqualTo(2);
    }

    @Test
    void initCommentsInTheUsersLanguageAndWritesTheSameSettings() throws IOException {
        Map<String, String> texts = new HashMap<>();
        for (String language : List.of("en", "es")) {
            Path file = folder.resolve(language + ".yaml");
            assertThat(run(
                            "init",
                            folder.resolve("base.csv"),
                            "--date",
                            "2020-01-01",
                            "--name",
                            "first",
                            "--out",
                            file,
                            "--lang",
                            language))
                    .as(said::toString)
                    .isZero();
            texts.put(language, Files.readString(file));
        }

        assertThat(texts.get("en")).contains("horizon: 2050    # the last year projected\n");
        assertThat(texts.get("es"))
                .contains("horizon: 2050    # el último año proyectado\n")
                .doesNotContain(" the ");
        assertThat(texts.get("es").replaceAll("#.*", ""))
                .isEqualTo(texts.get("en").replaceAll("#.*", ""));
    }

    @Test
    void initWritesAStudyThatWaitsForCountsOrRunsWithThem() throws IOException {
        Path waiting = folder.resolve("waiting.yaml");
        Path ready = folder.resolve("ready.yaml");
        Path totals = SampleFile.write(folder, "vital totals.csv", "year,births,deaths\n2020,4000,3000\n");

        assertThat(run("init", folder.resolve("base.csv"), "--out", waiting)).isEqualTo(2);
        assertThat(run("init", folder.resolve("base.csv"), "--date", "2020-01-01", "--out", waiting))
                .as(said::toString)
                .isZero();
        assertThat(run("init", folder.resolve("base.csv"), "--date", "2020-01-01", "--out", waiting))
                .isEqualTo(2);
        assertThat(run("project", waiting, "--out", folder.resolve("none")))
                .as(said::toString)
                .isEqualTo(1);
        assertThat(run(
                        "init",
                        folder.resolve("base.csv"),
                        "--date",
                        "2020-01-01",
                        "--decimal",
                        "comma",
                        "--births",
                        totals,
                        "--deaths",
                        totals,
                        "--out",
                        ready))
                .isZero();
        assertThat(run("project", ready, "--out", folder.resolve("out"), "--tables", "indicators"))
                .as(said::toString)
                .isZero();
        assertThat(Files.readString(ready)).contains("340,000 people in 2020", "file: base.csv");
        assertThat(Files.readString(folder.resolve("out/indicators.csv"))).contains("main,total,2020,births,4000,");
    }

    @Test
    void aDryRunNeedsNoServer() {
        assertThat(run("import", folder.resolve("deaths.csv"), "--dry-run")).isEqualTo(2);
        assertThat(run("import", folder.resolve("deaths.csv"), "--dry-run", "--decimal", "comma"))
                .isZero();
        assertThat(said.toString()).contains("Covers: 2020 to 2021", "3002", "Nothing was stored.");
    }
}
