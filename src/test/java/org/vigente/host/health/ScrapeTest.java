package org.vigente.host.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;

class ScrapeTest {
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final Meters meters = new Meters(registry);
    private final List<Map<Integer, Long>> given = new ArrayList<>();

    @Test
    void kafkaIsStillReadWhenTheDatabaseIsDownButWithoutMadeUpOffsets() {
        Scrape.run(
                meters,
                () -> {
                    throw new PersistenceException("down");
                },
                given::add);

        assertThat(up("database")).isZero();
        assertThat(up("kafka")).isOne();
        assertThat(given).singleElement().isNull();
    }

    @Test
    void eachScrapeSaysWhichStoreAnswered() {
        Scrape.run(meters, () -> Map.of(0, 7L), given::add);
        assertThat(given).containsExactly(Map.of(0, 7L));
        assertThat(up("kafka")).isOne();

        Scrape.run(meters, Map::of, counted -> {
            throw new KafkaException("down");
        });
        assertThat(up("database")).isOne();
        assertThat(up("kafka")).isZero();
    }

    private double up(String store) {
        return registry.get("vigente.store.up").tag("store", store).gauge().value();
    }
}
