package org.vigente.formats.write.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Language;
import org.vigente.engine.study.StudyDefinition;

class StudyYamlTest {
    @Test
    void aStudyShownFromItsSettingsReadsBackAsTheSameEdition(@TempDir Path directory) throws IOException {
        SyntheticCountry.write(directory, 1);
        Path file = Files.writeString(directory.resolve("study.yaml"), """
                name: s
                description: "Año: #1, \\"quoted\\"\\nand {more}"
                base: {file: base.csv, date: 2010-06-30}
                horizon: 2030
                fertility:
                observations: [{source: registry, kind: births}]
                tables: {age-bands: [6-11, 80+]}
                release: {when: daily, at: "09:00", max-revision: 5%}
                """);
        StudyDefinition written = Studies.read(file).definition();

        Files.writeString(file, StudyYaml.of(written, Language.SPANISH));

        assertThat(Studies.read(file).definition().digest()).isEqualTo(written.digest());
        assertThat(file).content().contains("\n  - {source: registry, kind: births}\n");
    }
}
