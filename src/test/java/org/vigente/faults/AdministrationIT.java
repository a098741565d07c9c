package org.vigente.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.observation.Kind;
import org.vigente.host.embedded.PrivateFiles;
import org.vigente.messaging.Futures;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Waits;

/** What administrators do to Kafka, on one server. Each test leaves it running with all its roles. */
class AdministrationIT {
    private static final String KEY = "a record key for these tests";
    private static final int PARTITIONS = 2;
    private static final Map<String, String> NO_INTAKE = Map.of("VIGENTE_ROLES", "counter,reviser,api");
    private static RunningServer server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        server = RunningServer.start(Map.of("VIGENTE_PARTITIONS", "" + PARTITIONS, "VIGENTE_RECORD_KEY", KEY));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aDeletedChangelogAndStoreForgetNoRecordAndNoRevision() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "forgotten");
        study.post(births(study, 0, 600, "'revision':7,'occurred':'2019'"));
        await(study);

        try (Admin admin = server.kafka().admin()) {
            Futures.get(admin.deleteTopics(List.of(Topics.INTAKE_CHANGELOG)).all());
        }
        server.stop();
        PrivateFiles.deleteTree(server.data().resolve("streams"));
        server.restart();
        study.post(births(study, 0, 600, "'revision':7,'occurred':'2019'"));
        study.post(births(study, 0, 50, "'revision':6,'occurred':'2018'"));

        assertThat(study.registeredBirths(await(study), 2019)).isEqualTo(1200 + 600);
        assertThat(totals(study)).containsExactly(600, 600, 50);
    }

    @Test
    void ownTopicsThatAreDeletedUnderARunningIntakeAreRebuilt() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "reset");
        study.post(births(study, 0, 300, "'occurred':'2019'"));
        await(study);

        study.post(births(study, 300, 600, "'occurred':'2019'"));
        try (Admin admin = server.kafka().admin()) {
            Futures.get(admin.deleteTopics(List.of(Topics.INTAKE_CHANGELOG, Topics.INTAKE_REPARTITION))
                    .all());
        }
        study.post(births(study, 0, 100, "'occurred':'2019'"));

        assertThat(study.registeredBirths(await(study), 2019)).isEqualTo(1200 + 600);
        assertThat(totals(study)).containsExactly(600, 100, 0);
    }

    @Test
    void addedPartitionsAreReadFromTheirStartAndMoveNoRecord() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "grown");
        study.post(births(study, 0, 20, "'occurred':'2019'"));
        await(study);

        try (Admin admin = server.kafka().admin()) {
            Futures.get(admin.createPartitions(Map.of(
                            Topics.BIRTHS, NewPartitions.increaseTo(3), Topics.LEDGER, NewPartitions.increaseTo(3)))
                    .all());
        }
        for (String birth : births(study, 0, 30, "'occurred':'2019'")) {
            produce(2, birth);
        }

        assertThat(study.registeredBirths(await(study), 2019)).isEqualTo(1200 + 30);
        assertThat(totals(study)).containsExactly(30, 20, 0);
        assertThat(server.messages(Topics.LEDGER)).allMatch(entry -> entry.partition() < PARTITIONS);
        server.run("verify", study.name(), "--recount").ok();
    }

    @Test
    void aStopSaysWhatItDidNotStoreAndOffsetsMovedMeanwhileSkipNothing() throws Exception {
        var study = new ServedStudy(server, "skipped");
        String file = ServedStudy.writeSynthetic(folder, study.name(), "0s").toString();
        server.stop();
        server.restart(NO_INTAKE);
        study.post(births(study, 0, 40, "'occurred':'2021'"));
        try (Admin admin = server.kafka().admin()) {
            emptyGroup(admin);
            Map<TopicPartition, OffsetAndMetadata> latest = new HashMap<>();
            Topics.ends(admin, Topics.INPUTS)
                    .forEach((partition, end) -> latest.put(partition, new OffsetAndMetadata(end)));
            Futures.get(
                    admin.alterConsumerGroupOffsets(Topics.INTAKE_GROUP, latest).all());
        }
        study.post(births(study, 40, 41, "'occurred':'2021'"));

        CompletableFuture<Run> adding = CompletableFuture.supplyAsync(() -> server.run("study", "add", file));
        Waits.until(() -> {
            try (Stream<Path> uploads = Files.list(server.data().resolve("uploads"))) {
                return uploads.count() >= 4;
            }
        });
        server.stop();
        server.restart();

        assertThat(adding.join().err()).contains("Nothing was stored").doesNotContain("Nothing is lost");
        server.run("study", "add", file, "--wait").ok();
        assertThat(totals(study)).containsExactly(41, 0, 0);
    }

    /** The entries are those that release 0.1.0 wrote after a crash, and after the loss of its changelog. */
    @Test
    void aLedgerThatLostAndDoubledRecordsFailsVerificationUntilItIsRepaired() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "harmed");
        String[] births = births(study, 0, 3, "'occurred':'2019'");
        study.post(births[0]);
        await(study);
        LedgerEntry counted = server.messages(Topics.LEDGER).stream()
                .map(message -> LedgerEntry.fromBytes(message.value()))
                .filter(entry -> entry.source().equals("harmed-births"))
                .findFirst()
                .orElseThrow();
        server.stop();
        server.restart(NO_INTAKE);
        forge(counted, "b0", Admission.COUNTED, produce(0, births[0]));
        forge(counted, "b1", Admission.REPEATED, produce(0, births[1]));
        // As if this one's input had expired.
        forge(counted, "b2", Admission.REPEATED, counted.input());
        Waits.until(
                () -> study.source("harmed-births", "births").path("received").asInt() == 4);

        Run before = server.run("verify", study.name(), "--recount");
        server.stop();
        server.restart(Map.of("VIGENTE_INTAKE_REPAIR", "true"));
        await(study);
        Run between = server.run("verify", study.name(), "--recount");
        study.post(births);

        assertThat(before.exit()).isEqualTo(1);
        assertThat(before.out())
                .contains("harmed-births, a record was counted more than once", "2 records were taken for repeats");
        assertThat(between.out()).contains("a record was taken for a repeat").doesNotContain("more than once");
        assertThat(study.registeredBirths(await(study), 2019)).isEqualTo(1200 + 3);
        assertThat(totals(study)).containsExactly(3, 4, 0);
        assertThat(server.run("verify", study.name(), "--recount").ok())
                .contains("3 records were lost or doubled, and have been put right");
    }

    /** The stopped intake keeps its place for a while, and offsets cannot be reset until it has gone. */
    private static void emptyGroup(Admin admin) {
        var groups = Futures.get(
                admin.describeConsumerGroups(List.of(Topics.INTAKE_GROUP)).all());
        if (!groups.get(Topics.INTAKE_GROUP).members().isEmpty()) {
            Futures.get(admin.removeMembersFromConsumerGroup(
                            Topics.INTAKE_GROUP, new RemoveMembersFromConsumerGroupOptions())
                    .all());
        }
    }

    private static void forge(LedgerEntry like, String id, Admission outcome, InputPosition input) {
        byte[] hash = new RecordKey(KEY).hash(like.source(), Kind.BIRTHS, id);
        var entry = new LedgerEntry(
                like.source(),
                Kind.BIRTHS,
                hash,
                outcome,
                null,
                outcome == Admission.COUNTED ? like.added() : null,
                0,
                null,
                input,
                null,
                null);
        try (var producer = server.kafka().producer()) {
            Futures.get(producer.send(
                    new ProducerRecord<>(Topics.LEDGER, Topics.partitionOf(hash, PARTITIONS), hash, entry.toBytes())));
        }
    }

    private static InputPosition produce(int partition, String birth) {
        try (var producer = server.kafka().producer()) {
            RecordMetadata at = Futures.get(
                    producer.send(new ProducerRecord<>(Topics.BIRTHS, partition, null, birth.getBytes(UTF_8))));
            return new InputPosition(at.topic(), partition, at.offset(), Instant.ofEpochMilli(at.timestamp()));
        }
    }

    private static String[] births(ServedStudy study, int from, int to, String data) {
        return IntStream.range(from, to)
                .mapToObj(id ->
                        ServedStudy.event("birth", study.name() + "-births", "b" + id, data + ",'region':'Norte'"))
                .toArray(String[]::new);
    }

    private static int await(ServedStudy study) throws IOException {
        Run waited = server.run("wait", study.name(), "--timeout", "2m");
        assertThat(waited.exit()).as("%s%s", waited.err(), server.log()).isZero();
        return Integer.parseInt(waited.out().strip());
    }

    private static List<Integer> totals(ServedStudy study) throws IOException {
        JsonNode row = study.source(study.name() + "-births", "births");
        return Stream.of("counted", "repeated", "superseded")
                .map(total -> row.required(total).asInt())
                .toList();
    }
}
