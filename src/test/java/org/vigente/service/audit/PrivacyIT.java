package org.vigente.service.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.messaging.Futures;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Sends a synthetic name and national id wherever an event could carry one, and then looks for them everywhere. */
class PrivacyIT {
    private static final String NAME = "Zoraida Quenopodia";
    private static final String ID = "48151623429";
    private static final String BOTH = NAME + " " + ID;
    private static final String[] PERSONAL = {"Zoraida", "Quenopodia", ID};
    private static final String SOURCE = "discreet-births";

    /** A text that is meant to be kept, which shows that the search can find one. */
    private static final String REGION = "Comarca Hallable";

    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void noNameOrIdOutlivesTheInputTopics() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "discreet");
        List<String> events = events();
        study.post(events.toArray(String[]::new));
        sendToKafka(events);
        for (String body : List.of(BOTH, "{\"record\": \"" + BOTH, "{\"record\": \"" + ID + "\"}")) {
            for (String route : List.of("/api/v1/events", "/api/v1/studies/discreet/trace")) {
                var request = server.request(route).header("Content-Type", "application/json");
                assertThat(server.send(request.POST(BodyPublishers.ofString(body)))
                                .body())
                        .doesNotContain(PERSONAL);
            }
        }
        study.await();
        assertThat(study.source(SOURCE, "births").path("counted").asInt()).isEqualTo(3);
        assertThat(study.source(SOURCE, "births").path("rejected").asInt()).isGreaterThan(30);
        assertThat(server.run("lineage", "discreet", "--record", ID).ok()).contains("first counted in version");

        Map<String, String> places = new TreeMap<>();
        readTopics(places);
        readTables(places);
        readLogsAndStores(places);
        places.put("rejections", server.run("rejections", "--format", "json").ok());
        places.put("status", server.run("status", "--format", "json").ok());
        assertThat(places.remove(Topics.BIRTHS)).contains(PERSONAL);
        places.keySet().removeAll(Topics.INPUTS);
        for (String holder : List.of(Topics.LEDGER, Topics.INTAKE_GROUP + "-records-changelog", "event_count")) {
            assertThat(places.get(holder)).as(holder).contains(REGION);
        }
        places.values().removeIf(content -> Stream.of(PERSONAL).noneMatch(content::contains));
        assertThat(places.keySet()).as("places with a name or an id").isEmpty();
    }

    private static List<String> events() {
        String valid = "'occurred':'2021-03-04','region':'" + REGION + "'";
        String personal = valid + ",'name':'%1$s','%2$s':1,'mother':{'name':'%1$s','ids':[%2$s]}".formatted(NAME, ID);
        List<String> events = new ArrayList<>(List.of(
                event("birth", SOURCE, ID, personal),
                event("birth", SOURCE, ID, personal + ",'age':31"),
                event("birth", SOURCE, "a", personal + ",'record':'" + BOTH + "'"),
                event("birth", SOURCE, "b", "'record':'" + BOTH + "','revision':2,'retracted':true"),
                event("birth", SOURCE, NAME, valid).replace("{\"spec", "{\"subject\":\"" + BOTH + "\",\"spec"),
                event("reported-through", SOURCE, BOTH, "'from':'2021-03-01','date':'2021-03-31'"),
                event("reported-through", SOURCE, BOTH, "'date':'2021-03-31','kind':'" + BOTH + "'"),
                event("crossing", SOURCE, ID, valid + ",'direction':'" + BOTH + "'"),
                event("crossing", SOURCE, ID, valid + ",'direction':'in','citizen':'" + ID + "'"),
                event("death", SOURCE, ID, valid + ",'born':'" + BOTH + "'"),
                event(BOTH, SOURCE, ID, personal),
                event("birth", BOTH + "\\n" + BOTH, ID, personal),
                event("birth", SOURCE, ID, personal).replace("1.0", BOTH),
                event("birth", SOURCE, ID, "'occurred':'2999','name':'" + NAME + "'"),
                event("birth", SOURCE, ID, "'occurred':'2021','region':{'name':'" + BOTH + "'}")));
        for (String field :
                List.of("occurred", "registered", "sex", "age", "ageSpan", "birthYear", "count", "retracted")) {
            for (String value : List.of("'" + BOTH + "'", ID, "['" + BOTH + "']")) {
                String first = field.equals("occurred") ? "" : valid + ",";
                events.add(event("birth", SOURCE, ID, first + "'" + field + "':" + value));
            }
        }
        events.add(event("birth", SOURCE, ID, valid + ",'revision':'" + BOTH + "'"));
        events.add(event("birth", SOURCE, "c", valid + ",'record':'" + ID + "','revision':" + ID));
        return events;
    }

    private void sendToKafka(List<String> events) {
        List<String> values = new ArrayList<>(events);
        values.addAll(List.of(BOTH, "{\"id\": " + NAME, "[\"" + BOTH + "\"]", "{\"data\": \"" + BOTH + "\"}"));
        values.add("{\"" + BOTH.repeat(3000) + "\": 1}");
        try (var producer = server.kafka().producer()) {
            for (String value : values) {
                var record = new ProducerRecord<>(Topics.BIRTHS, BOTH.getBytes(UTF_8), value.getBytes(UTF_8));
                record.headers().add("ce_subject", BOTH.getBytes(UTF_8)).add(NAME, ID.getBytes(UTF_8));
                Futures.get(producer.send(record));
            }
        }
    }

    private void readTopics(Map<String, String> places) {
        Set<String> topics;
        try (Admin admin = server.kafka().admin()) {
            topics = Futures.get(admin.listTopics().names());
        }
        assertThat(topics).contains(Topics.INTAKE_REPARTITION, Topics.REJECTIONS);
        for (String topic : topics) {
            var content = new StringBuilder();
            server.messages(topic).forEach(message -> {
                content.append(text(message.key())).append(text(message.value()));
                message.headers().forEach(header -> content.append(header.key()).append(text(header.value())));
            });
            places.put(topic, content.toString());
        }
    }

    /** Figures are left out: they are numbers of the engine's making, and many. */
    private void readTables(Map<String, String> places) throws SQLException {
        try (Connection database = server.database()) {
            database.createStatement().execute("set bytea_output = 'escape'");
            ResultSet columns = database.createStatement()
                    .executeQuery("select table_name, column_name from information_schema.columns"
                            + " where table_schema = 'archive' and udt_name <> '_float8'");
            while (columns.next()) {
                ResultSet all = database.createStatement()
                        .executeQuery("select coalesce(string_agg(\"%s\"::text, ' '), '') from archive.\"%s\""
                                .formatted(columns.getString(2), columns.getString(1)));
                all.next();
                places.merge(columns.getString(1), all.getString(1), String::concat);
            }
        }
    }

    private void readLogsAndStores(Map<String, String> places) throws IOException {
        places.put("the server's log", server.log());
        try (Stream<Path> stores = Files.walk(server.data().resolve("streams"))) {
            for (Path file : Stream.concat(stores, Stream.of(server.data().resolve("postgres/postgres.log")))
                    .filter(Files::isRegularFile)
                    .toList()) {
                places.put(file.toString(), text(Files.readAllBytes(file)));
            }
        }
    }

    private static String text(byte[] bytes) {
        return bytes == null ? "" : new String(bytes, ISO_8859_1);
    }
}
