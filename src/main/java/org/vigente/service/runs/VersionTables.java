package org.vigente.service.runs;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vigente.engine.core.Message;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.DroppedResults;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.VersionRow;

/**
 * Stored tables are a cache. A reader that works through this class does not know whether a version's were read or
 * computed: when storage says that they were dropped, they are computed and its work is run again. So that work must have
 * no effect outside its transaction. All the methods are called outside any transaction.
 */
@Singleton
public class VersionTables {
    /** A piece of work may need several results, as a release needs a version's tables and its intervals. */
    private static final int MOST_RESTORED_FOR_ONE = 4;

    private static final long ROWS_AT_A_TIME = 50_000;

    private final Runs runs;

    VersionTables(Runs runs) {
        this.runs = runs;
    }

    /** Runs a reader in a transaction that sees one instant. Dropped tables that it reads are stored again. */
    public <T> T read(Requester requester, Supplier<T> reader) {
        return restoring(requester, () -> Transactions.read(reader));
    }

    /** The same for work that opens its own transaction. */
    public <T> T restoring(Requester requester, Supplier<T> work) {
        for (int restored = 0; restored < MOST_RESTORED_FOR_ONE; restored++) {
            try {
                return work.get();
            } catch (DroppedResults.DroppedException dropped) {
                restore(requester, dropped.digest());
            }
        }
        return work.get();
    }

    public void restoring(Requester requester, Runnable work) {
        restoring(requester, () -> {
            work.run();
            return true;
        });
    }

    /** For a reader of a few figures from each of many versions. What has to be computed is not stored. */
    public <T> T glance(Runner runner, VersionRow version, Function<TableSource, T> reader) {
        try {
            return Transactions.read(() -> reader.apply(TableSource.stored(version.resultDigest)));
        } catch (DroppedResults.DroppedException dropped) {
            TableSource computed = TableSource.computed(runner.recompute(version));
            return Transactions.read(() -> reader.apply(computed));
        }
    }

    /** Blocks of one table, each page in a short transaction of its own, so that a slow reader holds no connection. */
    public Iterable<ResultBlock> paged(
            Requester requester, String digest, ResultTable table, List<Results.Outline> outlines) {
        List<List<String>> pages = new ArrayList<>();
        long rows = ROWS_AT_A_TIME;
        for (Results.Outline outline : outlines) {
            if (rows >= ROWS_AT_A_TIME) {
                pages.add(new ArrayList<>());
                rows = 0;
            }
            pages.get(pages.size() - 1).add(outline.digest());
            rows += outline.rows();
        }
        // Once an answer has begun it is too late to refuse it.
        var begun = new Requester(requester.name(), Requester.RequesterRank.NEVER_REFUSED);
        return () -> pages.stream()
                .map(page -> read(begun, () -> {
                    DroppedResults.require(digest, table);
                    return Results.load(page);
                }))
                .flatMap(List::stream)
                .iterator();
    }

    /** Computes a dropped result, of tables or of intervals, and stores it. */
    public void restore(Requester requester, String digest) {
        VersionRow version = Transactions.call(() -> VersionRow.withResult(digest));
        try (Runner runner = runs.open(version.study, requester)) {
            Recomputation recomputation = runner.awaitTurnFor(version.edition);
            // Whoever had the turn before may have wanted the same.
            if (Transactions.call(() -> DroppedResults.has(digest))) {
                EngineRun tables = recomputation.run(Transactions.call(() -> Recomputation.Claim.of(version)));
                EngineRun wanted = digest.equals(version.resultDigest) ? tables : recomputation.intervals(digest);
                Transactions.runBrief(() -> Results.store(wanted.blockDigests(), wanted::block));
            }
        } catch (NotReproducedException loss) {
            throw new NotReproducedException(Message.of("runs.tables-lost", version.number, loss));
        }
    }
}
