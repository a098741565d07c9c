package org.vigente.role.intake;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Causes;
import org.vigente.service.workers.Roles;

/**
 * Runs the topology when this process has the intake role, and starts it afresh whenever its guard says so. If it fails
 * in any other way, the process stops with exit code 1.
 */
@Singleton
@Readiness
public final class Intake implements HealthCheck {
    /** Settings under this prefix go to Kafka Streams, after ours. */
    public static final String STREAMS_PREFIX = "vigente.intake.streams.";

    private static final Logger LOG = Logger.getLogger(Intake.class);
    private static final long LOOK_EVERY_SECONDS = 2;

    private final VigenteConfig config;
    private final KafkaSettings kafka;
    private final Clock clock;
    private final boolean wanted;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile @Nullable KafkaStreams streams;
    private volatile @Nullable StoreGuard guard;
    private volatile @Nullable Thread supervisor;

    Intake(VigenteConfig config, Roles roles, KafkaSettings kafka, Clock clock) {
        this.config = config;
        this.kafka = kafka;
        this.clock = clock;
        this.wanted = roles.has(Roles.ProcessRole.INTAKE);
    }

    /**
     * Whether it has its partitions, or has nothing to run. Its store may still be catching up with the changelog. One
     * that waits for other intakes is ready too, or a rolling update would never replace them.
     */
    public boolean isReady() {
        KafkaStreams running = streams;
        if (running == null) {
            StoreGuard preparing = guard;
            return !wanted || (preparing != null && preparing.isWaiting());
        }
        return running.state() == KafkaStreams.State.RUNNING
                || (running.state() == KafkaStreams.State.REBALANCING
                        && running.metadataForLocalThreads().stream()
                                .anyMatch(thread -> !thread.activeTasks().isEmpty()));
    }

    @Override
    public HealthCheckResponse call() {
        KafkaStreams running = streams;
        String idle = wanted ? "preparing its store" : "not in this process";
        return HealthCheckResponse.named("intake")
                .status(isReady())
                .withData("state", running == null ? idle : running.state().name())
                .build();
    }

    void start(@Observes StartupEvent event) {
        if (wanted) {
            var key = new RecordKey(config.recordKey().orElse(""));
            var thread = new Thread(() -> supervise(key), "vigente-intake");
            thread.setDaemon(true);
            supervisor = thread;
            thread.start();
        }
    }

    void stop(@Observes ShutdownEvent event) {
        KafkaStreams running;
        synchronized (this) {
            stopping.countDown();
            running = streams;
        }
        if (running != null) {
            running.close(Duration.ofSeconds(20));
        }
        Thread thread = supervisor;
        if (thread != null) {
            thread.interrupt();
        }
    }

    private void supervise(RecordKey key) {
        Map<String, String> settings = config.intake().streams();
        var local = new LocalStore(Path.of(Objects.requireNonNull(settings.get(StreamsConfig.STATE_DIR_CONFIG))));
        try (var opened = new StoreGuard(kafka, settings, local, new EventReader(key), clock)) {
            guard = opened;
            if (config.intake().repairs()) {
                opened.askForRepair();
            }
            while (stopping.getCount() > 0) {
                run(opened, prepare(opened), key);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | VirtualMachineError failure) {
            stopProcess(failure);
        }
    }

    private StoreSeal prepare(StoreGuard opened) throws InterruptedException {
        String last = "";
        while (true) {
            try {
                return opened.prepare();
            } catch (KafkaException failure) {
                if (Causes.include(failure, AuthorizationException.class)) {
                    throw BadInputException.of("intake.denied", Causes.root(failure));
                }
                if (stopping.await(LOOK_EVERY_SECONDS, TimeUnit.SECONDS)) {
                    throw new InterruptedException();
                }
                if (!last.equals(Causes.root(failure))) {
                    last = Causes.root(failure);
                    LOG.warnf("Intake could not prepare its store, and keeps trying: %s", last);
                }
            }
        }
    }

    /** Runs Streams until it must be started afresh. */
    private void run(StoreGuard opened, StoreSeal seal, RecordKey key) throws InterruptedException {
        BlockingQueue<Throwable> failures = new LinkedBlockingQueue<>();
        AutoOffsetReset onExpiry = config.intake().skipsExpired() ? AutoOffsetReset.earliest() : AutoOffsetReset.none();
        KafkaStreams started;
        synchronized (this) {
            if (stopping.getCount() == 0) {
                return;
            }
            boolean paced = !config.intake().streams().containsKey(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG);
            started = new KafkaStreams(IntakeTopology.build(key, seal, onExpiry, paced), properties());
            started.setUncaughtExceptionHandler(failure -> {
                failures.add(failure);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams = started;
            started.start();
        }
        Throwable failure;
        boolean changed;
        do {
            failure = failures.poll(LOOK_EVERY_SECONDS, TimeUnit.SECONDS);
            changed = mustStop(opened, seal);
        } while (failure == null && !changed);
        if (failure != null && !changed) {
            judge(failure, opened, seal);
        }
        if (!started.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                        .withTimeout(Duration.ofMinutes(2)))
                && started.state() != KafkaStreams.State.ERROR) {
            throw new IllegalStateException("Kafka Streams did not close");
        }
        streams = null;
    }

    private static boolean mustStop(StoreGuard opened, StoreSeal seal) {
        try {
            return opened.mustStop(seal);
        } catch (KafkaException outOfReach) {
            LOG.debug("Intake could not look at its topics", outOfReach);
            return false;
        }
    }

    /** Returns if starting afresh cures the failure. */
    private static void judge(Throwable failure, StoreGuard opened, StoreSeal seal) {
        if (Causes.include(failure, IntakeTopology.UnsealedStoreException.class)) {
            opened.distrust(seal);
        } else if (!(failure.getCause() instanceof InvalidOffsetException lost)) {
            throw new IllegalStateException(failure);
        } else if (lost.partitions().stream().anyMatch(part -> part.topic().equals(Topics.INTAKE_REPARTITION))) {
            opened.distrust(seal);
        } else if (!(lost instanceof NoOffsetForPartitionException)) {
            throw BadInputException.of("intake.expired", lost.partitions().toString());
        }
    }

    private Properties properties() {
        var properties = new Properties();
        properties.putAll(kafka.properties());
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, CommitPace.LONGEST.toMillis());
        properties.put(StreamsConfig.POLL_MS_CONFIG, 25);
        // Order across partitions changes nothing, so never wait for a quiet one.
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 * 1024);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 30_000);
        properties.put(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        properties.putAll(config.intake().streams());
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, Topics.INTAKE_GROUP);
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        // Otherwise messages that were deleted from the repartition topic would be skipped in silence.
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "none");
        return properties;
    }

    private void stopProcess(Throwable failure) {
        if (stopping.getCount() == 0) {
            return;
        }
        if (failure instanceof BadInputException refusal) {
            LOG.error(refusal.getMessage());
        } else {
            LOG.error("Intake has stopped. Nothing is lost: it goes on from its last commit when restarted.", failure);
        }
        try {
            // Asked again and again, because Quarkus forgets a request that comes while it boots.
            do {
                Quarkus.asyncExit(1);
            } while (!stopping.await(200, TimeUnit.MILLISECONDS));
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
