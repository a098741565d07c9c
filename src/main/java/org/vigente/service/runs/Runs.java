package org.vigente.service.runs;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.Study;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;

/** Where a use case gets an engine to run, and what knows how large each run is. */
@Singleton
public class Runs {
    /** The heap that any run takes, with its inputs. */
    static final long LEAST_BYTES = 8 << 20;

    /** For each cell of population by region, sex, age, year and scenario. The benchmark "scale" measures about 28. */
    private static final long BYTES_A_CELL = 40;

    /** For each trajectory and year of a place whose paths are held: six indicators. */
    private static final long BYTES_A_PATH = 48;

    private final Engines engines;
    private final RunQueue queue;
    private final Map<String, Long> bytesByEdition = new ConcurrentHashMap<>();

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

    /** The heap that a run of a stored edition holds. One that cannot be read is taken to need it all. */
    long bytesOf(String study, int edition) {
        try {
            return bytesByEdition.computeIfAbsent(
                    Transactions.call(() -> EditionRow.digestOf(study, edition)),
                    unknown -> bytesOf(Study.of(Transactions.call(() -> EditionRow.definitionOf(study, edition)))));
        } catch (RuntimeException unreadable) {
            return Integer.MAX_VALUE * LEAST_BYTES;
        }
    }

    public static long bytesOf(Study study) {
        long years = study.timeline().horizon() - study.timeline().baseYear() + 1L;
        long cells = years
                * study.regions().places()
                * Sex.COUNT
                * study.ages()
                * Scenario.allOf(study).size();
        long paths = years
                * (study.regions().places() - study.regions().count() + 1L)
                * Uncertainty.of(study).map(Uncertainty::trajectories).orElse(0);
        return LEAST_BYTES + BYTES_A_CELL * cells + BYTES_A_PATH * paths;
    }
}
