package org.vigente.reviser;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.vigente.archive.SourceKey;
import org.vigente.archive.StudyInputs;
import org.vigente.archive.Transactions;
import org.vigente.messaging.Changes;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Workers;

/** Checks each study that is behind. A message only wakes it: what is behind is found by comparing rows. */
final class Reviser implements Workers.Task {
    private static final Duration FALL_BACK = Duration.ofSeconds(5);
    private static final Duration LISTEN = Duration.ofMillis(500);

    private final KafkaConsumer<byte[], byte[]> changes;
    private final Announcements announcements;
    private final AnnexQueue annexes;
    private final Runnable onVersion;
    private final Map<SourceKey, SourceCache> sources = new HashMap<>();
    private final Map<String, StudyReviser> studies = new HashMap<>();
    private Instant nextLook = Instant.EPOCH;

    Reviser(KafkaSettings kafka, Announcements announcements, AnnexQueue annexes, Runnable onVersion) {
        this.annexes = annexes;
        this.announcements = announcements;
        this.onVersion = onVersion;
        changes = kafka.with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest").consumer();
        changes.assign(List.of(Changes.PARTITION));
    }

    @Override
    public void step() {
        // Fixes the place to listen from before the first look, so that no change falls between the two.
        changes.position(Changes.PARTITION);
        long left = Math.max(0, Duration.between(Instant.now(), nextLook).toMillis());
        boolean woken = !changes.poll(Duration.ofMillis(Math.min(left, LISTEN.toMillis())))
                .isEmpty();
        if (woken || !Instant.now().isBefore(nextLook)) {
            look();
        }
    }

    @Override
    public void close() {
        changes.close();
    }

    private void look() {
        nextLook = Instant.now().plus(FALL_BACK);
        for (StudyInputs inputs : Transactions.call(StudyInputs::all)) {
            StudyReviser study = studies.computeIfAbsent(
                    inputs.study(),
                    name -> new StudyReviser(
                            name, key -> sources.computeIfAbsent(key, SourceCache::new), announcements, annexes));
            Instant due = Transactions.call(() -> study.due(inputs));
            if (!due.isAfter(Instant.now())) {
                study.check();
                onVersion.run();
                annexes.wake();
                nextLook = Instant.EPOCH;
            } else if (due.isBefore(nextLook)) {
                nextLook = due;
            }
        }
    }
}
