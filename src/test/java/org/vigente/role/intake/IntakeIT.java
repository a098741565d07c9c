package org.vigente.role.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.observation.Cell;
import org.vigente.messaging.Fact;
import org.vigente.messaging.Futures;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;
import org.vigente.testing.Schemas;

class IntakeIT {
    private final RunningServer server = RunningServer.shared();

    @Test
    void badEventsAreRejectedWithTheirReasonsAndTheRestGoOn(@TempDir Path folder) throws IOException {
        Path demo = Path.of("docs/examples/demo").toAbsolutePath();
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                name: sifted
                base: {file: "%1$s/population.csv", date: 2021-01-01}
                horizon: 2025
                observations:
                  - {source: sifted, kind: births, file: "%1$s/births.csv"}
                  - {source: sifted, kind: deaths, file: "%1$s/deaths.csv"}
                """.formatted(demo));
        server.run("study", "add", study.toString(), "--wait").ok();
        Path events = Files.write(
                folder.resolve("events.jsonl"),
                List.of(
                        "{\"source\": \"sifted\", \"name\": Ana Secreta",
                        event("death", "sifted", "1", "'occurred':'2021-05-01','age':200,'name':'Ana Secreta'"),
                        event("birth", "sifted", "2", "'occurred':'2999-05-01'"),
                        event("birth", "sifted", "3", "'occurred':'2021-05-10','registered':'2021-05-01'"),
                        event("birth", "sifted", "4", "'occurred':'2021-05-10','region':'Atlantis','age':30")));
        server.run("send", events.toString(), "--wait").ok();

        JsonNode rejections = server.run("rejections", "--source", "sifted", "--format", "json")
                .json();
        assertThat(rejections.findValuesAsText("reason"))
                .containsExactlyInAnyOrder("not-json", "out-of-range", "future");
        assertThat(server.run("rejections", "--source", "sifted", "--lang", "es")
                        .ok())
                .contains("data.age debe estar entre 0 y 130.");
        assertThat(rejections.findValuesAsText("message")).contains("data.age must be from 0 to 130.");
        assertThat(added("sifted"))
                .extracting(Cell::registered)
                .containsExactlyInAnyOrder(Cell.UNKNOWN, Cell.NOT_COLLECTED);
        assertThat(server.run("versions", "sifted", "--format", "json").ok()).contains("unknown-region", "Atlantis");
        assertThat(server.log() + rejections).doesNotContain("Secreta");
        for (String topic : List.of(Topics.REJECTIONS, Topics.COMPONENTS, Topics.RESULTS, Topics.VERSIONS)) {
            assertThat(server.messages(topic)).isNotEmpty().allSatisfy(message -> Schemas.conforming(message.value()));
        }
    }

    @Test
    void aTransactionalSenderInBinaryModeIsDrainedAndItsAbortedEventsNeverCount() {
        try (var producer = server.kafka().with("transactional.id", "registry").producer()) {
            producer.initTransactions();
            for (int age : List.of(1, 2)) {
                producer.beginTransaction();
                var message = new ProducerRecord<byte[], byte[]>(
                        Topics.DEATHS, age, null, ("{\"occurred\":\"2020\",\"age\":" + age + "}").getBytes(UTF_8));
                message.headers()
                        .add("ce_specversion", "1.0".getBytes(UTF_8))
                        .add("ce_id", ("d" + age).getBytes(UTF_8))
                        .add("ce_source", "binary".getBytes(UTF_8))
                        .add("ce_type", "org.vigente.death.v1".getBytes(UTF_8));
                producer.send(message);
                producer.flush();
                if (age == 1) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }
        server.drainIntake();
        assertThat(added("binary")).extracting(Cell::age).containsExactly(1);
        try (var progress = new IntakeProgress(server.kafka())) {
            assertThat(progress.ledgerLag(Map.of(), progress.ledgerEnds())).isPositive();
        }
    }

    @Test
    void aSendersOldTimestampNeitherExpiresAnEventNorPutsItInTheFuture() {
        byte[] death = event("death", "backfill", "1", "'occurred':'2020'").getBytes(UTF_8);
        try (var producer = server.kafka().producer()) {
            var stored =
                    Futures.get(producer.send(new ProducerRecord<byte[], byte[]>(Topics.DEATHS, 0, 1L, null, death)));
            assertThat(stored.timestamp()).isGreaterThan(1L);
        }
        server.drainIntake();
        assertThat(added("backfill")).hasSize(1);
    }

    @Test
    void overHttpTheContentTypeDecidesTheModeAndNoTwoIdsBecomeOne() throws Exception {
        String batch = Stream.of("1", "2", "3")
                .map(id -> event("death", "bound", id, "'occurred':'2020'"))
                .collect(Collectors.joining(",", "[", "]"));

        var answer = server.send(server.request("/api/v1/events")
                .headers("Content-Type", "application/cloudevents-batch+json", "ce-specversion", "1.0")
                .POST(BodyPublishers.ofString(batch)));
        List<Integer> statuses = new ArrayList<>();
        for (String id : List.of("A%D1O", "A%C9O", "\"1\"", "A%C3%91O")) {
            statuses.add(server.send(server.request("/api/v1/events")
                            .headers(
                                    "ce-specversion",
                                    "1.0",
                                    "ce-id",
                                    id,
                                    "ce-source",
                                    "bound",
                                    "ce-type",
                                    "org.vigente.death.v1")
                            .POST(BodyPublishers.ofString("{\"occurred\":\"2020\"}")))
                    .statusCode());
        }
        server.drainIntake();

        assertSoftly(each -> {
            each.assertThat(answer.body()).isEqualTo("{\"accepted\":3}");
            each.assertThat(statuses).containsExactly(400, 400, 202, 202);
            each.assertThat(added("bound")).hasSize(4);
        });
    }

    private List<Cell> added(String source) {
        return server.messages(Topics.LEDGER).stream()
                .map(message -> LedgerEntry.fromBytes(message.value()))
                .filter(entry -> entry.source().equals(source) && entry.added() != null)
                .map(entry -> ((Fact.Count) entry.added()).cell())
                .toList();
    }
}
