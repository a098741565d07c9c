package org.vigente.service.versions;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.store.versions.VersionRow;

/** Hands each study's newest revision to the worker that draws intervals, which saves running it again. The database says what is due. */
@Singleton
public final class IntervalQueue {
    private record Revision(String editionDigest, String snapshotDigest, Outcome.Computed computed) {}

    private final Map<String, Revision> newest = new ConcurrentHashMap<>();
    private long wakes;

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

    public synchronized void wake() {
        wakes++;
        notifyAll();
    }

    /** A worker reads this before it looks for work, so that it misses no wake while it looks. */
    public synchronized long wakes() {
        return wakes;
    }

    public synchronized void await(long seen, long millis) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (wakes == seen && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
