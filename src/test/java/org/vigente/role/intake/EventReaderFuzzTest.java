package org.vigente.role.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.vigente.engine.observation.Block;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.testing.Fuzz;

/** No exception at all may leave the reader: it would stop intake at the same message for ever. */
class EventReaderFuzzTest {
    private static final InputPosition AT =
            new InputPosition(Topics.BIRTHS, 0, 7, Instant.parse("2024-06-01T00:00:00Z"));
    private static final String BIRTH = "'record':'r','revision':2,'occurred':'2023-12-30','registered':'2024-03',"
            + "'region':'Salto','sex':'female','age':25,'ageSpan':5,'count':1.5";

    private final EventReader reader = new EventReader(new RecordKey("a key for tests alone"));

    @Test
    void anyValueIsCountedOrRejected() throws IOException {
        List<byte[]> events = Stream.of(
                        event("birth", "s", "1", BIRTH),
                        event("death", "s", "1", "'occurred':'2023-02-28','born':'1940-02-29','sex':null"),
                        event("crossing", "s", "1", "'occurred':'2023','direction':'in','citizen':true,'post':'p'"),
                        event("move", "s", "1", "'occurred':'2023-01','origin':'a','destination':'b','birthYear':1990"),
                        event("migration", "s", "1", "'record':7,'revision':3,'retracted':true"),
                        event("reported-through", "s", "1", "'from':'2020-01-01','date':'2024-03-31','kind':'births'"))
                .map(text -> text.getBytes(UTF_8))
                .toList();
        events.forEach(sound ->
                assertThat(read(new RecordHeaders(), sound).rejection()).isNull());
        Fuzz.ofText().run(12_000, events, value -> read(new RecordHeaders(), value));
    }

    @Test
    void anyHeadersAreCountedOrRejected() throws IOException {
        byte[] data = ("{" + BIRTH.replace('\'', '"') + "}").getBytes(UTF_8);
        String sound =
                "ce_specversion=1.0\nce_id=1\nce_source=s\nce_type=org.vigente.birth.v1\ncontent-type=application/json";
        Fuzz.ofText().run(2000, List.of(sound.getBytes(UTF_8)), lines -> {
            var headers = new RecordHeaders();
            new String(lines, UTF_8)
                    .lines()
                    .map(line -> line.split("=", 2))
                    .forEach(pair -> headers.add(pair[0], pair.length == 1 ? null : pair[1].getBytes(UTF_8)));
            read(headers, data);
        });
    }

    @Test
    void halfACharacterIsRejectedAndAWholeOneIsNot() {
        for (String id : List.of("a\\ud83d", "\\ude00a", "a\\ud83d\\ude00")) {
            byte[] event = event("birth", "s", id, "'occurred':'2023'").getBytes(UTF_8);
            assertThat(read(new RecordHeaders(), event).rejection() == null).isEqualTo(id.length() > 7);
        }
    }

    /** What is read must also survive the stages that follow, and PostgreSQL, whose texts cannot hold a NUL. */
    private Submission read(Headers headers, byte[] value) {
        Submission read = reader.read(headers, value, AT).submission();
        assertThat(Submission.fromBytes(read.toBytes())).isEqualTo(read);
        assertThat(read.toString()).doesNotContain("\0");
        if (read.fact() instanceof Fact.Count count) {
            assertThat(count.amount()).isBetween(0L, 10_000_000_000_000L);
            Block.of(count.cell().period(), Map.of(count.cell(), count.amount()))
                    .toMap();
        } else if (read.fact() instanceof Fact.ReportedThrough span) {
            Fact.ReportedThrough.wholeMonths(List.of(span));
        }
        return read;
    }
}
