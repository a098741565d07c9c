package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.messaging.Fact;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.counts.SourceTotals;
import org.vigente.store.database.DamageException;

/** Counts the ledger from its start, in memory, apart from the counter and its code. */
final class LedgerTally implements AutoCloseable {
    /** Bounds the cells that wait, unpacked, to join their blocks. */
    private static final int MOST_PENDING = 200_000;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Predicate<String> wanted;
    private final Map<Integer, Long> reached = new HashMap<>();
    private final Map<SourceKey, SortedMap<Period, Block>> blocks = new HashMap<>();
    private final Map<SourceKey, Map<Period, Map<Cell, Long>>> pending = new HashMap<>();
    private final Map<List<String>, SourceTotals> totals = new HashMap<>();
    private final List<Declarations.Declaration> declarations = new ArrayList<>();
    private long entries;

    /** Counts only the sources whose names pass the test. */
    LedgerTally(KafkaSettings kafka, Predicate<String> wanted) {
        this.consumer = reader(kafka);
        this.wanted = wanted;
    }

    /** A reader that fails at an offset that the ledger has lost, and does not linger at its end. */
    static KafkaConsumer<byte[], byte[]> reader(KafkaSettings kafka) {
        return kafka.with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none")
                .with(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10)
                .with(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000)
                .consumer();
    }

    /** Entries that were deleted are damage, where Kafka's own exception would pass for its being out of reach. */
    static void read(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            long from,
            long to,
            Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        try {
            TopicScan.read(consumer, partition, from, to, visitor);
        } catch (OffsetOutOfRangeException deleted) {
            throw DamageException.of("damage.partition", partition.partition(), from, to);
        }
    }

    /** Counts on, up to these offsets. */
    LedgerTally advanceTo(List<Long> offsets) {
        for (int number = 0; number < offsets.size(); number++) {
            var partition = new TopicPartition(Topics.LEDGER, number);
            long from = reached.getOrDefault(number, 0L);
            long to = offsets.get(number);
            if (to < from || (to > from && TopicScan.end(consumer, partition) < to)) {
                throw DamageException.of("damage.partition", number, from, to);
            }
            if (to > from) {
                read(consumer, partition, from, to, this::add);
                reached.put(number, to);
            }
        }
        pack();
        return this;
    }

    long entries() {
        return entries;
    }

    Set<SourceKey> sources() {
        return blocks.keySet();
    }

    /** A source's blocks that hold something. */
    SortedMap<Period, Block> blocks(SourceKey key) {
        return new TreeMap<>(blocks.getOrDefault(key, new TreeMap<>()));
    }

    List<SourceTotals> totals() {
        return List.copyOf(totals.values());
    }

    List<Declarations.Declaration> declarations() {
        return declarations;
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        LedgerEntry entry = LedgerEntry.fromBytes(record.value());
        if (!wanted.test(entry.source())) {
            return;
        }
        SourceTotals one = SourceTotals.of(entry);
        totals.merge(List.of(one.source(), one.kind()), one, SourceTotals::plus);
        if (entry.kind() != null) {
            var key = new SourceKey(entry.source(), entry.kind());
            if (entry.removed() instanceof Fact.Count count) {
                add(key, count.cell(), -count.amount());
            }
            if (entry.added() instanceof Fact.Count count) {
                add(key, count.cell(), count.amount());
            }
        } else if (entry.added() != null || entry.removed() != null) {
            declarations.add(new Declarations.Declaration(
                    entry.source(),
                    entry.record(),
                    (Fact.ReportedThrough) entry.added(),
                    record.partition(),
                    record.offset()));
        }
        if (++entries % MOST_PENDING == 0) {
            pack();
        }
    }

    private void add(SourceKey key, Cell cell, long amount) {
        pending.computeIfAbsent(key, source -> new HashMap<>())
                .computeIfAbsent(cell.period(), period -> new HashMap<>())
                .merge(cell, amount, Long::sum);
    }

    private void pack() {
        pending.forEach((key, periods) -> {
            SortedMap<Period, Block> packed = blocks.computeIfAbsent(key, source -> new TreeMap<>());
            periods.forEach((period, cells) -> {
                Block before = packed.get(period);
                if (before != null) {
                    before.forEach((cell, amount) -> cells.merge(cell, amount, Long::sum));
                }
                packed.put(period, Block.of(period, cells));
            });
            packed.values().removeIf(Block::isEmpty);
        });
        pending.clear();
    }
}
