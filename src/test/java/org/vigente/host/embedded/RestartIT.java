package org.vigente.host.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.messaging.EventRouting;
import org.vigente.testing.RunningServer;

class RestartIT {
    private static final int EVENTS = 100_000;

    @TempDir
    Path folder;

    @Test
    void aServerKilledInMidStreamEndsWithTheResultOfAnUndisturbedOne() throws Exception {
        List<String> events = events();
        Path demo = Path.of("docs/examples/demo").toAbsolutePath();
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                name: killed
                base: {file: "%1$s/population.csv", date: 2021-01-01}
                horizon: 2030
                observations:
                  - {source: killed, kind: births}
                  - {source: killed, kind: deaths, file: "%1$s/deaths.csv"}
                """.formatted(demo));
        try (RunningServer server = RunningServer.start(Map.of())) {
            server.run("study", "add", study.toString()).ok();
            send(server, events.subList(0, 20_000));
            server.drainIntake();
            try (var producer = server.kafka().producer()) {
                events.subList(20_000, 70_000)
                        .forEach(event -> producer.send(EventRouting.route(event.getBytes(UTF_8))));
                producer.flush();
                server.kill();
            }
            server.restart();
            // What was acknowledged is not sent again, so a lost event would show.
            send(server, events.subList(70_000, EVENTS));
            RunningServer other = RunningServer.shared();
            other.run("study", "add", study.toString()).ok();
            send(other, events);
            assertThat(digest(server)).isEqualTo(digest(other));
            assertThat(server.run("status", "--format", "json").json().findValues("received").stream()
                            .mapToLong(count -> count.asLong())
                            .sum())
                    .isEqualTo(EVENTS);

            Process second = server.command().start();
            assertThat(new String(second.getInputStream().readAllBytes(), UTF_8))
                    .contains("Another server");
            assertThat(second.waitFor()).isEqualTo(1);
            Path file = server.data().resolve(ServerFile.NAME);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            server.stop();
            assertThat(file).doesNotExist();
            assertThat(server.data().resolve("postgres/data/postmaster.pid")).doesNotExist();
        }
    }

    /** One record in ten is drawn again, with another revision or content. */
    private static List<String> events() {
        var random = new Random(7);
        List<String> events = new ArrayList<>();
        for (int i = 0; i < EVENTS; i++) {
            int record = random.nextInt(10) == 0 ? random.nextInt(EVENTS) : i;
            events.add(("{'specversion':'1.0','id':'" + i + "','source':'killed','type':'org.vigente.birth.v1',"
                            + "'data':{'record':'" + record + "','revision':" + (1 + random.nextInt(2))
                            + ",'retracted':" + (random.nextInt(100) == 0) + ",'age':" + (18 + random.nextInt(22))
                            + ",'occurred':'" + (2021 + random.nextInt(2)) + "-"
                            + Integer.toString(101 + random.nextInt(12)).substring(1) + "'}}")
                    .replace('\'', '"'));
        }
        return events;
    }

    private void send(RunningServer server, List<String> events) throws IOException {
        server.run("send", Files.write(folder.resolve("events.jsonl"), events).toString())
                .ok();
    }

    private static String digest(RunningServer server) throws IOException {
        int version = Integer.parseInt(server.run("wait", "killed").ok().strip());
        for (var listed : server.run("versions", "killed", "--format", "json").json()) {
            if (listed.path("number").asInt() == version) {
                return listed.required("resultDigest").asText();
            }
        }
        throw new AssertionError("Version " + version + " is not listed");
    }
}
