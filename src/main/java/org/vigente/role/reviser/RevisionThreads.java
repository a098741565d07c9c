package org.vigente.role.reviser;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.vigente.messaging.Futures;

/** The threads on which studies are checked, each study on one at a time. Used from one thread. */
final class RevisionThreads implements AutoCloseable {
    private final int threads;
    private final Duration grace;
    private final ExecutorService pool;
    private final Map<String, Future<?>> running = new HashMap<>();

    /** @param grace how long closing waits before it interrupts */
    RevisionThreads(int threads, Duration grace) {
        this.threads = threads;
        this.grace = grace;
        pool = Executors.newFixedThreadPool(threads, work -> {
            var thread = new Thread(work, "vigente-revision");
            thread.setDaemon(true);
            return thread;
        });
    }

    boolean hasRoomFor(String study) {
        return running.size() < threads && !running.containsKey(study);
    }

    void start(String study, Runnable check) {
        running.put(study, pool.submit(check));
    }

    Set<String> studies() {
        return Set.copyOf(running.keySet());
    }

    /** Frees the threads whose checks have ended, and says whether there were any. Throws what a check threw. */
    boolean collect() {
        List<String> ended = running.entrySet().stream()
                .filter(check -> check.getValue().isDone())
                .map(Map.Entry::getKey)
                .toList();
        ended.stream().map(running::remove).forEach(Futures::get);
        return !ended.isEmpty();
    }

    @Override
    public void close() {
        pool.shutdown();
        try {
            if (!pool.awaitTermination(grace.toMillis(), TimeUnit.MILLISECONDS)) {
                pool.shutdownNow();
                // A revision cannot be interrupted, and the next reviser would run the same study beside it.
                pool.awaitTermination(1, TimeUnit.DAYS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
