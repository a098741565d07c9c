package org.vigente.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;

/**
 * The least that exactly-once intake could do, with intake's commit interval and batch size: one repartition, one get
 * and one put in a persistent store, and one byte of output. It parses nothing, hashes nothing and has no database.
 */
final class BareTopology implements AutoCloseable {
    private static final String PREFIX = "bare.";
    private static final List<String> INPUTS = List.of(PREFIX + Topics.BIRTHS, PREFIX + Topics.DEATHS);
    private static final String OUTPUT = PREFIX + "output";
    private static final String STORE = "seen";

    private final Events events = new Events("intake", PREFIX);
    private final KafkaSettings kafka;
    private final KafkaStreams streams;
    private final KafkaConsumer<byte[], byte[]> output;

    BareTopology(KafkaSettings kafka, Path folder) {
        this.kafka = kafka;
        output = kafka.with(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000).consumer();
        try (Admin admin = kafka.admin()) {
            Futures.get(admin.createTopics(List.of(topic(INPUTS.get(0)), topic(INPUTS.get(1)), topic(OUTPUT)))
                    .all());
            var properties = new Properties();
            properties.putAll(kafka.properties());
            properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "bare");
            properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
            properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
            properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
            properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
            properties.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 * 1024);
            streams = new KafkaStreams(topology(), properties);
            streams.start();
            long start = System.nanoTime();
            while (streams.state() != KafkaStreams.State.RUNNING) {
                pause(start);
            }
            output.assign(Topics.partitions(admin, List.of(OUTPUT)));
        }
    }

    /** Events a second, until the output of a backlog of so many has been committed and read. */
    double rate(int backlog) {
        long start = events.backlog(kafka, backlog);
        for (int read = 0; read < backlog; ) {
            int more = output.poll(Duration.ofMillis(100)).count();
            if (more == 0) {
                pause(start);
            }
            read += more;
        }
        return backlog / Report.secondsSince(start);
    }

    @Override
    public void close() {
        output.close();
        streams.close();
    }

    private static void pause(long since) {
        Report.require(Report.secondsSince(since) < RunningServer.PATIENCE.toSeconds(), "The bare topology is stuck");
        Futures.pause(10);
    }

    private static NewTopic topic(String name) {
        return new NewTopic(name, Topics.DEFAULT_PARTITIONS, (short) 1);
    }

    private static Topology topology() {
        Serde<byte[]> bytes = Serdes.ByteArray();
        var builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(STORE), bytes, bytes));
        builder.stream(INPUTS, Consumed.with(bytes, bytes))
                .repartition(Repartitioned.with(bytes, bytes))
                .process(Count::new, STORE)
                .to(OUTPUT, Produced.with(bytes, bytes));
        return builder.build();
    }

    private static final class Count extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        @Override
        public void process(Record<byte[], byte[]> record) {
            KeyValueStore<byte[], byte[]> store = context().getStateStore(STORE);
            byte[] before = store.get(record.key());
            byte[] count = {(byte) (before == null ? 1 : before[0] + 1)};
            store.put(record.key(), count);
            context().forward(new Record<>(record.key(), count, record.timestamp()));
        }
    }
}
