package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** A study on a running server, seen as a user sees it. */
public record ServedStudy(RunningServer server, String name) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /**
     * Writes a synthetic study of two regions into a folder, and returns its file. It reads the sources NAME-births and
     * NAME-deaths, which have 600 births and 400 deaths in each region and each year from 2015 to 2020.
     */
    public static Path writeSynthetic(Path folder, String name, String reviseEvery) throws IOException {
        var population = new StringBuilder("region,sex,age,population\n");
        var births = new StringBuilder("year,region,births\n");
        var deaths = new StringBuilder("year,region,deaths\n");
        for (String region : List.of("Norte", "Río Sur")) {
            for (int age = 0; age <= 90; age += 5) {
                population.append(region + ",female," + age + "," + (1800 - 18 * age) + "\n");
                population.append(region + ",male," + age + "," + (1850 - 19 * age) + "\n");
            }
            for (int year = 2015; year <= 2020; year++) {
                births.append(year + "," + region + ",600\n");
                deaths.append(year + "," + region + ",400\n");
            }
        }
        Files.writeString(folder.resolve("population.csv"), population);
        Files.writeString(folder.resolve("births.csv"), births);
        Files.writeString(folder.resolve("deaths 2015-2020.csv"), deaths);
        return Files.writeString(folder.resolve("study.yaml"), """
                name: %1$s
                base: {file: population.csv, date: 2015-06-30}
                horizon: 2025
                revise-every: %2$s
                observations:
                  - {source: %1$s-births, kind: births, file: births.csv}
                  - {source: %1$s-deaths, kind: deaths, file: deaths 2015-2020.csv}
                """.formatted(name, reviseEvery));
    }

    /** Adds the synthetic study, and waits for its first version. */
    public static ServedStudy synthetic(RunningServer server, Path folder, String name) throws IOException {
        return synthetic(server, folder, name, "");
    }

    /** The same, with further lines in its file. */
    public static ServedStudy synthetic(RunningServer server, Path folder, String name, String more)
            throws IOException {
        Path file = Files.writeString(writeSynthetic(folder, name, "0s"), more, StandardOpenOption.APPEND);
        server.run("study", "add", file.toString(), "--wait").ok();
        return new ServedStudy(server, name);
    }

    /** A structured CloudEvent. In {@code data}, an apostrophe stands for a quotation mark. */
    public static String event(String type, String source, String id, String data) {
        return "{'specversion':'1.0','id':'%s','source':'%s','type':'org.vigente.%s.v1','data':{%s}}"
                .formatted(id, source, type, data)
                .replace('\'', '"');
    }

    public void post(String... events) throws IOException, InterruptedException {
        HttpResponse<String> answer = server.send(server.request("/api/v1/events")
                .header("Content-Type", "application/cloudevents-batch+json")
                .POST(BodyPublishers.ofString("[" + String.join(",", events) + "]")));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    }

    /** The number that {@code wait} prints. */
    public int await() {
        return Integer.parseInt(server.run("wait", name).ok().strip());
    }

    /** What a path under the study answers. */
    public JsonNode get(String path) throws IOException, InterruptedException {
        HttpResponse<String> answer = server.send(server.request("/api/v1/studies/" + name + path));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return JSON.readTree(answer.body());
    }

    public String digest(int version) throws IOException, InterruptedException {
        return get("/versions/" + version).path("resultDigest").asText();
    }

    public String export(int version, String table) {
        return server.run("export", name, Integer.toString(version), table).ok();
    }

    public double registeredBirths(int version, int year) throws IOException, InterruptedException {
        JsonNode rows = get("/versions/" + version + "/tables/components?region=total&component=births&year=" + year);
        assertThat(rows).hasSize(1);
        return rows.get(0).path("registered").asDouble();
    }

    /** A version's rows in an SQL view, which unlike an export brings back nothing that was dropped. */
    public long rowsInView(String view, int version) throws SQLException {
        try (Connection database = server.database();
                ResultSet count = database.createStatement()
                        .executeQuery("select count(*) from %s where study = '%s' and version = %s"
                                .formatted(view, name, version))) {
            count.next();
            return count.getLong(1);
        }
    }

    /** The row of {@code status} for one kind of a source. */
    public JsonNode source(String source, String kind) throws IOException {
        for (JsonNode row : server.run("status", "--source", source, "--format", "json")
                .json()
                .path("sources")) {
            if (row.path("source").asText().equals(source)
                    && row.path("kind").asText().equals(kind)) {
                return row;
            }
        }
        throw new AssertionError("The status has no " + kind + " of " + source);
    }
}
