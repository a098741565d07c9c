package org.vigente.cli.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.messaging.Fact;
import org.vigente.role.intake.Driver;
import org.vigente.testing.Schemas;

class EventFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            births    | event_date,registration_date,sex,mother_age/2020-05-10,2020-06-01,male,31/2020-05-10,2020-06-01,male,31/2020-05-10,2020-05-09,,/2020-05-11,,female,17
            births    | year,region,mother_age,triangle,births/2020,Salto,31,lower,2/2020,,31,upper,0.25/2020,abroad,33,,1
            deaths    | year,month,sex,age,deaths/2020,1,male,0,3/2020,1,male,1,2/2020,2,male,5,1/2020,,male,10,7
            deaths    | event_date,birth_year/2020-12-31,1950/2020-03-01,2020/2020-03-01,
            crossings | year,post,citizen,arrivals,departures/2020,Chuy,true,10,12/2020,,,1,1
            moves     | year,origin,destination,migrants/2020,Salto,Rocha,4/2020,,Rocha,1
            """)
    void aRowAndItsEventGiveTheSameCell(String kind, String rows) throws IOException {
        Path table = write(rows.replace('/', '\n'));
        Map<Cell, Long> imported = new HashMap<>();
        ObservationTables.forEachRow(
                table,
                "t",
                Kind.of(kind),
                ReadOptions.DEFAULT,
                row -> imported.merge(row.cell(), row.amount(), Long::sum));
        Map<Cell, Long> sent = new HashMap<>();
        try (var intake = new Driver()) {
            for (int repeat = 0; repeat < 2; repeat++) {
                TableEvents.read(table, Kind.of(kind), ReadOptions.DEFAULT).forEach("s", message -> {
                    Schemas.conforming(message.value());
                    if (intake.send(message.key(), message.value(), message.headers())
                                    .added()
                            instanceof Fact.Count count) {
                        sent.merge(count.cell(), count.amount(), Long::sum);
                    }
                });
            }
        }
        assertThat(sent).isNotEmpty().isEqualTo(imported);
    }

    @Test
    void rowsGoInOrderOfRegistrationAndKeepTheirRecordsInALongerFile() throws IOException {
        String head = "event_date,registration_date,deaths\n";
        List<String> early = events(head + "2020-01-01,2020-09-01,1\n2020-02-01,2020-03-01,1\n");
        assertThat(early.get(0)).contains("2020-03-01");
        assertThat(events(head + "2020-02-01,2020-03-01,1\n2020-02-01,2020-03-01,1\n2020-01-01,2020-09-01,1\n"))
                .hasSize(3)
                .doesNotHaveDuplicates()
                .containsAll(early);
    }

    @Test
    void whatNoEventCanCarryIsRefused() {
        for (String table : List.of("year,net_migrants\n2020,-4", "year_to_june,births\n2020,4", "year,tfr\n2020,2")) {
            assertThatThrownBy(() -> events(table))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("vigente import");
        }
    }

    @Test
    void filesOfEventsAreReadAsPeopleSaveThem() throws IOException {
        assertThat(lines("\uFEFF{\"a\":1}\r\n\r\n  \nnot json\n{\"a\":2}"))
                .containsExactly("{\"a\":1}", "not json", "{\"a\":2}");
        assertThat(lines("[\n {\"a\": 1},\n {\"a\": 2}\n]")).containsExactly("{\"a\":1}", "{\"a\":2}");
        assertThat(lines("{\n \"a\": 1\n}\n")).containsExactly("{\"a\":1}");
        assertThat(lines("x".repeat(200_000) + "\ny"))
                .extracting(String::length)
                .containsExactly(65_537, 1);
    }

    private List<String> lines(String content) throws IOException {
        List<String> lines = new ArrayList<>();
        EventLines.forEach(write(content), line -> lines.add(new String(line, UTF_8)));
        return lines;
    }

    private List<String> events(String table) throws IOException {
        List<String> events = new ArrayList<>();
        TableEvents.read(write(table), null, ReadOptions.DEFAULT)
                .forEach("s", message -> events.add(new String(message.value(), UTF_8)));
        return events;
    }

    private Path write(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".csv"), content);
    }
}
