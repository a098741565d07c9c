package org.vigente.service.versions;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.store.versions.VersionRow;

/** Hands each study's newest revision to the worker that draws intervals, which saves running it again. The database says what is due. */
@Singleton
public final class IntervalQueue {
    private record Revision(String editionDigest, String snapshotDigest, Outcome.Computed computed) {}

    private final Map<String, Revision> newest = new ConcurrentHashMap<>();
    private final Semaphore committed = new Semaphore(0);

    void offer(VersionRow version, Outcome.Computed computed) {
        newest.put(version.study, new Revision(version.editionDigest, version.snapshotDigest, computed));
    }

    public Optional<Outcome.Computed> take(VersionRow version) {
        Optional<Revision> found = Optional.ofNullable(newest.get(version.study))
                .filter(revision -> version.engineVersion.equals(Engine.VERSION)
                        && revision.editionDigest().equals(version.editionDigest)
                        && revision.snapshotDigest().equals(version.snapshotDigest));
        found.ifPresent(revision -> newest.remove(version.study, revision));
        return found.map(Revision::computed);
    }

    public void wake() {
        committed.release();
    }

    public void await(long millis) throws InterruptedException {
        if (committed.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
            committed.drainPermits();
        }
    }
}
