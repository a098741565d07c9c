package org.vigente.role.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vigente.testing.ServedStudy.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.messaging.Fact;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.Topics;
import org.vigente.testing.Schemas;

class IntakeTopologyTest {
    private static final int RETRACTION = -1;

    private final Driver intake = new Driver();

    private record Message(int record, int revision, int age) {}

    @AfterEach
    void close() {
        intake.close();
    }

    /** Installations hold topics and a store under these names. Changing one orphans their state. */
    @Test
    @Tag("regression")
    void theTopologyKeepsItsShapeAndNames() {
        assertThat(Driver.topology().describe().toString()).isEqualToIgnoringWhitespace("""
                Topologies:
                  Sub-topology: 0
                    Source: inputs (topics: [vigente.migration, vigente.deaths, vigente.births])
                      --> read
                    Processor: read (stores: [])
                      --> by-record-repartition-filter
                      <-- inputs
                    Processor: by-record-repartition-filter (stores: [])
                      --> by-record-repartition-sink
                      <-- read
                    Sink: by-record-repartition-sink (topic: by-record-repartition)
                      <-- by-record-repartition-filter
                  Sub-topology: 1
                    Source: by-record-repartition-source (topics: [by-record-repartition])
                      --> resolve
                    Processor: resolve (stores: [records])
                      --> to-ledger, to-rejections
                      <-- by-record-repartition-source
                    Sink: to-ledger (topic: vigente.ledger)
                      <-- resolve
                    Sink: to-rejections (topic: vigente.rejections)
                      <-- resolve
                """);
    }

    @Test
    void aRecordIsCountedRepeatedAmendedContradictedAndRetracted() {
        LedgerEntry first = send("s", new Message(1, 1, 30));
        assertThat(summary(first)).isEqualTo("counted null 30 0");
        assertThat(summary(send("s", new Message(1, 1, 30)))).isEqualTo("repeated null null 0");
        assertThat(summary(send("s", new Message(1, 2, 25)))).isEqualTo("superseded 30 25 0");
        assertThat(summary(send("s", new Message(1, 1, 30)))).isEqualTo("superseded null null 0");
        assertThat(summary(send("s", new Message(1, 2, 26)))).isEqualTo("superseded 25 26 1");
        assertThat(summary(send("s", new Message(1, 3, RETRACTION)))).isEqualTo("superseded 26 null -1");
        assertThat(summary(send("s", new Message(1, 3, RETRACTION)))).isEqualTo("repeated null null 0");
        assertThat(send("another source", new Message(1, 1, 30)).record()).isNotEqualTo(first.record());
        assertThat(intake.send(event("birth", "s", "1", "'occurred':'2020'")).outcome())
                .as("the same id, of another kind")
                .isEqualTo(Admission.COUNTED);
    }

    @Test
    void anyOrderAndRepetitionEndsInThePlainRecount() {
        for (int seed = 0; seed < 2; seed++) {
            var random = new Random(seed);
            List<Message> messages = new ArrayList<>();
            for (int i = 0; i < 160; i++) {
                int age = random.nextInt(6) == 0 ? RETRACTION : 20 + random.nextInt(3);
                messages.add(new Message(random.nextInt(40), 1 + random.nextInt(3), age));
            }
            Map<Integer, Long> expected = new TreeMap<>();
            long conflicts = 0;
            var byRecord = messages.stream().collect(Collectors.groupingBy(Message::record));
            for (List<Message> ofRecord : byRecord.values()) {
                int highest =
                        ofRecord.stream().mapToInt(Message::revision).max().orElseThrow();
                List<Integer> ages = ofRecord.stream()
                        .filter(message -> message.revision() == highest)
                        .map(Message::age)
                        .distinct()
                        .toList();
                conflicts += ages.stream().filter(age -> age != RETRACTION).count() > 1 ? 1 : 0;
                if (!ages.contains(RETRACTION)) {
                    expected.merge(Collections.max(ages), 1L, Long::sum);
                }
            }
            for (int order = 0; order < 2; order++) {
                messages.addAll(List.copyOf(messages.subList(0, 20)));
                Collections.shuffle(messages, random);
                String source = seed + "/" + order;
                List<LedgerEntry> ledger =
                        messages.stream().map(message -> send(source, message)).toList();
                assertThat(countsByAge(ledger)).as(source).isEqualTo(expected);
                assertThat(ledger.stream().mapToLong(LedgerEntry::conflicts).sum())
                        .isEqualTo(conflicts);
                assertThat(ledger)
                        .filteredOn(entry -> entry.outcome() == Admission.COUNTED)
                        .hasSize(byRecord.size());
            }
        }
    }

    @Test
    void aStoreWithoutItsMarkCountsNothing() {
        intake.mark(null);

        assertThatThrownBy(() -> send("s", new Message(1, 1, 30)))
                .hasRootCauseInstanceOf(IntakeTopology.UnsealedStoreException.class);
        assertThat(intake.take(Topics.LEDGER)).isEmpty();
    }

    @Test
    void nothingPersonalLeavesTheInputTopic() {
        var headers = new RecordHeaders().add("ce_subject", "SECRET".getBytes(UTF_8));
        List<byte[]> kept = new ArrayList<>();
        for (String json : List.of(
                event("birth", "s", "SECRET", "'record':'SECRET','name':'SECRET','occurred':'2020-01-02'"),
                event("birth", "s", "SECRET", "'occurred':'SECRET'"),
                event("birth", "s", "SECRET", "'occurred':'2020','sex':'SECRET','SECRET':1"),
                event("SECRET", "s", "SECRET", "'occurred':'2020'"),
                "{\"name\": SECRET")) {
            kept.add(intake.send("SECRET".getBytes(UTF_8), json.getBytes(UTF_8), headers)
                    .toBytes());
        }
        var rejections = intake.take(Topics.REJECTIONS);
        assertThat(rejections).hasSize(4).allSatisfy(notice -> Schemas.conforming(notice.value()));
        var repartitioned = intake.take(Topics.INTAKE_REPARTITION);
        var stored = intake.take(Topics.INTAKE_GROUP + "-records-changelog");
        stored.removeIf(message -> Arrays.equals(message.key(), StoreSeal.key()));
        assertThat(repartitioned).hasSize(5);
        assertThat(stored).hasSize(1);
        for (var messages : List.of(rejections, repartitioned, stored)) {
            messages.forEach(message -> {
                kept.addAll(List.of(message.key(), message.value()));
                message.headers().forEach(header -> kept.add(header.value()));
            });
        }
        assertThat(kept).noneMatch(bytes -> new String(bytes, ISO_8859_1).contains("SECRET"));
    }

    private LedgerEntry send(String source, Message message) {
        String content = message.age() == RETRACTION ? "'retracted':true" : "'occurred':'2020','age':" + message.age();
        String data = "'record':'%d','revision':%d,%s".formatted(message.record(), message.revision(), content);
        return intake.send(event("death", source, "any", data));
    }

    private static Map<Integer, Long> countsByAge(List<LedgerEntry> ledger) {
        Map<Integer, Long> counts = new TreeMap<>();
        for (LedgerEntry entry : ledger) {
            if (entry.removed() != null) {
                counts.merge(ageIn(entry.removed()), -1L, Long::sum);
            }
            if (entry.added() != null) {
                counts.merge(ageIn(entry.added()), 1L, Long::sum);
            }
        }
        return counts;
    }

    private static String summary(LedgerEntry entry) {
        return "%s %s %s %d"
                .formatted(entry.outcome().label(), ageIn(entry.removed()), ageIn(entry.added()), entry.conflicts());
    }

    private static Integer ageIn(Fact fact) {
        return fact instanceof Fact.Count count ? count.cell().age() : null;
    }
}
