package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.tukaani.xz.XZInputStream;
import org.vigente.engine.core.Digest;
import org.vigente.formats.json.Json;
import org.vigente.testing.RecordedFixtures;
import org.vigente.testing.RunningServer;

/** A backup that an earlier release wrote, and what that release answered about it. */
record RecordedInstallation(String name) {
    private static final Path FIXTURES = RecordedFixtures.FOLDER;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    RunningServer serve(Path scratch) throws IOException {
        Path backup = scratch.resolve("backup.zip");
        try (InputStream packed = new XZInputStream(Files.newInputStream(FIXTURES.resolve(name + ".zip.xz")))) {
            Files.copy(packed, backup);
        }
        return RunningServer.restoredFrom(backup);
    }

    String checkpoint() {
        return FIXTURES.resolve(name + ".checkpoint").toString();
    }

    /** Empty if nothing was recorded under that name. */
    byte[] answer(String file) throws IOException {
        try (var answers = new ZipFile(FIXTURES.resolve(name + ".answers.zip").toFile())) {
            ZipEntry entry = answers.getEntry(file);
            return entry == null ? new byte[0] : answers.getInputStream(entry).readAllBytes();
        }
    }

    void assertExportsAreTheSame(RunningServer server) throws Exception {
        List<String> recorded = lines("exports.txt");
        List<String> different = new ArrayList<>();
        for (String line : recorded) {
            String[] digestAndPath = line.split(" ");
            byte[] table = send(server.request("/api/v1/" + digestAndPath[1])).body();
            if (!Digest.of(table).hex().startsWith(digestAndPath[0])) {
                different.add(digestAndPath[1]);
            }
        }
        assertThat(recorded).isNotEmpty();
        assertThat(different)
                .as("exports that are not byte for byte as they were")
                .isEmpty();
    }

    /** Sends each request that the release's command line made. Its answer must have the status and fields it had. */
    void assertItsCommandLineIsAnswered(RunningServer server) throws Exception {
        String release = System.getenv("VIGENTE_EARLIER_RELEASE");
        if (release != null) {
            useCommandLine(release, server);
            return;
        }
        assertThat(lines("requests/001.head")).isNotEmpty();
        for (int number = 1; !lines("requests/%03d.head".formatted(number)).isEmpty(); number++) {
            String file = "requests/%03d.".formatted(number);
            List<String> head = lines(file + "head");
            HttpRequest.Builder request = server.request(head.get(1))
                    .method(head.get(0), HttpRequest.BodyPublishers.ofByteArray(answer(file + "body")));
            if (!head.get(2).isEmpty()) {
                request.header("Content-Type", head.get(2));
            }
            HttpResponse<byte[]> now = send(request);
            assertThat(now.statusCode()).as(head.get(1)).hasToString(head.get(3));
            assertThat(now.headers().firstValue("Content-Type").orElse(""))
                    .as(head.get(1))
                    .startsWith(head.get(4).split(";")[0]);
            if (answer(file + "json").length > 0) {
                assertHasFields(
                        head.get(1) + " $",
                        Json.MAPPER.readTree(answer(file + "json")),
                        Json.MAPPER.readTree(now.body()));
            }
        }
    }

    /** Where the release itself is at hand, its commands are run instead. */
    private void useCommandLine(String release, RunningServer server) throws Exception {
        ProcessBuilder script = RunningServer.launcher(List.of())
                .command(
                        FIXTURES.resolve("use-command-line.sh").toAbsolutePath().toString(), release, checkpoint());
        script.environment().put("VIGENTE_URL", server.address().url());
        script.environment().put("VIGENTE_TOKEN", server.address().token());
        Process commands = script.start();
        String output = new String(commands.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(commands.waitFor()).as(output).isZero();
    }

    private static void assertHasFields(String place, JsonNode then, JsonNode now) {
        if (then.isNull() || now.isNull()) {
            return;
        }
        assertThat(now.getNodeType()).as(place).isEqualTo(then.getNodeType());
        then.forEachEntry((field, value) -> assertHasFields(place + "." + field, value, now.path(field)));
        if (then.isArray() && !then.isEmpty() && !now.isEmpty()) {
            assertHasFields(place + "[0]", then.get(0), now.get(0));
        }
    }

    private List<String> lines(String file) throws IOException {
        return new String(answer(file), StandardCharsets.UTF_8).lines().toList();
    }

    private static HttpResponse<byte[]> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }
}
