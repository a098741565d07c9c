package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.result.ResultTable;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** The example of Revision 2025, with the official files in place of its synthetic ones. */
@Tag("validation")
@Tag("reference")
class UruguayTargetsTest {
    private static final Path EXAMPLE = Path.of("docs/examples/uruguay/revision-2025.yaml");
    private static final String FILES = """
            name: uruguay-2025
            base: {file: DATA/ine_rev2013_population_departments_age5_1996_2025.csv, date: 2011-06-30}
            benchmarks: [{file: DATA/census_2023_national_age5.csv, date: 2023-05-31}]
            horizon: 2070
            observations:
              - {source: births, kind: births, file: BIRTHS}
              - {source: death-totals, kind: deaths, file: DATA/births_deaths_national_1900_2024.csv}
              - {source: deaths-by-age, kind: deaths, file: DATA/deaths_single_age_1997_2020.csv}
            """;

    @TempDir
    Path directory;

    @Test
    void aFurtherYearOfBirthsMovesTheNearYearsAndEveryTargetIsStillMet() throws IOException {
        Map<String, Double> before = project(2023);
        Map<String, Double> after = project(2024);

        Csv published = Csv.read(Shared.path("data/uruguay/ine_rev2025_headline_figures.csv"));
        for (Map<String, Double> shown : List.of(before, after)) {
            for (String indicator : List.of("tfr", "e0_female", "e0_male")) {
                assertThat(shown.get("main/total/2070/" + indicator))
                        .isCloseTo(
                                published
                                        .where("indicator", indicator)
                                        .where("year", 2070)
                                        .only("value"),
                                within(1e-6));
            }
        }
        assertThat(after.get("main/total/2026/tfr")).isLessThan(before.get("main/total/2026/tfr") - 0.02);
        for (String region :
                Csv.read(Shared.path("data/uruguay/departments.csv")).texts("region")) {
            double observed = after.get("main/" + region + "/2024/births");
            // Chance alone moves a small department's count by its square root.
            assertThat(after.get("main/" + region + "/2025/births"))
                    .as(region)
                    .isCloseTo(observed, within(0.03 * observed + 3 * Math.sqrt(observed)));
        }
    }

    private Map<String, Double> project(int lastYear) throws IOException {
        Csv births = Csv.read(Shared.path("data/uruguay/births_by_department_1996_2024.csv"));
        int year = births.header().indexOf("year");
        Studies.write(
                directory,
                "births.csv",
                births.rows().stream()
                        .filter(row -> Integer.parseInt(row[year]) <= lastYear)
                        .map(row -> String.join(",", row))
                        .collect(Collectors.joining("\n", String.join(",", births.header()) + "\n", "\n")));
        String example = Files.readString(EXAMPLE);
        String study =
                FILES.replace("DATA", Shared.path("data/uruguay").toString()).replace("BIRTHS", "births.csv")
                        + example.substring(example.indexOf("fertility:"), example.indexOf("variants:"));
        return Studies.cells(Studies.project(directory, study), ResultTable.INDICATORS, "value");
    }
}
