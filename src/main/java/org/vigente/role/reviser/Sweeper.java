package org.vigente.role.reviser;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.Policies;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.DroppedResults;

/** Drops the tables of old unreleased versions, for the studies that ask for it. */
final class Sweeper implements Workers.Task {
    private static final long PAUSE_MILLIS = 2000;
    private static final long LONGEST_INTERVAL_MILLIS = Duration.ofHours(1).toMillis();

    private final Map<String, Instant> swept = new HashMap<>();

    @Override
    public void step() throws InterruptedException {
        for (String study : Transactions.call(StudyRow::names)) {
            Transactions.runBrief(
                    () -> Policies.of(study).map(ReleasePolicy::keepUnreleased).ifPresent(keep -> sweep(study, keep)));
        }
        Thread.sleep(PAUSE_MILLIS);
    }

    @Override
    public void close() {}

    /** A sweep reads the list of every result that is kept, so it waits until there is a good deal to drop. */
    private void sweep(String study, Duration keep) {
        Instant now = Instant.now();
        long interval = Math.min(keep.toMillis() / 10, LONGEST_INTERVAL_MILLIS);
        if (swept.getOrDefault(study, Instant.EPOCH).plusMillis(interval).isBefore(now)) {
            swept.put(study, now);
            DroppedResults.drop(study, now.minus(keep));
        }
    }
}
