package org.vigente.role.api.results;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.vigente.engine.core.Message;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.Waits;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionRow;

/** Finds a version's intervals, and has the reviser compute them if it has not yet. */
final class IntervalLookup {
    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    private IntervalLookup() {}

    /** The annex's digest; empty if the version's study draws no trajectories. Call it outside any transaction. */
    static Optional<String> await(VersionRow version, Waits waits, Caller caller) {
        Optional<StoredIntervals.IntervalsState> state = Transactions.call(() -> StoredIntervals.of(version));
        if (state.isEmpty() || state.get().digest() != null) {
            return state.map(StoredIntervals.IntervalsState::digest);
        }
        // A draw that failed may take minutes to fail again, and the public could keep a worker at it for ever.
        if (state.get().failure() != null && !caller.seesAll()) {
            throw failed(version, state.get());
        }
        long request = Transactions.call(() -> StoredIntervals.ask(version));

        BooleanSupplier ready = () -> {
            StoredIntervals.IntervalsState now =
                    Transactions.call(() -> StoredIntervals.of(version)).orElseThrow();
            if (now.digest() == null && now.answered() >= request) {
                throw failed(version, now);
            }
            return now.digest() != null;
        };
        if (!waits.until(Instant.now().plus(PATIENCE), LOOK_EVERY, ready)) {
            throw Problem.exception(503, Message.of("api.intervals-not-ready", version.study, version.number));
        }
        return Transactions.call(() -> StoredIntervals.of(version)).map(StoredIntervals.IntervalsState::digest);
    }

    private static RuntimeException failed(VersionRow version, StoredIntervals.IntervalsState state) {
        return Problem.exception(
                500,
                Message.of("api.intervals-failed", version.study, version.number, String.valueOf(state.failure())));
    }
}
