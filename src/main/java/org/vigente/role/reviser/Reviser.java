package org.vigente.role.reviser;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jboss.logging.MDC;
import org.vigente.messaging.Changes;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.recovery.Recovery;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.versions.Announcements;
import org.vigente.service.workers.Workers;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Leases;
import org.vigente.store.studies.StudyInputs;

/**
 * Hands each study that is behind to a free thread, unless another reviser has its lease. A message only wakes it: what
 * is behind is found by comparing rows.
 */
final class Reviser implements Workers.Task {
    private static final Duration FALL_BACK = Duration.ofSeconds(5);
    private static final Duration LISTEN = Duration.ofMillis(500);
    private static final Duration LISTEN_WHILE_BUSY = Duration.ofMillis(25);
    private static final Duration GRACE = Duration.ofSeconds(8);

    private final KafkaConsumer<byte[], byte[]> changes;
    private final Announcements announcements;
    private final IntervalQueue annexes;
    private final Runnable onVersion;
    private final VersionTables tables;
    private final int threads;
    private final Instant databaseStart;
    private final ExecutorService pool;
    private final Map<String, StudyReviser> studies = new HashMap<>();
    private final Map<String, Future<?>> running = new HashMap<>();
    private final Map<String, Instant> lastBegun = new HashMap<>();
    private Instant nextLook = Instant.EPOCH;
    private long renewedAt = System.nanoTime();

    Reviser(
            KafkaSettings kafka,
            Announcements announcements,
            IntervalQueue annexes,
            VersionTables tables,
            int threads,
            Runnable onVersion) {
        this.tables = tables;
        databaseStart = Transactions.call(InstallationIdentity::serverStart);
        Recovery.run(kafka, tables);
        this.annexes = annexes;
        this.announcements = announcements;
        this.onVersion = onVersion;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, work -> {
            var thread = new Thread(work, "vigente-revision");
            thread.setDaemon(true);
            return thread;
        });
        changes = kafka.with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest").consumer();
        changes.assign(List.of(Changes.PARTITION));
    }

    @Override
    public void step() {
        // Fixes the place to listen from before the first look, so that no change falls between the two.
        changes.position(Changes.PARTITION);
        long left = Math.max(0, Duration.between(Instant.now(), nextLook).toMillis());
        Duration listen = running.isEmpty() ? LISTEN : LISTEN_WHILE_BUSY;
        boolean woken = !changes.poll(Duration.ofMillis(Math.min(left, listen.toMillis())))
                .isEmpty();
        if (collect() || woken || !Instant.now().isBefore(nextLook)) {
            look();
        }
        if (!running.isEmpty() && System.nanoTime() - renewedAt > Leases.RENEW.toNanos()) {
            renewedAt = System.nanoTime();
            Transactions.runBrief(() -> Leases.renew(running.keySet()));
        }
    }

    @Override
    public void close() {
        try (changes) {
            pool.shutdown();
            if (!pool.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS)) {
                pool.shutdownNow();
                // A revision cannot be interrupted, and the next reviser would run the same study beside it.
                pool.awaitTermination(1, TimeUnit.DAYS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Frees the threads whose checks have ended, and says whether there were any. */
    private boolean collect() {
        List<String> ended = running.entrySet().stream()
                .filter(check -> check.getValue().isDone())
                .map(Map.Entry::getKey)
                .toList();
        ended.stream().map(running::remove).forEach(Futures::get);
        return !ended.isEmpty();
    }

    private void look() {
        // It may have come back older, as after a failover. Opening afresh drops what was read from it before.
        if (!Transactions.call(InstallationIdentity::serverStart).equals(databaseStart)) {
            throw new IllegalStateException("the database has restarted");
        }
        nextLook = Instant.now().plus(FALL_BACK);
        List<StudyInputs> all = new ArrayList<>(Transactions.call(StudyInputs::all));
        // Whichever has waited longest goes first, so that busy studies cannot keep the threads to themselves.
        all.sort(Comparator.comparing(inputs -> lastBegun.getOrDefault(inputs.study(), Instant.EPOCH)));
        for (StudyInputs inputs : all) {
            if (running.size() < threads && !running.containsKey(inputs.study())) {
                consider(inputs);
            }
        }
    }

    private void consider(StudyInputs inputs) {
        String name = inputs.study();
        StudyReviser study = studies.computeIfAbsent(name, this::open);
        Instant due = Transactions.call(() -> study.due(inputs));
        if (!due.isAfter(Instant.now())) {
            if (Transactions.callBrief(() -> Leases.take(name))) {
                lastBegun.put(name, Instant.now());
                running.put(name, pool.submit(() -> check(name, study)));
                return;
            }
            due = Instant.now().plus(LISTEN);
        }
        if (due.isBefore(nextLook)) {
            nextLook = due;
        }
    }

    /** Each study reads its sources at its own instants, so none shares a cache. */
    private StudyReviser open(String name) {
        Map<SourceKey, SourceCache> sources = new HashMap<>();
        return new StudyReviser(
                name,
                key -> sources.computeIfAbsent(key, SourceCache::new),
                announcements,
                annexes,
                tables,
                databaseStart);
    }

    private void check(String name, StudyReviser study) {
        MDC.put("study", name);
        try {
            study.check();
            onVersion.run();
            annexes.wake();
            Transactions.runBrief(() -> Leases.giveUp(name));
        } finally {
            MDC.remove("study");
        }
    }
}
