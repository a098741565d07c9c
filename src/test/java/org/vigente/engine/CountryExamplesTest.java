package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.testing.Csv;
import org.vigente.testing.Run;

/** The example studies of Ecuador, Brazil and Chile. */
class CountryExamplesTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"ecuador", "brazil", "chile"})
    void runsWithProjectAndConservesPeople(String country) {
        Path yaml = Path.of("docs/examples", country, "study.yaml");
        Run.of("project", yaml.toString(), "--out", directory.toString(), "--tables", "indicators")
                .ok();
        LoadedStudy loaded = Studies.read(yaml);
        Result result = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();

        Csv total = Csv.read(directory.resolve("indicators.csv"))
                .where("scenario", "main")
                .where("region", "total")
                .where("year", 2020)
                .where("indicator", "population");
        assertThat(total.only("value")).isCloseTo(Studies.indicator(result, "population", 2020), within(1e-3));
        Invariants.peopleAreConserved(Engine.validate(loaded.definition().without("tables")), withRegions(result));
    }

    /** Those aged 20 and over were all alive in 2000, so the synthetic inputs do not touch their national number. */
    @Test
    @Tag("validation")
    void brazilsAdultsAreThoseOfThePapersTable() throws IOException {
        Path folder = Path.of("docs/examples/brazil").toAbsolutePath();
        String yaml = Files.readString(folder.resolve("study.yaml")).replaceAll(".*kind: deaths.*\n", "");
        LoadedStudy loaded = StudyFiles.read("study.yaml", yaml, folder::resolve);
        Map<String, Double> cells = Studies.cells(
                Studies.revise(new Engine(), loaded, loaded.snapshot()).result(), ResultTable.POPULATION, "population");

        Csv printed = Csv.read(Path.of("src/test/resources/papers/brazil-population.csv"))
                .where("year", 2020);
        assertThat(printed.rows()).hasSize(34);
        for (String[] row : printed.rows()) {
            int age = Integer.parseInt(row[2].replaceAll("\\D.*", ""));
            if (age >= 20) {
                // Each of the two decades reproduces within 0.02%.
                assertThat(cells.get("main/total/2020/" + row[1] + "/" + age))
                        .as(row[1] + " " + row[2])
                        .isCloseTo(1000 * Double.parseDouble(row[3]), withinPercentage(0.04));
            }
        }
    }

    /** The years to 2020, after which an example may publish the country alone. */
    private static Result withRegions(Result result) {
        return new Result(
                result.blocks().stream()
                        .filter(block -> block.table() == ResultTable.POPULATION || block.table() == ResultTable.FLOWS)
                        .filter(block -> Integer.parseInt(block.labels("year").get(0))
                                < (block.table() == ResultTable.FLOWS ? 2020 : 2021))
                        .toList(),
                result.warnings());
    }
}
