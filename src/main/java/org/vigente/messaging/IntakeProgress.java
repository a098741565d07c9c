package org.vigente.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * Tells, from any process, how far intake has got. A reader's offset may stop short of a partition's end because only
 * transaction markers and aborted messages remain, so any gap is read to see whether it holds a message. One instance
 * serves many threads.
 */
public final class IntakeProgress implements Backlog {
    private static final Duration LOOK = Duration.ofMillis(250);

    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> probe;

    /** The offset of the last message seen in each partition, which saves reading the same gap again. */
    private final Map<TopicPartition, Long> seen = new HashMap<>();

    public IntakeProgress(KafkaSettings kafka) {
        admin = kafka.admin();
        probe = kafka.with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest")
                .with(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1)
                .with(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 16 * 1024)
                .with(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5)
                .consumer();
    }

    /** Starts following everything that the input topics have acknowledged up to now. */
    public Drain drain() {
        return new Drain(Topics.ends(admin, Topics.INPUTS));
    }

    @Override
    public Supplier<Optional<Map<Integer, Long>>> follow() {
        return drain()::poll;
    }

    /** About how many messages intake has yet to put in the ledger; exactly 0 when there is none. */
    public long lag() {
        Map<TopicPartition, Long> positions = committed();
        return unread(positions, Topics.ends(admin, Topics.INPUTS)) + unread(positions, repartitionEnds());
    }

    @Override
    public long beyond(Map<Integer, Long> counted, boolean exactly) {
        if (exactly) {
            return lag() + ledgerLag(counted, ledgerEnds());
        }
        Map<TopicPartition, Long> positions = committed();
        positions.putAll(inLedger(counted));
        return allEnds().entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - positions.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    /** The ledger's end offsets now, by partition. */
    public Map<Integer, Long> ledgerEnds() {
        return Topics.ends(admin, List.of(Topics.LEDGER)).entrySet().stream()
                .collect(Collectors.toMap(end -> end.getKey().partition(), Map.Entry::getValue));
    }

    /**
     * About how many ledger entries lie between a reader and these ends; exactly 0 when there is none.
     *
     * @param positions the next offset that the reader will read, by partition; 0 where absent
     */
    public long ledgerLag(Map<Integer, Long> positions, Map<Integer, Long> ends) {
        return unread(inLedger(positions), inLedger(ends));
    }

    @Override
    public synchronized void close() {
        probe.close();
        admin.close(Duration.ZERO);
    }

    /** Follows a set of input messages through intake's two hops. For one thread at a time. */
    public final class Drain {
        private final Map<TopicPartition, Long> inputs;
        private @Nullable Map<TopicPartition, Long> repartitioned;
        private @Nullable Map<Integer, Long> ledger;

        private Drain(Map<TopicPartition, Long> inputs) {
            this.inputs = inputs;
        }

        /** Once intake is through: ledger offsets, by partition, before which all those messages' entries lie. */
        public Optional<Map<Integer, Long>> poll() {
            if (repartitioned == null && hasRead(inputs) && !awaitsRebuild()) {
                repartitioned = repartitionEnds();
            }
            if (repartitioned != null && ledger == null) {
                // Offsets are fetched again for the second question, so that it sees a deletion that misled the first.
                boolean read = hasRead(repartitioned);
                if (awaitsRebuild()) {
                    // These ends are of a topic that is gone, and the next one may never reach them.
                    repartitioned = null;
                } else if (read) {
                    ledger = ledgerEnds();
                }
            }
            return Optional.ofNullable(ledger);
        }

        /**
         * A deleted repartition topic takes its messages with it, until intake has made them good. Its offsets go too, unless
         * a transaction was committing them just then: those are of a topic that is missing, or lie past its end.
         */
        private boolean awaitsRebuild() {
            if (inputs.values().stream().noneMatch(end -> end > 0)) {
                return false;
            }
            Map<TopicPartition, Long> positions = committed();
            Map<TopicPartition, Long> ends = repartitionEnds();
            return ends.isEmpty()
                    || !positions.containsKey(new TopicPartition(Topics.INTAKE_REPARTITION, 0))
                    || ends.entrySet().stream()
                            .anyMatch(end -> positions.getOrDefault(end.getKey(), 0L) > end.getValue());
        }

        private boolean hasRead(Map<TopicPartition, Long> ends) {
            Map<TopicPartition, Long> positions = committed();
            return ends.entrySet().stream()
                    .noneMatch(end ->
                            mayHoldMessage(end.getKey(), positions.getOrDefault(end.getKey(), 0L), end.getValue()));
        }
    }

    private long unread(Map<TopicPartition, Long> positions, Map<TopicPartition, Long> ends) {
        long unread = 0;
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            long position = positions.getOrDefault(end.getKey(), 0L);
            if (mayHoldMessage(end.getKey(), position, end.getValue())) {
                unread += end.getValue() - position;
            }
        }
        return unread;
    }

    /** Also true while a transaction is open in the gap, since it may yet commit. */
    private synchronized boolean mayHoldMessage(TopicPartition partition, long from, long end) {
        if (from >= end) {
            return false;
        }
        long known = seen.getOrDefault(partition, -1L);
        if (known >= from && known < end) {
            return true;
        }
        probe.assign(List.of(partition));
        probe.seek(partition, from);
        long start = System.nanoTime();
        while (System.nanoTime() - start < LOOK.toNanos()) {
            List<ConsumerRecord<byte[], byte[]>> next =
                    probe.poll(Duration.ofMillis(10)).records(partition);
            if (!next.isEmpty()) {
                seen.put(partition, next.get(0).offset());
                return next.get(0).offset() < end;
            }
            if (probe.position(partition) >= end) {
                return false;
            }
        }
        return true;
    }

    private Map<TopicPartition, Long> committed() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        Futures.get(admin.listConsumerGroupOffsets(Topics.INTAKE_GROUP).partitionsToOffsetAndMetadata())
                .forEach((partition, committed) -> {
                    // An offset with no note was set by hand, and does not say what intake has read.
                    if (committed != null && !committed.metadata().isEmpty()) {
                        positions.put(partition, committed.offset());
                    }
                });
        return positions;
    }

    /** In one request, since the counter waits for it before each commit. */
    private Map<TopicPartition, Long> allEnds() {
        List<String> topics = new ArrayList<>(Topics.INPUTS);
        topics.addAll(List.of(Topics.INTAKE_REPARTITION, Topics.LEDGER));
        try {
            return Topics.ends(admin, topics);
        } catch (UnknownTopicOrPartitionException intakeHasNeverRun) {
            topics.remove(Topics.INTAKE_REPARTITION);
            return Topics.ends(admin, topics);
        }
    }

    private Map<TopicPartition, Long> repartitionEnds() {
        try {
            return Topics.ends(admin, List.of(Topics.INTAKE_REPARTITION));
        } catch (UnknownTopicOrPartitionException intakeHasNeverRun) {
            return Map.of();
        }
    }

    private static Map<TopicPartition, Long> inLedger(Map<Integer, Long> offsets) {
        Map<TopicPartition, Long> byPartition = new HashMap<>();
        offsets.forEach((partition, offset) -> byPartition.put(new TopicPartition(Topics.LEDGER, partition), offset));
        return byPartition;
    }
}
