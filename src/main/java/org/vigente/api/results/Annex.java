package org.vigente.api.results;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.vigente.api.http.Problem;
import org.vigente.api.http.Waits;
import org.vigente.archive.Annexes;
import org.vigente.archive.Transactions;
import org.vigente.archive.VersionRow;

/** Finds a version's intervals, and has the reviser compute them if it has not yet. */
final class Annex {
    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    private Annex() {}

    /** The annex's digest; empty if the version's study draws no trajectories. Call it outside any transaction. */
    static Optional<String> await(VersionRow version, Waits waits) {
        Optional<Annexes.State> state = Transactions.call(() -> Annexes.of(version));
        if (state.isEmpty() || state.get().digest() != null) {
            return state.map(Annexes.State::digest);
        }
        long request = Transactions.call(() -> Annexes.ask(version));
        String what = "The intervals of %s, version %d,".formatted(version.study, version.number);
        BooleanSupplier ready = () -> {
            Annexes.State now = Transactions.call(() -> Annexes.of(version)).orElseThrow();
            if (now.digest() == null && now.answered() >= request) {
                throw Problem.exception(500, what + " could not be computed: " + now.failure());
            }
            return now.digest() != null;
        };
        if (!waits.until(Instant.now().plus(PATIENCE), LOOK_EVERY, ready)) {
            throw Problem.exception(503, what + " are not ready yet. Check that a reviser runs, and ask again.");
        }
        return Transactions.call(() -> Annexes.of(version)).map(Annexes.State::digest);
    }
}
