package org.vigente.service.runs;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.study.Study;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;

/** Where a use case gets an engine to run, and what knows how large each run is. */
@Singleton
public class Runs {
    private final Engines engines;
    private final RunQueue queue;
    private final Map<String, RunSize> sizes = new ConcurrentHashMap<>();

    Runs(Engines engines, RunQueue queue) {
        this.engines = engines;
        this.queue = queue;
    }

    /** It joins the queue only when it is first used. */
    public Runner open(String study, Requester requester) {
        return new Runner(study, requester, this, queue, new Recomputation(engines));
    }

    public Engines engines() {
        return engines;
    }

    /** Of a stored edition. Call it outside any transaction. */
    public RunSize sizeOf(String study, int edition) {
        try {
            return sizes.computeIfAbsent(
                    Transactions.call(() -> EditionRow.digestOf(study, edition)),
                    unknown -> RunSize.of(Study.of(Transactions.call(() -> EditionRow.definitionOf(study, edition)))));
        } catch (RuntimeException unreadable) {
            return RunSize.UNKNOWN;
        }
    }
}
