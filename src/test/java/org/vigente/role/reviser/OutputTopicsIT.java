package org.vigente.role.reviser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.messaging.Futures;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;
import org.vigente.testing.Schemas;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Waits;

/** What a subscriber of the three output topics receives. */
class OutputTopicsIT {
    private static final String STUDY = "published";

    private final RunningServer server = RunningServer.shared();

    @Test
    void everyVersionIsPublishedInOrderAndAgreesWithItsTables(@TempDir Path folder) throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, STUDY);
        study.post(event("birth", STUDY + "-births", "1", "'occurred':'2019','region':'Norte'"));
        assertThat(study.await()).isEqualTo(2);

        Waits.until(() -> read(Topics.VERSIONS).size() >= 2);
        List<JsonNode> manifests = read(Topics.VERSIONS);
        // No waiting from here on: the manifest promises that the rest is already there.
        List<JsonNode> components = read(Topics.COMPONENTS);
        List<JsonNode> results = read(Topics.RESULTS);

        assertThat(manifests).extracting(data -> data.path("version").asInt()).containsExactly(1, 2);
        JsonNode manifest = manifests.get(1);
        assertThat(manifest.path("resultDigest").asText()).isEqualTo(study.digest(2));
        assertThat(manifest.path("link").asText())
                .isEqualTo(server.address().url() + "/api/v1/studies/published/versions/2");
        assertThat(manifest.path("headline").findValuesAsText("indicator")).contains("population", "tfr");
        assertThat(ofVersion(components, 2).keySet())
                .containsExactlyInAnyOrder("total", "Norte", "Río Sur")
                .hasSize(manifest.path("componentsMessages").asInt());
        assertThat(ofVersion(results, 2))
                .hasSize(manifest.path("resultsMessages").asInt());
        assertThat(ofVersion(components, 2).get("Norte").path("components")).anySatisfy(row -> {
            assertThat(row.path("year").asInt()).isEqualTo(2019);
            assertThat(row.path("registered").asDouble()).isCloseTo(601, within(1e-6));
        });
        assertSeriesEqualTheLinkedTable(study, ofVersion(results, 2).get("Río Sur"));
    }

    private static void assertSeriesEqualTheLinkedTable(ServedStudy study, JsonNode data) throws Exception {
        Map<String, Double> published = new HashMap<>();
        for (JsonNode series : data.path("indicators")) {
            for (int i = 0; i < series.path("years").size(); i++) {
                published.put(
                        series.path("indicator").asText() + series.path("years").get(i),
                        series.path("values").get(i).asDouble());
            }
        }
        String link = data.path("link").asText();
        assertThat(study.get(link.substring(link.indexOf("/versions/"))))
                .isNotEmpty()
                .hasSize(published.size())
                .allSatisfy(
                        row -> assertThat(published.get(row.path("indicator").asText() + row.path("year")))
                                .isCloseTo(row.path("value").asDouble(), within(1e-6)));
    }

    private static Map<String, JsonNode> ofVersion(List<JsonNode> messages, int version) {
        return messages.stream()
                .filter(data -> data.path("version").asInt() == version)
                .collect(Collectors.toMap(data -> data.path("region").asText(), data -> data));
    }

    /** The data of this study's messages, each checked against its schema. */
    private List<JsonNode> read(String topic) {
        List<JsonNode> found = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (ConsumerRecord<byte[], byte[]> message : server.messages(topic)) {
            if (new String(message.key(), StandardCharsets.UTF_8).equals(STUDY)) {
                JsonNode event = Schemas.conforming(message.value());
                assertThat(ids.add(event.path("id").asText())).as("a new id").isTrue();
                found.add(event.path("data"));
            }
        }
        return found;
    }

    @Test
    void theFiguresMayExpireButNotTheLedger() throws Exception {
        try (Admin admin = server.kafka().admin()) {
            Topics.expireFigures(admin, Duration.ofDays(400));

            Waits.until(() -> retention(admin, Topics.RESULTS).equals("34560000000"));
            assertThat(retention(admin, Topics.LEDGER)).isEqualTo("-1");
            Topics.verify(admin);
        }
    }

    private static String retention(Admin admin, String topic) {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return Futures.get(admin.describeConfigs(List.of(resource)).all())
                .get(resource)
                .get("retention.ms")
                .value();
    }
}
