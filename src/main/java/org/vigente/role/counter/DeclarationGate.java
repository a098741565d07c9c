package org.vigente.role.counter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Backlog;
import org.vigente.messaging.Changes;
import org.vigente.service.workers.Workers;
import org.vigente.store.counts.Declarations;

/**
 * Puts each reported-through into effect once the events sent before it are counted. They may lie in other topics and
 * partitions, so it waits for everything that the input topics held when it first saw the declaration.
 */
final class DeclarationGate implements Workers.Task {
    private static final long IDLE_MILLIS = 500;
    private static final long BUSY_MILLIS = 50;

    private final Backlog intake;
    private final CountStore store;
    private final Changes changes;
    private final Semaphore declared;
    private List<Declarations.HeldDeclaration> held = List.of();
    private @Nullable Supplier<Optional<Map<Integer, Long>>> drain;

    DeclarationGate(Backlog intake, CountStore store, Changes changes, Semaphore declared) {
        this.intake = intake;
        this.store = store;
        this.changes = changes;
        this.declared = declared;
    }

    @Override
    public void step() throws InterruptedException {
        if (drain == null) {
            declared.drainPermits();
            held = store.heldDeclarations();
            if (held.isEmpty()) {
                declared.tryAcquire(IDLE_MILLIS, TimeUnit.MILLISECONDS);
                return;
            }
            drain = intake.follow();
        }
        Optional<Map<Integer, Long>> ends = drain.get();
        if (ends.isPresent() && store.hasCounted(ends.get())) {
            store.putIntoEffect(held);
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
