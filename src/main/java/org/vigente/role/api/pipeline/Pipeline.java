package org.vigente.role.api.pipeline;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.eclipse.microprofile.config.Config;
import org.vigente.messaging.Changes;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.Futures;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.KafkaSettings;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.Waits;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.database.Transactions;

/** The api's hold on Kafka: it forwards events, wakes the revisers, and sees how far intake and the counter are. */
@Singleton
public final class Pipeline {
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

    public void announce(String what) {
        changes.announce(what);
    }

    public Lag lag() {
        Map<Integer, Long> counted = new HashMap<>();
        for (long offset : Transactions.call(LedgerOffsets::all)) {
            counted.put(counted.size(), offset);
        }
        return new Lag(intake.lag(), intake.ledgerLag(counted, intake.ledgerEnds()));
    }

    /** Returns once everything acknowledged before the call is counted and in effect. */
    public void drain(Instant deadline) {
        IntakeProgress.Drain drain = intake.drain();
        await(
                deadline,
                "intake to read the events already sent",
                () -> drain.poll().isPresent());
        Map<Integer, Long> ends = drain.poll().orElseThrow();
        await(
                deadline,
                "the counter to count the events already sent",
                () -> Transactions.call(() -> LedgerOffsets.shortOf(ends) == 0
                        && Declarations.held().stream()
                                .noneMatch(held -> held.offset() < ends.getOrDefault(held.partition(), 0L))));
    }

    public void await(Instant deadline, String what, BooleanSupplier done) {
        if (!waits.until(deadline, LOOK_EVERY, done)) {
            throw Problem.exception(
                    504, "The time ran out while waiting for " + what + ". 'vigente status' shows how far it is.");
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
