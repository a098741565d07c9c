package org.vigente.role.intake;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.RunningServer;
import org.vigente.testing.Shared;

/** Acre's real births and deaths, as events and as files. */
@Tag("reference")
class AcreIT {
    @TempDir
    Path folder;

    @Test
    void eventsAndImportsGiveTheSameRegisteredCountsAndNeverAddUp() throws IOException {
        Path births = Shared.path("data/brazil/acre_births_by_event_and_registration_date_2013_2019.csv");
        Path deaths = Shared.path("data/brazil/acre_deaths_by_event_and_registration_date_2006_2019.csv");
        RunningServer server = RunningServer.shared();
        for (Path file : List.of(births, deaths)) {
            server.run("import", file.toString(), "--source", "acre-files").ok();
            server.run("send", file.toString(), "--source", "acre-events").ok();
        }
        addStudy(server, "acre-files");
        addStudy(server, "acre-events");
        Map<String, Double> imported = registered(server, "acre-files");
        List<String> rowsOf2017 = Files.readAllLines(births).stream()
                .filter(row -> row.startsWith("2017-"))
                .toList();
        double total = rowsOf2017.stream().mapToInt(AcreIT::count).sum();
        assertThat(imported).containsEntry("births 2017", total);
        assertThat(registered(server, "acre-events")).isEqualTo(imported);

        for (Path file : List.of(births, deaths)) {
            server.run("import", file.toString(), "--source", "acre-events").ok();
        }
        assertThat(registered(server, "acre-events")).isEqualTo(imported);

        Path reissue = Files.writeString(
                folder.resolve("2017.csv"),
                "event_date,registration_date,sex,mother_age,births\n"
                        + String.join("\n", rowsOf2017.subList(1, rowsOf2017.size())));
        server.run("import", reissue.toString(), "--source", "acre-events").ok();
        imported.put("births 2017", total - count(rowsOf2017.get(0)));
        assertThat(registered(server, "acre-events")).isEqualTo(imported);
    }

    private void addStudy(RunningServer server, String name) throws IOException {
        Path census = Shared.path("data/brazil/states_census_population_and_deaths_1980_2010.csv");
        Path study = Files.writeString(folder.resolve(name + ".yaml"), """
                name: %1$s
                base: {file: "%2$s", where: {region: AC}, date: 2010-08-01}
                horizon: 2025
                observations:
                  - {source: %1$s, kind: births}
                  - {source: %1$s, kind: deaths}
                """.formatted(name, census.toAbsolutePath()));
        server.run("study", "add", study.toString()).ok();
    }

    private static Map<String, Double> registered(RunningServer server, String study) throws IOException {
        server.run("wait", study).ok();
        Map<String, Double> counts = new TreeMap<>();
        for (JsonNode row : server.run("export", study, "latest", "components", "--format", "json")
                .json()) {
            if (row.path("region").asText().equals("total")) {
                counts.put(
                        row.path("component").asText() + " " + row.path("year").asText(),
                        row.path("registered").asDouble());
            }
        }
        return counts;
    }

    private static int count(String row) {
        return Integer.parseInt(row.substring(row.lastIndexOf(',') + 1));
    }
}
