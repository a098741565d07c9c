package org.vigente.api;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.vigente.archive.Annexes;
import org.vigente.archive.Transactions;
import org.vigente.archive.VersionRow;

/** Finds a version's intervals, and has the reviser compute them if it has not yet. It holds no connection meanwhile. */
final class Annex {
    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final long LOOK_EVERY_MILLIS = 100;

    private Annex() {}

    /** The annex's digest; empty if the version's study draws no trajectories. */
    static Optional<String> await(VersionRow version) {
        Optional<Annexes.State> state = Transactions.call(() -> Annexes.of(version));
        if (state.isEmpty() || state.get().digest() != null) {
            return state.map(Annexes.State::digest);
        }
        long request = Transactions.call(() -> Annexes.ask(version));
        String what = "The intervals of %s, version %d,".formatted(version.study, version.number);
        Instant deadline = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(deadline) && pause()) {
            Annexes.State now = Transactions.call(() -> Annexes.of(version)).orElseThrow();
            if (now.digest() != null) {
                return Optional.of(now.digest());
            }
            if (now.answered() >= request) {
                throw Problem.exception(500, what + " could not be computed: " + now.failure());
            }
        }
        throw Problem.exception(503, what + " are not ready yet. Check that a reviser runs, and ask again.");
    }

    /** False if the server is stopping. */
    private static boolean pause() {
        try {
            Thread.sleep(LOOK_EVERY_MILLIS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
