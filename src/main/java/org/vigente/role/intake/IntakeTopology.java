package org.vigente.role.intake;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Topics;

/** Read and hash, repartition by record, compare with what the record said before. Every name here is stored. */
final class IntakeTopology {

    private static final String RESOLVE = "resolve";
    private static final String TO_LEDGER = "to-ledger";
    private static final String TO_REJECTIONS = "to-rejections";

    private IntakeTopology() {}

    /**
     * Builds the topology.
     *
     * @param seal what the store must bear; its partitions stay as they are if any topic grows
     * @param onExpiry what to do when unread input has expired
     * @param paced whether it asks for commits at a {@link CommitPace}, besides those at Streams' own interval
     */
    static Topology build(RecordKey recordKey, StoreSeal seal, AutoOffsetReset onExpiry, boolean paced) {
        StreamPartitioner<byte[], byte[]> byRecord =
                (topic, key, value, all) -> Optional.of(Set.of(Topics.partitionOf(key, seal.partitions())));
        Serde<byte[]> bytes = Serdes.ByteArray();
        var builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(Topics.STORE), bytes, bytes));
        builder.stream(
                        Topics.INPUTS,
                        Consumed.with(bytes, bytes).withName("inputs").withOffsetResetPolicy(onExpiry))
                .process(() -> new Read(new EventReader(recordKey), paced), Named.as("read"))
                .repartition(Repartitioned.with(bytes, bytes)
                        .withName(Topics.BY_RECORD)
                        .withNumberOfPartitions(seal.partitions())
                        .withStreamPartitioner(byRecord))
                .process(() -> new Resolve(seal, paced), Named.as(RESOLVE), Topics.STORE);
        return builder.build()
                .addSink(TO_LEDGER, Topics.LEDGER, bytes.serializer(), bytes.serializer(), byRecord, RESOLVE)
                .addSink(TO_REJECTIONS, Topics.REJECTIONS, bytes.serializer(), bytes.serializer(), RESOLVE);
    }

    private abstract static class PacedProcessor extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        private final boolean paced;

        PacedProcessor(boolean paced) {
            this.paced = paced;
        }

        abstract void handle(Record<byte[], byte[]> message);

        @Override
        public void process(Record<byte[], byte[]> message) {
            handle(message);
            if (paced) {
                CommitTimer.ofThisThread().noteMessage(context(), message.timestamp());
            }
        }

        @Override
        public void close() {
            CommitTimer.ofThisThread().stop();
        }
    }

    private static final class Read extends PacedProcessor {
        private final EventReader reader;

        Read(EventReader reader, boolean paced) {
            super(paced);
            this.reader = reader;
        }

        @Override
        void handle(Record<byte[], byte[]> message) {
            RecordMetadata at = context().recordMetadata().orElseThrow();
            var input = new InputPosition(
                    at.topic(), at.partition(), at.offset(), Instant.ofEpochMilli(message.timestamp()));
            EventReader.Keyed read = reader.read(message.headers(), message.value(), input);
            // A new record, because the sender's key and headers may hold an id.
            context().forward(new Record<>(read.key(), read.submission().toBytes(), message.timestamp()));
        }
    }

    private static final class Resolve extends PacedProcessor {
        private final StoreSeal seal;
        private @Nullable KeyValueStore<byte[], byte[]> store;

        Resolve(StoreSeal seal, boolean paced) {
            super(paced);
            this.seal = seal;
        }

        @Override
        public void init(ProcessorContext<byte[], byte[]> context) {
            super.init(context);
            // Streams starts a task anew with whatever it could restore, even from a changelog that it made empty.
            store = null;
        }

        @Override
        void handle(Record<byte[], byte[]> record) {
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
                KeyValueStore<byte[], byte[]> restored = context().getStateStore(Topics.STORE);
                if (!Arrays.equals(restored.get(StoreSeal.key()), seal.mark())) {
                    throw new UnsealedStoreException();
                }
                store = restored;
            }
            byte[] stored = store.get(hash);
            RecordState before = stored == null ? null : RecordState.fromBytes(stored);
            RecordState after = message.after(before);
            if (!after.equals(before)) {
                store.put(hash, after.toBytes());
            }
            return message.entry(hash, before);
        }
    }

    /** The store is not the one that was built from the ledger, so it may have forgotten records. */
    static final class UnsealedStoreException extends RuntimeException {}
}
