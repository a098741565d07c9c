package org.vigente.role.reviser;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.port.EngineRun;
import org.vigente.service.runs.Recomputation;
import org.vigente.service.runs.Runner;
import org.vigente.service.runs.Runs;
import org.vigente.service.versions.IntervalQueue;
import org.vigente.service.workers.Causes;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Leases;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionRow;

/** Draws the trajectories of committed versions, on all cores but one, so that no revision waits for them. */
final class IntervalWorker implements Workers.Task {
    private static final Logger LOG = Logger.getLogger(IntervalWorker.class);
    private static final long LOOK_EVERY_MILLIS = 500;

    private final IntervalQueue queue;
    private final Runs runs;
    private final IntervalLane lane;
    private final ForkJoinPool cores =
            new ForkJoinPool(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));

    IntervalWorker(IntervalQueue queue, Runs runs, IntervalLane lane) {
        this.lane = lane;
        this.runs = runs;
        this.queue = queue;
    }

    @Override
    public void step() throws InterruptedException {
        long wakes = queue.wakes();
        Optional<StoredIntervals.Due> next = lane.next(
                        Transactions.call(StoredIntervals::due), one -> runs.sizeOf(one.study(), one.edition()))
                .filter(one -> Transactions.callBrief(() -> Leases.take(one.lease())));
        if (next.isEmpty()) {
            queue.await(wakes, LOOK_EVERY_MILLIS);
            return;
        }
        StoredIntervals.Due due = next.get();
        VersionRow version = Transactions.call(() -> VersionRow.<VersionRow>findById(due.versionId()));
        try (Runner runner = runs.open(version.study, lane.requester())) {
            EngineRun annex = holding(due, cores.submit(drawing(version, runner.awaitTurnFor(version.edition))));
            conclude(due, version, () -> StoredIntervals.store(due, annex));
        } catch (ExecutionException | RuntimeException | VirtualMachineError failure) {
            // Such a failure may pass. The annex stays due, and the loop tries again.
            if (failure instanceof RuntimeException unchecked && Causes.isOfTheDatabase(unchecked)) {
                throw unchecked;
            }
            LOG.errorf(
                    failure, "The intervals of %s, version %s, could not be computed", version.study, version.number);
            conclude(due, version, () -> StoredIntervals.fail(due, Causes.root(failure)));
        }
    }

    @Override
    public void close() {
        cores.shutdownNow();
    }

    private static EngineRun holding(StoredIntervals.Due due, Future<EngineRun> drawing)
            throws InterruptedException, ExecutionException {
        while (true) {
            try {
                return drawing.get(Leases.RENEW.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillDrawing) {
                renew(due);
            }
        }
    }

    /** A lapsed lease costs repeated work at most, so it is no reason to stop drawing. */
    private static void renew(StoredIntervals.Due due) {
        try {
            Transactions.runBrief(() -> Leases.renew(List.of(due.lease())));
        } catch (RuntimeException failure) {
            LOG.debugf(failure, "The lease %s could not be renewed", due.lease());
        }
    }

    private static void conclude(StoredIntervals.Due due, VersionRow version, Runnable writes) {
        Transactions.runBrief(() -> {
            Leases.giveUp(due.lease());
            if (isStill(version)) {
                writes.run();
            }
        });
    }

    /** After a failover, its id may have gone to another version. */
    private static boolean isStill(VersionRow version) {
        return VersionRow.<VersionRow>findByIdOptional(version.id)
                .filter(now -> now.editionDigest.equals(version.editionDigest)
                        && now.snapshotDigest.equals(version.snapshotDigest))
                .isPresent();
    }

    /** Reads what a recomputation needs now, and leaves the computing to whoever asks. */
    private Callable<EngineRun> drawing(VersionRow version, Recomputation recomputation) {
        Optional<Outcome.Computed> kept = queue.take(version);
        if (kept.isPresent()) {
            return () -> EngineRun.of(Engine.intervals(kept.get()));
        }
        Recomputation.Claim claim = Transactions.call(() -> Recomputation.Claim.of(version));
        return () -> {
            recomputation.run(claim);
            return recomputation.intervals();
        };
    }
}
