package org.vigente.role.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.time.LocalDate;
import java.util.Base64;
import java.util.Random;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.testing.Schemas;

class EventReaderTest {
    private static final InputPosition INPUT = new InputPosition(Topics.DEATHS, 2, 7, Driver.NOW);
    private static final String FULL = "'record':'2023-004711','revision':1,'occurred':'2023-12-30',"
            + "'registered':'2024-03-02','region':'Salto','sex':'female','age':29";

    private final EventReader reader = new EventReader(new RecordKey("a key for tests alone"));

    @Test
    void aBirthBecomesOnePersonInItsCell() {
        Cell cell = Cell.in(Period.ofMonth(2023, 12))
                .registered(Period.monthNumber(2024, 3), 2)
                .region("Salto")
                .sex(0)
                .age(29, 1)
                .build();
        assertThat(accepted("birth", FULL)).isEqualTo(new Fact.Count(cell, 1_000_000));
    }

    @Test
    void binaryAndBase64ModesGiveTheSameRecordAndFact() {
        byte[] data = ("{" + FULL + "}").replace('\'', '"').getBytes(UTF_8);
        Headers headers = new RecordHeaders()
                .add("ce_specversion", "1.0".getBytes(UTF_8))
                .add("ce_id", "other".getBytes(UTF_8))
                .add("ce_source", "s".getBytes(UTF_8))
                .add("ce_type", "org.vigente.birth.v1".getBytes(UTF_8))
                .add("content-type", "application/json".getBytes(UTF_8));
        String base64 = event("birth", "s", "1", "")
                .replace(
                        "\"data\":{}",
                        "\"data_base64\":\"" + Base64.getEncoder().encodeToString(data) + "\"");
        EventReader.Keyed structured = read(event("birth", "s", "1", FULL));
        assertThat(reader.read(headers, data, INPUT)).usingRecursiveComparison().isEqualTo(structured);
        assertThat(read(base64)).usingRecursiveComparison().isEqualTo(structured);
    }

    @Test
    void absentIsNotCollectedAndNullIsUnknown() {
        assertThat(cell("death", "'occurred':'2019'"))
                .isEqualTo(Cell.in(Period.ofYear(2019)).build());
        Cell unknown = Cell.in(Period.ofYear(2019))
                .registered(Cell.UNKNOWN)
                .region("")
                .sex(Cell.UNKNOWN)
                .age(Cell.UNKNOWN, 1)
                .birthYear(Cell.UNKNOWN)
                .build();
        String nulls = "'occurred':'2019','registered':null,'region':null,'sex':null,'age':null,'born':null";
        assertThat(cell("death", nulls)).isEqualTo(unknown);
        assertThat(cell("death", nulls.replace("null", "'unknown'"))).isEqualTo(unknown);
    }

    @ParameterizedTest
    @CsvSource({
        "2020-05-10, 2020-05-09, -2",
        "2020-05-10, 2020-05-10, 24244",
        "2020-05-10, 2020-05, 24244",
        "2020-05, 2020-04-30, -2",
        "2020, 2020-01-01, 24240",
        "2020-05-10, 2021, -2"
    })
    void registrationBeforeOccurrenceCountsWithThatDateUnknown(String occurred, String registered, int month) {
        assertThat(cell("birth", "'occurred':'%s','registered':'%s'".formatted(occurred, registered))
                        .registered())
                .isEqualTo(month);
    }

    @ParameterizedTest
    @CsvSource({
        "2020-05-10, 1950-05-10, 70",
        "2020-05-10, 1950-05-11, 69",
        "2020-05, 1950-03, 70",
        "2020-05-10, 1950, -1",
        "2020-05-10, 2020, 0"
    })
    void ageFollowsFromTheBirthDateWhereItIsCertain(String occurred, String born, int age) {
        Cell cell = cell("death", "'occurred':'%s','born':'%s'".formatted(occurred, born));
        assertThat(cell.age()).isEqualTo(age);
        assertThat(cell.birthYear()).isEqualTo(Integer.parseInt(born.substring(0, 4)));
    }

    @Test
    void migrationKeepsItsOwnFields() {
        Period may = Period.ofMonth(2020, 5);
        assertThat(cell("crossing", "'occurred':'2020-05','direction':'out','citizen':true,'post':'Chuy'"))
                .isEqualTo(
                        Cell.in(may).measure("out").citizen("true").post("Chuy").build());
        assertThat(cell("move", "'occurred':'2020-05','origin':'Salto','destination':10"))
                .isEqualTo(Cell.in(may).origin("Salto").region("10").build());
        assertThat(accepted("migration", "'occurred':'2020-05','direction':'in','age':20,'ageSpan':5,'count':2.5"))
                .isEqualTo(new Fact.Count(Cell.in(may).measure("in").age(20, 5).build(), 2_500_000));
    }

    @Test
    void aDeclarationRunsToTheEndOfItsMonth() {
        assertThat(accepted("reported-through", "'from':'2023','date':'2024-02','kind':'deaths'"))
                .isEqualTo(new Fact.ReportedThrough(Kind.DEATHS, LocalDate.of(2023, 1, 1), LocalDate.of(2024, 2, 29)));
    }

    @Test
    void theFutureStartsAfterTheDayOfAppendingInTheEarliestZone() {
        byte[] tomorrow = event("birth", "s", "1", "'occurred':'2024-06-16'").getBytes(UTF_8);
        var evening = new InputPosition(Topics.BIRTHS, 0, 0, Driver.NOW.plusSeconds(2 * 3600));
        assertThat(reader.read(new RecordHeaders(), tomorrow, INPUT)
                        .submission()
                        .rejection()
                        .reason())
                .isEqualTo("future");
        assertThat(reader.read(new RecordHeaders(), tomorrow, evening)
                        .submission()
                        .rejection())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            birth            | 'age':29                                  | data.occurred   | missing
            birth            | 'occurred':'30/12/2023'                   | data.occurred   | invalid
            birth            | 'occurred':'2023-02-30'                   | data.occurred   | invalid
            birth            | 'occurred':'0023-02-03'                   | data.occurred   | out-of-range
            birth            | 'occurred':'2025'                         | data.occurred   | future
            birth            | 'occurred':'2023','registered':'2024-07'  | data.registered | future
            death            | 'occurred':'2023','age':200               | data.age        | out-of-range
            death            | 'occurred':'2023','age':-1                | data.age        | out-of-range
            death            | 'occurred':'2023','age':1.5               | data.age        | invalid
            death            | 'occurred':'2023','age':[1]               | data.age        | invalid
            death            | 'occurred':'2023','age':1,'age':2         | data.age        | invalid
            death            | 'occurred':'2023','born':'2024-01-01'     | data.born       | out-of-range
            death            | 'occurred':'2023','sex':'m'               | data.sex        | invalid
            death            | 'occurred':'2023','region':'a\\u0000b'    | data.region     | invalid
            death            | 'occurred':'2023','count':-1              | data.count      | out-of-range
            death            | 'occurred':'2023','count':null            | data.count      | invalid
            death            | 'occurred':'2023','count':1e-999999999    | data.count      | invalid
            death            | 'occurred':'2023','revision':'two'        | data.revision   | invalid
            death            | 'retracted':'yes'                         | data.retracted  | invalid
            crossing         | 'occurred':'2023'                         | data.direction  | missing
            reported-through | 'date':'2024-06'                          | data.date       | future
            reported-through | 'date':'2023','from':'2024'               | data.from       | out-of-range
            wedding          | 'occurred':'2023'                         | type            | unknown-type
            """)
    void anImpossibleEventIsRejectedUnderItsSource(String type, String data, String field, String reason) {
        Submission refused = read(event(type, "s", "1", data)).submission();
        assertThat(refused.source()).isEqualTo("s");
        assertThat(refused.rejection().field()).isEqualTo(field);
        assertThat(refused.rejection().reason()).isEqualTo(reason);
    }

    @Test
    void whatIsNoEventIsRejectedToo() {
        String good = event("birth", "s", "1", FULL);
        assertThat(read("Ana Pérez").submission().source()).isEqualTo(LedgerEntry.UNKNOWN_SOURCE);
        assertThat(reason("Ana Pérez")).isEqualTo("not-json");
        assertThat(reason("")).isEqualTo("not-json");
        assertThat(reason(good + good)).isEqualTo("not-json");
        assertThat(reason("[" + good + "]")).isEqualTo("not-an-event");
        assertThat(reason("{}")).isEqualTo("missing");
        assertThat(reason(good + " ".repeat(70_000))).isEqualTo("too-large");
        assertThat(reason("{\"a\":" + "[".repeat(5000))).isEqualTo("too-large");
    }

    @Test
    void noDamageToAnEventMakesTheReaderThrow() {
        byte[] good = event("death", "s", "1", FULL + ",'born':'1994-02-01','count':1.5,'ageSpan':1")
                .getBytes(UTF_8);
        byte[] likely = "0123456789-\"{}[],:.eE\\\0".getBytes(UTF_8);
        var random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            byte[] damaged = good.clone();
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                damaged[random.nextInt(damaged.length)] =
                        random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            }
            Submission read = reader.read(new RecordHeaders(), damaged, INPUT).submission();
            assertThat(Submission.fromBytes(read.toBytes()).rejection()).isEqualTo(read.rejection());
            rejected += read.rejection() == null ? 0 : 1;
        }
        assertThat(rejected).isBetween(25_000, 49_900);
    }

    private EventReader.Keyed read(String json) {
        return reader.read(new RecordHeaders(), json.getBytes(UTF_8), INPUT);
    }

    private String reason(String json) {
        return read(json).submission().rejection().reason();
    }

    private Fact accepted(String type, String data) {
        String json = event(type, "s", "1", data);
        Schemas.conforming(json.getBytes(UTF_8));
        assertThat(read(json).submission().rejection()).isNull();
        return read(json).submission().fact();
    }

    private Cell cell(String type, String data) {
        return ((Fact.Count) accepted(type, data)).cell();
    }
}
