package org.vigente.role.reviser;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jboss.logging.MDC;
import org.vigente.messaging.Changes;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.versions.StudyReviser;
import org.vigente.service.versions.StudyRevisers;
import org.vigente.service.workers.Workers;
import org.vigente.store.counts.Uncounted;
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
    private final StudyRevisers revisers;
    private final Clock clock;
    private final Runnable onCheck;
    private final Instant databaseStart;
    private final RevisionThreads threads;
    private final Map<String, StudyReviser> studies = new HashMap<>();
    private final Map<String, Instant> lastBegun = new HashMap<>();
    private Instant nextLook = Instant.EPOCH;
    private long renewedAt = System.nanoTime();

    /** @param databaseStart as it was before the database was last squared with what had been published */
    Reviser(
            KafkaSettings kafka,
            StudyRevisers revisers,
            Clock clock,
            int studiesAtOnce,
            Instant databaseStart,
            Runnable onCheck) {
        this.revisers = revisers;
        this.clock = clock;
        this.databaseStart = databaseStart;
        this.onCheck = onCheck;
        threads = new RevisionThreads(studiesAtOnce, GRACE);
        changes = kafka.with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest").consumer();
        changes.assign(List.of(Changes.PARTITION));
    }

    @Override
    public void step() {
        // Fixes the place to listen from before the first look, so that no change falls between the two.
        changes.position(Changes.PARTITION);
        long left = Math.max(0, Duration.between(clock.instant(), nextLook).toMillis());
        Duration listen = threads.studies().isEmpty() ? LISTEN : LISTEN_WHILE_BUSY;
        boolean woken = !changes.poll(Duration.ofMillis(Math.min(left, listen.toMillis())))
                .isEmpty();
        if (threads.collect() || woken || !clock.instant().isBefore(nextLook)) {
            look();
        }
        if (!threads.studies().isEmpty() && System.nanoTime() - renewedAt > Leases.RENEW.toNanos()) {
            renewedAt = System.nanoTime();
            Transactions.runBrief(() -> Leases.renew(threads.studies()));
        }
    }

    @Override
    public void close() {
        try (changes) {
            threads.close();
        }
    }

    private void look() {
        // It may have come back older, as after a failover. Opening afresh drops what was read from it before.
        if (!Transactions.call(InstallationIdentity::serverStart).equals(databaseStart)) {
            throw new IllegalStateException("the database has restarted");
        }
        if (Transactions.call(Uncounted::messages) > Uncounted.TOO_MANY) {
            nextLook = clock.instant().plus(LISTEN);
            return;
        }
        nextLook = clock.instant().plus(FALL_BACK);
        List<StudyInputs> all = new ArrayList<>(Transactions.call(StudyInputs::all));
        // A retired study gives up the counts and the steps that were held for it.
        studies.keySet().retainAll(all.stream().map(StudyInputs::study).toList());
        // Whichever has waited longest goes first, so that busy studies cannot keep the threads to themselves.
        all.sort(Comparator.comparing(inputs -> lastBegun.getOrDefault(inputs.study(), Instant.EPOCH)));
        for (StudyInputs inputs : all) {
            if (threads.hasRoomFor(inputs.study())) {
                consider(inputs);
            }
        }
    }

    private void consider(StudyInputs inputs) {
        String name = inputs.study();
        StudyReviser study = studies.computeIfAbsent(name, unused -> revisers.open(name, databaseStart));
        Instant due = study.due(inputs);
        if (!due.isAfter(clock.instant())) {
            if (Transactions.callBrief(() -> Leases.take(name))) {
                lastBegun.put(name, clock.instant());
                threads.start(name, () -> check(name, study));
                return;
            }
            due = clock.instant().plus(LISTEN);
        }
        if (due.isBefore(nextLook)) {
            nextLook = due;
        }
    }

    private void check(String name, StudyReviser study) {
        MDC.put("study", name);
        try {
            study.check();
            onCheck.run();
            Transactions.runBrief(() -> Leases.giveUp(name));
        } finally {
            MDC.remove("study");
        }
    }
}
