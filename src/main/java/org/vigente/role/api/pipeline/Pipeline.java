package org.vigente.role.api.pipeline;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.eclipse.microprofile.config.Config;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Changes;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.Futures;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.KafkaSettings;
import org.vigente.role.api.http.Waits;
import org.vigente.service.RefusalReason;
import org.vigente.service.workers.Stages;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.database.Transactions;

/** The api's hold on Kafka: it forwards events, wakes the revisers, and sees how far intake and the counter are. */
@Singleton
public final class Pipeline implements Stages {
    private static final Duration LOOK_EVERY = Duration.ofMillis(25);

    private final KafkaProducer<byte[], byte[]> producer;
    private final IntakeProgress intake;
    private final Changes changes;
    private final Waits waits;

    /** About how many messages each stage has yet to read. */
    public record Lag(long intake, long counter) {}

    Pipeline(Config config, Waits waits) {
        this.waits = waits;
        KafkaSettings kafka = KafkaSettings.from(config)
                .with(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, 15_000)
                .with(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, 15_000)
                .with(ProducerConfig.MAX_BLOCK_MS_CONFIG, 15_000)
                .with(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 30_000);
        producer = kafka.producer();
        intake = new IntakeProgress(kafka);
        changes = new Changes(kafka);
    }

    /** Returns once the broker has acknowledged every event. */
    public void forward(List<byte[]> events) {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (byte[] event : events) {
            Future<RecordMetadata> answer = producer.send(EventRouting.route(event));
            // Without this, a broker that is down would cost one timeout for each event.
            if (answer.isDone()) {
                Futures.get(answer);
            }
            sent.add(answer);
        }
        sent.forEach(Futures::get);
    }

    @Override
    public void announce(String what) {
        changes.announce(what);
    }

    public Lag lag() {
        Map<Integer, Long> counted = Transactions.call(LedgerOffsets::byPartition);
        return new Lag(intake.lag(), intake.ledgerLag(counted, intake.ledgerEnds()));
    }

    @Override
    public void drain(Instant deadline) {
        IntakeProgress.Drain drain = intake.drain();
        await(deadline, Message.of("api.awaits-intake"), () -> drain.poll().isPresent());
        Map<Integer, Long> ends = drain.poll().orElseThrow();
        await(
                deadline,
                Message.of("api.awaits-counter"),
                () -> Transactions.call(() -> LedgerOffsets.shortOf(ends) == 0
                        && Declarations.held().stream()
                                .noneMatch(held -> held.offset() < ends.getOrDefault(held.partition(), 0L))));
    }

    @Override
    public void await(Instant deadline, Message what, BooleanSupplier done) {
        if (!waits.until(deadline, LOOK_EVERY, done)) {
            throw RefusalReason.TIMED_OUT.because(Message.of("api.timed-out", what));
        }
    }

    @PreDestroy
    void close() {
        try (changes;
                intake) {
            producer.close(Duration.ofSeconds(5));
        }
    }
}
