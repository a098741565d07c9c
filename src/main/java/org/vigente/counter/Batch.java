package org.vigente.counter;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.archive.Conflicts;
import org.vigente.archive.Declarations;
import org.vigente.archive.EventCounts;
import org.vigente.archive.Rejections;
import org.vigente.archive.SourceKey;
import org.vigente.archive.SourceTotals;
import org.vigente.messaging.Fact;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Outcome;
import org.vigente.observation.Block;
import org.vigente.observation.Cell;
import org.vigente.observation.Kind;
import org.vigente.observation.Period;

/** A run of ledger entries, summed in memory so that storing it costs one write for each block that it touches. */
final class Batch {
    private final SortedMap<String, SortedMap<String, Sums>> sources = new TreeMap<>();
    private final List<LedgerEntry> rejected = new ArrayList<>();
    private final SortedMap<byte[], LedgerEntry> conflicts = new TreeMap<>(Arrays::compare);
    private final List<Declarations.Entry> declarations = new ArrayList<>();
    private int size;
    private boolean changesCounts;

    void add(LedgerEntry entry, int partition, long offset) {
        size++;
        Sums sums = sources.computeIfAbsent(entry.source(), source -> new TreeMap<>())
                .computeIfAbsent(Kind.labelOf(entry.kind()), kind -> new Sums());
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
    private static final class Sums {
        private final long[] outcomes = new long[Outcome.values().length];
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
                            outcomes[Outcome.COUNTED.ordinal()],
                            outcomes[Outcome.REPEATED.ordinal()],
                            outcomes[Outcome.SUPERSEDED.ordinal()],
                            outcomes[Outcome.REJECTED.ordinal()],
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
