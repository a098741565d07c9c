package org.vigente.role.counter;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.store.counts.Conflicts;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.Rejections;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.counts.SourceTotals;

/** A run of ledger entries, summed in memory so that storing it costs one write for each block that it touches. */
final class Batch {
    private final SortedMap<String, SortedMap<String, BatchTotals>> sources = new TreeMap<>();
    private final List<LedgerEntry> rejected = new ArrayList<>();
    private final SortedMap<byte[], LedgerEntry> conflicts = new TreeMap<>(Arrays::compare);
    private final List<Declarations.Entry> declarations = new ArrayList<>();
    private int size;
    private boolean changesCounts;

    void add(LedgerEntry entry, int partition, long offset) {
        size++;
        BatchTotals sums = sources.computeIfAbsent(entry.source(), source -> new TreeMap<>())
                .computeIfAbsent(Kind.labelOf(entry.kind()), kind -> new BatchTotals());
        sums.receive(entry);
        if (entry.removed() instanceof Fact.Count count) {
            sums.add(count.cell(), -count.amount());
        }
        if (entry.added() instanceof Fact.Count count) {
            sums.add(count.cell(), count.amount());
        }
        changesCounts |= !sums.periods.isEmpty();
        if (entry.added() instanceof Fact.ReportedThrough span) {
            declarations.add(new Declarations.Entry(entry.source(), entry.record(), span, partition, offset));
        } else if (entry.removed() instanceof Fact.ReportedThrough) {
            declarations.add(new Declarations.Entry(entry.source(), entry.record(), null, partition, offset));
        }
        if (entry.conflicts() != 0) {
            conflicts.put(entry.record(), entry);
        }
        if (entry.rejection() != null) {
            rejected.add(entry);
        }
    }

    int size() {
        return size;
    }

    boolean changesCounts() {
        return changesCounts;
    }

    boolean declares() {
        return !declarations.isEmpty();
    }

    /** Writes to the current transaction, taking sources in the one order that all counters use. */
    void store() {
        sources.forEach((source, kinds) -> kinds.forEach((kind, sums) -> sums.store(source, kind)));
        Rejections.add(rejected);
        Conflicts.apply(conflicts.values());
        Declarations.hold(declarations);
    }

    /** What the batch adds to one kind of one source. */
    private static final class BatchTotals {
        private final long[] outcomes = new long[Admission.values().length];
        private final Map<Period, Map<Cell, Long>> periods = new HashMap<>();
        private long received;
        private Instant lastReceived = Instant.EPOCH;

        void receive(LedgerEntry entry) {
            received++;
            outcomes[entry.outcome().ordinal()]++;
            if (entry.input().appended().isAfter(lastReceived)) {
                lastReceived = entry.input().appended();
            }
        }

        void add(Cell cell, long amount) {
            periods.computeIfAbsent(cell.period(), period -> new HashMap<>()).merge(cell, amount, Long::sum);
        }

        void store(String source, String kind) {
            new SourceTotals(
                            source,
                            kind,
                            received,
                            outcomes[Admission.COUNTED.ordinal()],
                            outcomes[Admission.REPEATED.ordinal()],
                            outcomes[Admission.SUPERSEDED.ordinal()],
                            outcomes[Admission.REJECTED.ordinal()],
                            lastReceived)
                    .add(!periods.isEmpty());
            if (periods.isEmpty()) {
                return;
            }
            var key = new SourceKey(source, Kind.of(kind));
            Map<Period, Block> before = new HashMap<>();
            EventCounts.load(key, periods.keySet()).forEach(block -> before.put(block.period(), block));
            List<Block> after = new ArrayList<>();
            periods.forEach((period, added) -> {
                Block block = before.get(period);
                after.add(block == null ? Block.of(period, added) : block.plus(added));
            });
            EventCounts.replace(key, after);
        }
    }
}
