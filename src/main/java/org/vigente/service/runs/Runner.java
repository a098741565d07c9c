package org.vigente.service.runs;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.study.Study;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.VersionRow;

/** One request's place in the queue of runs, and the engine that it keeps from one version to the next. */
public final class Runner implements AutoCloseable {
    private final String study;
    private final Requester requester;
    private final Runs runs;
    private final RunQueue queue;
    private final Recomputation recomputation;
    private RunQueue.@Nullable RunTurn turn;

    Runner(String study, Requester requester, Runs runs, RunQueue queue, Recomputation recomputation) {
        this.study = study;
        this.requester = requester;
        this.runs = runs;
        this.queue = queue;
        this.recomputation = recomputation;
    }

    /** Waits for a turn for work that runs no engine yet. Like the others, it is called outside any transaction. */
    public void awaitTurn() {
        await(RunSize.LEAST_BYTES);
    }

    /** Waits for a turn with room for one run of each of these editions at once. */
    public Recomputation awaitTurnFor(int... editions) {
        await(IntStream.of(editions)
                .mapToLong(edition -> runs.sizeOf(study, edition).bytes())
                .sum());
        return recomputation;
    }

    /** Waits for a turn with room for a run of a study that is not stored. */
    public void awaitTurnFor(Study tried) {
        await(RunSize.of(tried).bytes());
    }

    /** Waits for a turn, and computes a version again with the engine that made it. */
    public EngineRun recompute(VersionRow version) {
        return awaitTurnFor(version.edition).run(Transactions.call(() -> Recomputation.Claim.of(version)));
    }

    @Override
    public void close() {
        recomputation.forget();
        if (turn != null) {
            turn.close();
        }
    }

    private void await(long bytes) {
        if (turn == null) {
            turn = queue.enter(study, requester, bytes);
        } else {
            turn.next(bytes, recomputation::forget);
        }
    }
}
