package org.vigente.service.releases;

import java.time.Instant;
import java.util.List;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.service.announcements.Announcements;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Outbox;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StudyRow;

/** Does what waits for a time: releases on the calendar, and announces each entry once it is in effect. */
public final class ReleaseClock implements Workers.Task {
    private static final long TICK_MILLIS = 500;

    private final Announcements announcements;
    private final VersionTables tables;
    private final Runnable onMessage;

    public ReleaseClock(Announcements announcements, VersionTables tables, Runnable onMessage) {
        this.tables = tables;
        this.announcements = announcements;
        this.onMessage = onMessage;
    }

    @Override
    public void step() throws InterruptedException {
        RuntimeException failure = null;
        for (String study : Transactions.call(() -> Releases.studiesDue(Instant.now()))) {
            try {
                tables.restoring(Requester.REVISER, () -> Transactions.runBrief(() -> catchUp(study)));
                onMessage.run();
            } catch (RuntimeException e) {
                // One study's failure must not keep the others from their calendar.
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
        Thread.sleep(TICK_MILLIS);
    }

    @Override
    public void close() {}

    private void catchUp(String study) {
        RestartGuard.requireOpen();
        StudyRow.lock(study);
        new Releaser(study).decideDue();
        Instant now = Instant.now();
        List<Integer> due = Releases.takeUnannounced(study, now);
        List<Release> entries = Releases.of(study);
        Outbox.add(new ReleaseHistory(entries, now)
                .published().stream()
                        .filter(entry -> due.contains(entry.number()))
                        .map(entry -> announcements.of(entry, new ReleaseHistory(entries, entry.effective())))
                        .toList());
    }
}
