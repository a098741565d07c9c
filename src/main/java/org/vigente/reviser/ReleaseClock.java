package org.vigente.reviser;

import java.time.Instant;
import java.util.List;
import org.vigente.archive.Fence;
import org.vigente.archive.Outbox;
import org.vigente.archive.Releases;
import org.vigente.archive.StudyRow;
import org.vigente.archive.Transactions;
import org.vigente.operations.Workers;
import org.vigente.revision.release.Release;
import org.vigente.revision.release.ReleaseHistory;

/** Does what waits for a time: releases on the calendar, and announces each entry once it is in effect. */
final class ReleaseClock implements Workers.Task {
    private static final long TICK_MILLIS = 500;

    private final Announcements announcements;
    private final Runnable onMessage;

    ReleaseClock(Announcements announcements, Runnable onMessage) {
        this.announcements = announcements;
        this.onMessage = onMessage;
    }

    @Override
    public void step() throws InterruptedException {
        RuntimeException failure = null;
        for (String study : Transactions.call(() -> Releases.studiesDue(Instant.now()))) {
            try {
                Transactions.runBrief(() -> catchUp(study));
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
        Fence.requireOpen();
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
