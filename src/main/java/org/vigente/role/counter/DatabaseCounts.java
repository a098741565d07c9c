package org.vigente.role.counter;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Kind;
import org.vigente.store.counts.Conflicts;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.counts.Rejections;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.counts.Uncounted;
import org.vigente.store.database.Transactions;

/** The counter's tables. */
@Singleton
final class DatabaseCounts implements CountStore {
    @Override
    public void open(int partitions) {
        Transactions.run(() -> LedgerOffsets.create(partitions));
    }

    @Override
    public long[] offsets() {
        return Transactions.call(LedgerOffsets::all);
    }

    @Override
    public boolean add(Batch batch, Map<Integer, Long> from, SortedMap<Integer, Long> to) {
        try {
            Transactions.runBrief(() -> {
                to.forEach((partition, offset) -> {
                    if (!LedgerOffsets.advance(partition, from.getOrDefault(partition, 0L), offset)) {
                        throw new OvertakenException();
                    }
                });
                batch.sums().forEach(DatabaseCounts::add);
                Rejections.add(batch.rejected());
                Conflicts.apply(batch.conflicts());
                Declarations.hold(batch.declarations());
            });
            return true;
        } catch (OvertakenException e) {
            return false;
        }
    }

    @Override
    public boolean hasCounted(Map<Integer, Long> ends) {
        return Transactions.call(() -> LedgerOffsets.shortOf(ends)) == 0;
    }

    @Override
    public List<Declarations.HeldDeclaration> heldDeclarations() {
        return Transactions.call(Declarations::held);
    }

    @Override
    public void putIntoEffect(List<Declarations.HeldDeclaration> declarations) {
        Transactions.runBrief(() -> Declarations.putIntoEffect(declarations));
    }

    @Override
    public void noteBacklog(long messages) {
        Transactions.runBrief(() -> Uncounted.note(messages));
    }

    private static void add(Batch.SourceSums sums) {
        sums.totals().add(!sums.periods().isEmpty());
        if (sums.periods().isEmpty()) {
            return;
        }
        var key = new SourceKey(sums.totals().source(), Kind.of(sums.totals().kind()));
        Map<Period, Block> before = new HashMap<>();
        EventCounts.load(key, sums.periods().keySet()).forEach(block -> before.put(block.period(), block));
        List<Block> after = new ArrayList<>();
        sums.periods().forEach((period, added) -> {
            Block block = before.get(period);
            after.add(block == null ? Block.of(period, added) : block.plus(added));
        });
        EventCounts.replace(key, after);
    }

    /** Rolls the transaction back. */
    private static final class OvertakenException extends RuntimeException {}
}
