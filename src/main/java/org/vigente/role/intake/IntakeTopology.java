package org.vigente.role.intake;

import java.time.Instant;
import java.util.Objects;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.Topics;

/** Read and hash, repartition by record, compare with what the record said before. Every name here is stored. */
final class IntakeTopology {
    private static final String STORE = "records";
    private static final String RESOLVE = "resolve";
    private static final String TO_LEDGER = "to-ledger";
    private static final String TO_REJECTIONS = "to-rejections";

    private IntakeTopology() {}

    /**
     * Builds the topology.
     *
     * @param partitions of the repartition and the store, which stay as they are if an input topic grows
     * @param onExpiry what to do when unread input has expired
     */
    static Topology build(RecordKey recordKey, int partitions, AutoOffsetReset onExpiry) {
        Serde<byte[]> bytes = Serdes.ByteArray();
        var builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(STORE), bytes, bytes));
        builder.stream(
                        Topics.INPUTS,
                        Consumed.with(bytes, bytes).withName("inputs").withOffsetResetPolicy(onExpiry))
                .process(() -> new Read(new EventReader(recordKey)), Named.as("read"))
                .repartition(Repartitioned.with(bytes, bytes)
                        .withName(Topics.BY_RECORD)
                        .withNumberOfPartitions(partitions))
                .process(Resolve::new, Named.as(RESOLVE), STORE);
        return builder.build()
                .addSink(TO_LEDGER, Topics.LEDGER, bytes.serializer(), bytes.serializer(), RESOLVE)
                .addSink(TO_REJECTIONS, Topics.REJECTIONS, bytes.serializer(), bytes.serializer(), RESOLVE);
    }

    private static final class Read extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        private final EventReader reader;

        Read(EventReader reader) {
            this.reader = reader;
        }

        @Override
        public void process(Record<byte[], byte[]> message) {
            RecordMetadata at = context().recordMetadata().orElseThrow();
            var input = new InputPosition(
                    at.topic(), at.partition(), at.offset(), Instant.ofEpochMilli(message.timestamp()));
            EventReader.Keyed read = reader.read(message.headers(), message.value(), input);
            // A new record, because the sender's key and headers may hold an id.
            context().forward(new Record<>(read.key(), read.submission().toBytes(), message.timestamp()));
        }
    }

    private static final class Resolve extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        private @Nullable KeyValueStore<byte[], byte[]> store;

        @Override
        public void process(Record<byte[], byte[]> record) {
            Submission message = Submission.fromBytes(record.value());
            LedgerEntry entry;
            if (message.rejection() != null) {
                entry = LedgerEntry.rejected(message.source(), message.kind(), message.rejection(), message.input());
                context().forward(RejectionNotice.of(message, message.rejection()), TO_REJECTIONS);
            } else {
                entry = resolve(record.key(), message);
            }
            context().forward(record.withValue(entry.toBytes()), TO_LEDGER);
        }

        private LedgerEntry resolve(byte[] hash, Submission message) {
            if (store == null) {
                store = context().getStateStore(STORE);
            }
            byte[] stored = store.get(hash);
            RecordState said = RecordState.of(message);
            RecordState before = stored == null ? null : RecordState.fromBytes(stored);
            RecordState after = before == null ? said : before.merge(said);
            if (!after.equals(before)) {
                store.put(hash, after.toBytes());
            }
            Admission outcome = Admission.COUNTED;
            if (before != null) {
                outcome = before.includes(said) ? Admission.REPEATED : Admission.SUPERSEDED;
            }
            var stood = before == null ? null : before.standing();
            boolean changed = !Objects.equals(stood, after.standing());
            return new LedgerEntry(
                    message.source(),
                    message.kind(),
                    hash,
                    outcome,
                    changed ? stood : null,
                    changed ? after.standing() : null,
                    Boolean.compare(after.conflict(), before != null && before.conflict()),
                    null,
                    message.input());
        }
    }
}
