package org.vigente.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.testing.Schemas;
import org.yaml.snakeyaml.Yaml;

class WireFormsTest {
    /** Ledgers are kept for ever, so these bytes must always read as this entry. */
    @Test
    @Tag("regression")
    void aLedgerEntryKeepsItsBytes() {
        var entry = new LedgerEntry(
                "s",
                Kind.DEATHS,
                new byte[] {7},
                LedgerEntry.Admission.SUPERSEDED,
                new Fact.Count(
                        Cell.in(Period.ofYear(2020)).region("A").age(80, 1).build(), 1_000_000),
                span("2020-01-01", "2020-01-31"),
                -1,
                new Rejection("f", "r", "m", null),
                new InputPosition(Topics.DEATHS, 3, 99, Instant.ofEpochMilli(5)),
                null,
                null);
        String hex =
                "0202730c64656174687302070402e0fa021801024101a00102010000000080897a0400ac9d02e89d02010202660272026d0206c6010a";
        assertThat(HexFormat.of().formatHex(entry.toBytes())).isEqualTo(hex);
        assertThat(LedgerEntry.fromBytes(HexFormat.of().parseHex(hex)))
                .usingRecursiveComparison()
                .isEqualTo(entry);
    }

    /** The expected value is from Python's hmac module. Another hash would count every resent record again. */
    @Test
    @Tag("validation")
    void aRecordKeepsItsHash() {
        assertThat(HexFormat.of().formatHex(new RecordKey("0123456789abcdef").hash("s", Kind.BIRTHS, "42")))
                .isEqualTo("a065377541dbe9dc68cf1fce984811f865edb75b9b689392c8a3877350a094bf");
    }

    @Test
    void declarationsCoverOnlyTheWholeMonthsThatTheyTile() {
        assertThat(Fact.ReportedThrough.wholeMonths(List.of(
                        span("2020-02-11", "2020-03-05"),
                        span("2020-01-15", "2020-02-10"),
                        span("2020-03-07", "2020-05-31"))))
                .containsExactly(Period.ofMonth(2020, 2), new Period(Period.monthNumber(2020, 4), 2));
    }

    @Test
    @SuppressWarnings("unchecked")
    void theAsyncApiDocumentListsEveryPublicTopicAndSchema() throws IOException {
        String text = Files.readString(Path.of("schemas/asyncapi.yaml"));
        Map<String, Object> document = new Yaml().load(text);
        var channels = (Map<String, Map<String, Object>>) document.get("channels");
        assertThat(channels.values().stream().map(channel -> channel.get("address")))
                .containsExactlyInAnyOrderElementsOf(Topics.ALL.stream()
                        .filter(topic -> !List.of(Topics.LEDGER, Topics.CHANGES).contains(topic))
                        .toList());
        for (EventType type : EventType.values()) {
            var channel = channels.get(type.topic().replace("vigente.", ""));
            assertThat((Map<String, Object>) channel.get("messages")).containsKey(type.label());
        }
        assertThat(Pattern.compile("\\$ref: \\./(.*)").matcher(text).results())
                .isNotEmpty()
                .allSatisfy(
                        file -> assertThat(Path.of("schemas", file.group(1))).exists());
    }

    @Test
    void theManualsEventsConformAndAnImpossibleOneDoesNot() throws IOException {
        List<String> examples = Files.readAllLines(Path.of("docs/events.md")).stream()
                .filter(line -> line.startsWith("{\"specversion\""))
                .toList();
        assertThat(examples).isNotEmpty().allSatisfy(line -> Schemas.conforming(line.getBytes(UTF_8)));
        assertThat(Schemas.violations(
                        examples.get(0).replace("\"age\": 29", "\"age\": 200").getBytes(UTF_8)))
                .isNotEmpty();
    }

    private static Fact.ReportedThrough span(String from, String through) {
        return new Fact.ReportedThrough(null, LocalDate.parse(from), LocalDate.parse(through));
    }
}
