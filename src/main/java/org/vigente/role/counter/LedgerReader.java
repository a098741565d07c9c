package org.vigente.role.counter;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.vigente.messaging.Backlog;
import org.vigente.messaging.Changes;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.Topics;
import org.vigente.service.workers.Workers;
import org.vigente.store.counts.Uncounted;

/**
 * Reads this counter's share of the ledger, and commits it batch by batch. The consumer group only shares out the
 * partitions: the offsets that count are those stored with the counts.
 */
final class LedgerReader implements Workers.Task, ConsumerRebalanceListener {
    private static final String GROUP = "vigente.counter";
    private static final Duration IDLE = Duration.ofMillis(500);
    private static final Duration BUSY = Duration.ofMillis(10);
    private static final long LONGEST_GATHER_NANOS = Duration.ofSeconds(1).toNanos();
    private static final Duration COMPARE_EVERY = Duration.ofSeconds(2);
    private static final int LARGEST_BATCH = 100_000;

    /** A commit rewrites whole blocks however few events it adds. This keeps commits to a quarter of the time. */
    private static final int GATHER_PER_COMMIT = 3;

    private final Consumer<byte[], byte[]> consumer;
    private final CountStore store;
    private final Backlog backlog;
    private final Clock clock;
    private final Changes changes;
    private final Runnable onDeclaration;

    /** The stored offset of each partition held, in the order in which they are locked. */
    private final SortedMap<Integer, Long> stored = new TreeMap<>();

    private Batch batch = new Batch();
    private long lastCommitNanos;
    private Instant comparedAt;

    /** Whether the database may say that there is a backlog, so that this counter must see to its end. */
    private boolean inBacklog;

    LedgerReader(
            Consumer<byte[], byte[]> consumer,
            CountStore store,
            Backlog backlog,
            Changes changes,
            Clock clock,
            Runnable onDeclaration) {
        this.backlog = backlog;
        this.consumer = consumer;
        this.store = store;
        this.changes = changes;
        this.clock = clock;
        this.onDeclaration = onDeclaration;
        comparedAt = clock.instant();
        consumer.subscribe(List.of(Topics.LEDGER), this);
    }

    static Consumer<byte[], byte[]> consumer(KafkaSettings kafka) {
        // An offset that the ledger no longer has must stop the counter, not move it.
        return kafka.with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none")
                .with(ConsumerConfig.GROUP_ID_CONFIG, GROUP)
                .with(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6000)
                .with(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1500)
                .with(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000)
                .consumer();
    }

    @Override
    public void step() {
        gather();
        SortedMap<Integer, Long> reached = new TreeMap<>();
        stored.forEach((partition, offset) -> {
            // The position passes transaction markers, which the last entry's offset does not.
            long position = consumer.position(new TopicPartition(Topics.LEDGER, partition));
            if (position != offset) {
                reached.put(partition, position);
            }
        });
        if (!reached.isEmpty()) {
            commit(reached);
        } else if (inBacklog) {
            note(backlog.beyond(counted(reached), true));
        }
        if (Duration.between(comparedAt, clock.instant()).abs().compareTo(COMPARE_EVERY) > 0) {
            rewindIfMoved();
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        stored.clear();
        batch = new Batch();
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        // The leader may know of an added partition before this consumer does.
        int highest =
                partitions.stream().mapToInt(TopicPartition::partition).max().orElse(0);
        store.open(Math.max(highest + 1, consumer.partitionsFor(Topics.LEDGER).size()));
        rewind();
        // The counter that had these partitions may have died in a backlog.
        inBacklog = true;
    }

    @Override
    public void close() {
        try (changes;
                backlog) {
            consumer.close();
        }
    }

    /** Gathers while there is a backlog, and for a multiple of the last commit's time, so that load makes batches larger. */
    private void gather() {
        boolean more = take(IDLE);
        long start = System.nanoTime();
        while (batch.size() > 0 && batch.size() < LARGEST_BATCH) {
            long spent = System.nanoTime() - start;
            if (spent > LONGEST_GATHER_NANOS || (!more && spent > GATHER_PER_COMMIT * lastCommitNanos)) {
                return;
            }
            more = take(BUSY);
        }
    }

    private boolean take(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(timeout);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            batch.add(LedgerEntry.fromBytes(record.value()), record.partition(), record.offset());
        }
        return !records.isEmpty();
    }

    private void commit(SortedMap<Integer, Long> reached) {
        long waiting = batch.size() > 0 || inBacklog ? backlog.beyond(counted(reached), false) : 0;
        // A backlog is noted before its counts and its end after them, so that no cut sees a part of it unawares.
        if (waiting > Uncounted.FEW) {
            note(waiting);
        }
        long start = System.nanoTime();
        if (!store.add(batch, stored, reached)) {
            rewind();
            return;
        }
        lastCommitNanos = System.nanoTime() - start;
        if (inBacklog && waiting <= Uncounted.FEW) {
            note(waiting);
        }
        stored.putAll(reached);
        if (batch.changesCounts()) {
            changes.announce("events");
        }
        if (batch.declares()) {
            onDeclaration.run();
        }
        batch = new Batch();
    }

    private Map<Integer, Long> counted(Map<Integer, Long> reached) {
        Map<Integer, Long> counted = new HashMap<>();
        for (long offset : store.offsets()) {
            counted.put(counted.size(), offset);
        }
        counted.putAll(reached);
        return counted;
    }

    private void note(long waiting) {
        store.noteBacklog(waiting);
        inBacklog = waiting > Uncounted.FEW;
    }

    /** A database that has come back older lacks counts, and in a quiet partition no commit would find that out. */
    private void rewindIfMoved() {
        comparedAt = clock.instant();
        long[] offsets = store.offsets();
        if (stored.entrySet().stream().anyMatch(held -> offsets[held.getKey()] != held.getValue())) {
            rewind();
        }
    }

    private void rewind() {
        long[] offsets = store.offsets();
        stored.clear();
        batch = new Batch();
        for (TopicPartition partition : consumer.assignment()) {
            stored.put(partition.partition(), offsets[partition.partition()]);
            consumer.seek(partition, offsets[partition.partition()]);
        }
    }
}
