package org.vigente.role.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;

/** Intake's real topology, without a broker. */
public final class Driver implements AutoCloseable {
    /** When every message is appended. */
    static final Instant NOW = Instant.parse("2024-06-15T08:00:00Z");

    private static final StoreSeal SEAL = new StoreSeal("first", 4, List.of(), NOW);

    private final TopologyTestDriver driver;

    public Driver() {
        var properties = new Properties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, Topics.INTAKE_GROUP);
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(
                StreamsConfig.STATE_DIR_CONFIG,
                "target/streams-" + ProcessHandle.current().pid());
        driver = new TopologyTestDriver(topology(), properties);
        mark(SEAL.mark());
    }

    /** Puts a seal's mark in the store, or with null takes it out. */
    void mark(byte[] mark) {
        driver.<byte[], byte[]>getKeyValueStore(Topics.STORE).put(StoreSeal.key(), mark);
    }

    static Topology topology() {
        return IntakeTopology.build(new RecordKey("a key for tests alone"), SEAL, AutoOffsetReset.none(), true);
    }

    LedgerEntry send(String json) {
        return send(null, json.getBytes(StandardCharsets.UTF_8), new RecordHeaders());
    }

    /** The one entry that the message must make. */
    public LedgerEntry send(byte[] key, byte[] value, Headers headers) {
        driver.createInputTopic(Topics.BIRTHS, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(key, value, headers, NOW));
        List<TestRecord<byte[], byte[]>> entries = take(Topics.LEDGER);
        assertThat(entries).hasSize(1);
        assertThat(entries.get(0).headers()).isEmpty();
        return LedgerEntry.fromBytes(entries.get(0).value());
    }

    List<TestRecord<byte[], byte[]>> take(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
