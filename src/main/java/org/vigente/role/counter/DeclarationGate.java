package org.vigente.role.counter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Changes;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.workers.Workers;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.database.Transactions;

/**
 * Puts each reported-through into effect once the events sent before it are counted. They may lie in other topics and
 * partitions, so it waits for everything that the input topics held when it first saw the declaration.
 */
final class DeclarationGate implements Workers.Task {
    private static final long IDLE_MILLIS = 500;
    private static final long BUSY_MILLIS = 50;

    private final IntakeProgress intake;
    private final Changes changes;
    private final Semaphore declared;
    private List<Declarations.Held> held = List.of();
    private IntakeProgress.@Nullable Drain drain;

    DeclarationGate(KafkaSettings kafka, Semaphore declared) {
        this.intake = new IntakeProgress(kafka);
        this.changes = new Changes(kafka);
        this.declared = declared;
    }

    @Override
    public void step() throws InterruptedException {
        if (drain == null) {
            declared.drainPermits();
            held = Transactions.call(Declarations::held);
            if (held.isEmpty()) {
                declared.tryAcquire(IDLE_MILLIS, TimeUnit.MILLISECONDS);
                return;
            }
            drain = intake.drain();
        }
        Optional<Map<Integer, Long>> ends = drain.poll();
        if (ends.isPresent() && Transactions.call(() -> LedgerOffsets.shortOf(ends.get())) == 0) {
            Transactions.runBrief(() -> Declarations.putIntoEffect(held));
            changes.announce("declarations");
            drain = null;
        } else {
            TimeUnit.MILLISECONDS.sleep(BUSY_MILLIS);
        }
    }

    @Override
    public void close() {
        try (changes) {
            intake.close();
        }
    }
}
