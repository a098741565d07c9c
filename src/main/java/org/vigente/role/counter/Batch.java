package org.vigente.role.counter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.LedgerEntry;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.SourceTotals;

/** A run of ledger entries, summed in memory so that storing it costs one write for each block that it touches. */
final class Batch {
    private final SortedMap<String, SortedMap<String, SourceSums>> sources = new TreeMap<>();
    private final List<LedgerEntry> rejected = new ArrayList<>();
    private final SortedMap<byte[], LedgerEntry> conflicts = new TreeMap<>(Arrays::compare);
    private final List<Declarations.Declaration> declarations = new ArrayList<>();
    private int size;
    private boolean changesCounts;

    void add(LedgerEntry entry, int partition, long offset) {
        size++;
        SourceSums sums = sources.computeIfAbsent(entry.source(), source -> new TreeMap<>())
                .computeIfAbsent(Kind.labelOf(entry.kind()), kind -> new SourceSums(entry.source(), kind));
        sums.totals = sums.totals.plus(SourceTotals.of(entry));
        if (entry.removed() instanceof Fact.Count count) {
            sums.add(count.cell(), -count.amount());
        }
        if (entry.added() instanceof Fact.Count count) {
            sums.add(count.cell(), count.amount());
        }
        changesCounts |= !sums.periods.isEmpty();
        if (entry.added() instanceof Fact.ReportedThrough span) {
            declarations.add(new Declarations.Declaration(entry.source(), entry.record(), span, partition, offset));
        } else if (entry.removed() instanceof Fact.ReportedThrough) {
            declarations.add(new Declarations.Declaration(entry.source(), entry.record(), null, partition, offset));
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

    /** In the one order of sources and kinds in which all counters lock them. */
    List<SourceSums> sums() {
        return sources.values().stream()
                .flatMap(kinds -> kinds.values().stream())
                .toList();
    }

    List<LedgerEntry> rejected() {
        return rejected;
    }

    /** For each record, the last entry that opened or settled a conflict. */
    Collection<LedgerEntry> conflicts() {
        return conflicts.values();
    }

    List<Declarations.Declaration> declarations() {
        return declarations;
    }

    /** What the batch adds to one kind of one source. */
    static final class SourceSums {
        private final Map<Period, Map<Cell, Long>> periods = new HashMap<>();
        private SourceTotals totals;

        SourceSums(String source, String kind) {
            totals = SourceTotals.none(source, kind);
        }

        SourceTotals totals() {
            return totals;
        }

        Map<Period, Map<Cell, Long>> periods() {
            return periods;
        }

        private void add(Cell cell, long amount) {
            periods.computeIfAbsent(cell.period(), period -> new HashMap<>()).merge(cell, amount, Long::sum);
        }
    }
}
