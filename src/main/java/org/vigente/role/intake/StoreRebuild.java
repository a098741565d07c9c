package org.vigente.role.intake;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordPiles;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Rejection;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;

/**
 * Makes the changelog agree with the ledger, and gives an entry to each input message that intake has passed and the
 * ledger lacks. No intake runs meanwhile. If it is cut off, the next one finds what it has committed in the ledger.
 */
final class StoreRebuild implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(StoreRebuild.class);
    private static final int ENTRY = 0;
    private static final int STORED = 1;
    private static final int ANSWERED = 2;
    private static final int UNANSWERED = 3;
    private static final int BLOCK = 1 << 16;

    private final IntakeTopics topics;
    private final SoleWriter writer;
    private final EventReader reader;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final boolean repair;

    /** The input offsets that have an entry, a bit each, by partition and block. */
    private final Map<TopicPartition, Map<Long, BitSet>> answered = new HashMap<>();

    private final Map<TopicPartition, Long> passed = new HashMap<>();
    private boolean lacksRevisions;
    private long records;
    private long recovered;
    private long guessed;
    private long corrected;
    private long harmed;

    /** All that the topics hold of one record. */
    private static final class RevisionEvidence {
        final List<LedgerEntry> entries = new ArrayList<>(1);
        final Map<InputPosition, RecordState> said = new HashMap<>(2);
        final List<Submission> unanswered = new ArrayList<>(0);

        @Nullable
        RecordState stored;

        void add(int tag, byte[] value) {
            if (tag == ENTRY) {
                entries.add(LedgerEntry.fromBytes(value));
            } else if (tag == STORED) {
                stored = value.length == 0 ? null : RecordState.fromBytes(value);
            } else if (tag == UNANSWERED) {
                unanswered.add(Submission.fromBytes(value));
            } else {
                Submission message = Submission.fromBytes(value);
                said.put(message.input(), message.said());
            }
        }
    }

    /** With {@code repair}, it also corrects the records that the ledger has lost or doubled. */
    StoreRebuild(KafkaSettings kafka, IntakeTopics topics, SoleWriter writer, EventReader reader, boolean repair) {
        this.topics = topics;
        this.writer = writer;
        this.reader = reader;
        this.repair = repair;
        consumer = kafka.with(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10)
                .with(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000)
                .consumer();
    }

    /** Gives the offsets from which Streams is to go on. Whatever waits in the repartition topic is dealt with. */
    Map<TopicPartition, OffsetAndMetadata> run(Path scratch) {
        topics.committed(true).forEach((partition, offset) -> passed.put(partition, offset.offset()));
        Map<TopicPartition, Long> ledger = topics.ends(List.of(Topics.LEDGER));
        Map<TopicPartition, Long> changelog = topics.ends(List.of(Topics.INTAKE_CHANGELOG));
        Map<TopicPartition, Long> inputEnds = topics.stableEnds(Topics.INPUTS);
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        try (var piles = new RecordPiles(scratch, sum(ledger) + sum(changelog) + sum(inputEnds))) {
            ledger.forEach((partition, end) -> read(partition, 0, end, message -> takeEntry(message, piles)));
            Map<TopicPartition, Long> starts = topics.starts(List.of(Topics.INTAKE_CHANGELOG));
            changelog.forEach((partition, end) -> read(partition, starts.getOrDefault(partition, 0L), end, message -> {
                if (message.key() != null && message.key().length != StoreSeal.key().length) {
                    piles.add(STORED, message.key(), message.value() == null ? new byte[0] : message.value());
                }
            }));
            Map<TopicPartition, Long> inputStarts = topics.starts(Topics.INPUTS);
            inputEnds.forEach((partition, end) -> {
                long next = Math.min(end, passed.getOrDefault(partition, 0L));
                read(partition, inputStarts.getOrDefault(partition, 0L), next, message -> takeInput(message, piles));
                offsets.put(partition, IntakeTopics.offset(next));
            });
            for (int pile = 0; pile < piles.count(); pile++) {
                Map<ByteBuffer, RevisionEvidence> byRecord = new LinkedHashMap<>();
                piles.read(
                        pile,
                        (tag, key, value) -> byRecord.computeIfAbsent(key, unused -> new RevisionEvidence())
                                .add(tag, value));
                byRecord.forEach(this::rebuild);
            }
        }
        topics.ends(List.of(Topics.INTAKE_REPARTITION))
                .forEach((partition, end) -> offsets.put(partition, IntakeTopics.offset(end)));
        report();
        return offsets;
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void read(TopicPartition partition, long from, long to, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        if (from < to) {
            TopicScan.read(consumer, partition, from, to, message -> {
                visitor.accept(message);
                writer.keepAlive();
            });
        }
    }

    private void takeEntry(ConsumerRecord<byte[], byte[]> message, RecordPiles piles) {
        LedgerEntry entry = LedgerEntry.fromBytes(message.value());
        InputPosition input = entry.input();
        var partition = new TopicPartition(input.topic(), input.partition());
        blockOf(partition, input.offset()).set((int) (input.offset() % BLOCK));
        passed.merge(partition, input.offset() + 1, Math::max);
        if (entry.rejection() == null) {
            lacksRevisions |= entry.said() == null;
            piles.add(ENTRY, entry.record(), message.value());
        }
    }

    private void takeInput(ConsumerRecord<byte[], byte[]> message, RecordPiles piles) {
        var partition = new TopicPartition(message.topic(), message.partition());
        boolean hasEntry = blockOf(partition, message.offset()).get((int) (message.offset() % BLOCK));
        if (hasEntry && !lacksRevisions) {
            return;
        }
        var input = new InputPosition(
                message.topic(), message.partition(), message.offset(), Instant.ofEpochMilli(message.timestamp()));
        EventReader.Keyed read = reader.read(message.headers(), message.value(), input);
        Submission submission = read.submission();
        Rejection why = submission.rejection();
        if (why == null) {
            piles.add(hasEntry ? ANSWERED : UNANSWERED, read.key(), submission.toBytes());
        } else if (!hasEntry) {
            recovered++;
            Record<byte[], byte[]> notice = RejectionNotice.of(submission, why);
            writer.send(new ProducerRecord<>(
                    Topics.REJECTIONS, null, notice.timestamp(), notice.key(), notice.value(), notice.headers()));
            writer.send(
                    Topics.LEDGER,
                    read.key(),
                    LedgerEntry.rejected(submission.source(), submission.kind(), why, input)
                            .toBytes());
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps the whole key.
    private void rebuild(ByteBuffer key, RevisionEvidence evidence) {
        byte[] hash = key.array();
        var replay = new RecordReplay();
        for (LedgerEntry entry : evidence.entries) {
            replay.add(entry, entry.said() == null ? evidence.said.get(entry.input()) : entry.said());
        }
        if (evidence.stored != null) {
            replay.compareWith(evidence.stored);
        }
        List<LedgerEntry> corrections = repair ? replay.repair() : List.of();
        corrections.forEach(correction -> writer.send(Topics.LEDGER, hash, correction.toBytes()));
        RecordState state = replay.state();
        for (Submission message : evidence.unanswered) {
            writer.send(Topics.LEDGER, hash, message.entry(hash, state).toBytes());
            state = message.after(state);
        }
        if (state == null ? evidence.stored != null : !state.equals(evidence.stored)) {
            writer.send(Topics.INTAKE_CHANGELOG, hash, state == null ? null : state.toBytes());
        }
        records += state == null ? 0 : 1;
        recovered += evidence.unanswered.size();
        guessed += replay.isGuessed() ? 1 : 0;
        corrected += corrections.isEmpty() ? 0 : 1;
        harmed += !evidence.entries.isEmpty() && replay.isHarmed() ? 1 : 0;
        writer.keepAlive();
    }

    private BitSet blockOf(TopicPartition partition, long offset) {
        return answered.computeIfAbsent(partition, unused -> new HashMap<>())
                .computeIfAbsent(offset / BLOCK, unused -> new BitSet());
    }

    private void report() {
        if (records + recovered + harmed > 0) {
            LOG.infof("Intake's store is rebuilt, with %s records.", records);
        }
        if (recovered > 0) {
            LOG.infof("It has also put in the ledger %s input messages that were not yet there.", recovered);
        }
        if (repair) {
            LOG.infof("The repair corrected %s records.", corrected);
        }
        if (guessed > 0) {
            LOG.warnf(
                    "The revisions of %s records from release 0.1.0 were lost with the changelog, and are taken to run"
                            + " 1, 2, 3. A source that numbers them otherwise should send its latest revisions again.",
                    guessed);
        }
        if (harmed > 0) {
            LOG.warnf(
                    "The ledger has lost or doubled %s records. 'vigente verify --recount' names their sources, and"
                            + " says how to repair them.",
                    harmed);
        }
    }

    private static long sum(Map<TopicPartition, Long> ends) {
        return ends.values().stream().mapToLong(Long::longValue).sum();
    }
}
