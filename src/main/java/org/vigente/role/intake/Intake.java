package org.vigente.role.intake;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Roles;

/** Runs the topology when this process has the intake role. If it fails, the process stops with exit code 1. */
@Singleton
@Readiness
public final class Intake implements HealthCheck {
    /** Settings under this prefix go to Kafka Streams, after ours. */
    public static final String STREAMS_PREFIX = "vigente.intake.streams.";

    private static final String SKIP_EXPIRED = "vigente.intake.skip-expired";
    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final Config config;
    private volatile @Nullable KafkaStreams streams;

    Intake(Config config) {
        this.config = config;
    }

    /** Whether it has its partitions, or has nothing to run. Its store may still be catching up with the changelog. */
    public boolean isReady() {
        KafkaStreams running = streams;
        return running == null
                || running.state() == KafkaStreams.State.RUNNING
                || (running.state() == KafkaStreams.State.REBALANCING
                        && running.metadataForLocalThreads().stream()
                                .anyMatch(thread -> !thread.activeTasks().isEmpty()));
    }

    @Override
    public HealthCheckResponse call() {
        KafkaStreams running = streams;
        return HealthCheckResponse.named("intake")
                .status(isReady())
                .withData(
                        "state",
                        running == null
                                ? "not in this process"
                                : running.state().name())
                .build();
    }

    void start(@Observes StartupEvent event) {
        if (!Roles.from(config).has(Roles.ProcessRole.INTAKE)) {
            return;
        }
        KafkaSettings kafka = KafkaSettings.from(config);
        int partitions;
        try (Admin admin = kafka.admin()) {
            partitions = Topics.partitions(admin, List.of(Topics.LEDGER)).size();
            startUnreadPartitionsAtZero(admin);
        }
        boolean skip = config.getOptionalValue(SKIP_EXPIRED, Boolean.class).orElse(false);
        var started = new KafkaStreams(
                IntakeTopology.build(
                        RecordKey.from(config), partitions, skip ? AutoOffsetReset.earliest() : AutoOffsetReset.none()),
                properties(kafka));
        started.setUncaughtExceptionHandler(Intake::stopProcess);
        streams = started;
        started.start();
    }

    void stop(@Observes ShutdownEvent event) {
        KafkaStreams running = streams;
        if (running != null) {
            running.close(Duration.ofSeconds(20));
        }
    }

    /** With an offset for every partition and no reset policy, input that expired unread cannot pass unnoticed. */
    private static void startUnreadPartitionsAtZero(Admin admin) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                Futures.get(admin.listConsumerGroupOffsets(Topics.INTAKE_GROUP).partitionsToOffsetAndMetadata());
        Map<TopicPartition, OffsetAndMetadata> unread = new HashMap<>();
        for (TopicPartition partition : Topics.partitions(admin, Topics.INPUTS)) {
            if (committed.get(partition) == null) {
                unread.put(partition, new OffsetAndMetadata(0));
            }
        }
        try {
            if (!unread.isEmpty()) {
                Futures.get(admin.alterConsumerGroupOffsets(Topics.INTAKE_GROUP, unread)
                        .all());
            }
        } catch (UnknownMemberIdException e) {
            LOG.debug("Another intake is running, and has set the offsets", e);
        }
    }

    private Properties properties(KafkaSettings kafka) {
        var properties = new Properties();
        properties.putAll(kafka.properties());
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        properties.put(StreamsConfig.POLL_MS_CONFIG, 25);
        // Order across partitions changes nothing, so never wait for a quiet one.
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 * 1024);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 30_000);
        properties.put(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        for (String name : config.getPropertyNames()) {
            if (name.startsWith(STREAMS_PREFIX)) {
                properties.put(name.substring(STREAMS_PREFIX.length()), config.getValue(name, String.class));
            }
        }
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, Topics.INTAKE_GROUP);
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return properties;
    }

    private static StreamThreadExceptionResponse stopProcess(Throwable failure) {
        if (failure.getCause() instanceof OffsetOutOfRangeException expired) {
            LOG.errorf(
                    "Intake has stopped: messages in %s expired before it read them. Have the sources send that time's"
                            + " events again, which is safe, and start once with VIGENTE_INTAKE_SKIP_EXPIRED=true.",
                    expired.partitions());
        } else {
            LOG.error("Intake has stopped. Nothing is lost: it goes on from its last commit when restarted.", failure);
        }
        Quarkus.asyncExit(1);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
}
