package org.vigente.messaging;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.eclipse.microprofile.config.Config;

/** Makes every Kafka client from the {@code kafka.*} settings, so that TLS and SASL apply to all of them. */
public final class KafkaSettings {
    public static final String BOOTSTRAP_SETTING = "kafka.bootstrap.servers";

    private static final String PREFIX = "kafka.";

    private final Map<String, Object> base;

    private KafkaSettings(Map<String, Object> base) {
        this.base = Map.copyOf(base);
    }

    public static KafkaSettings from(Config config) {
        Map<String, Object> base = new HashMap<>();
        base.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        for (String name : config.getPropertyNames()) {
            if (name.startsWith(PREFIX)) {
                String value = config.getConfigValue(name).getValue();
                if (value != null) {
                    base.put(name.substring(PREFIX.length()), value);
                }
            }
        }
        return new KafkaSettings(base);
    }

    /** For a broker that needs nothing but its address. */
    public static KafkaSettings at(String bootstrapServers) {
        return new KafkaSettings(Map.of()).with(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    }

    public KafkaSettings with(String property, Object value) {
        Map<String, Object> changed = properties();
        changed.put(property, value);
        return new KafkaSettings(changed);
    }

    /** A copy, which the caller may change. */
    public Map<String, Object> properties() {
        return new HashMap<>(base);
    }

    public Admin admin() {
        return Admin.create(properties());
    }

    /** Idempotent, and acknowledged by every replica in sync. */
    public KafkaProducer<byte[], byte[]> producer() {
        Map<String, Object> properties = properties();
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Reads committed messages only, commits no offset by itself, and by default starts at the earliest. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        Map<String, Object> properties = properties();
        properties.putIfAbsent(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
}
