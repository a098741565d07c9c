package org.vigente.service.runs;

import java.time.Instant;
import java.time.ZoneOffset;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * What a run of a study costs, estimated from its frame alone.
 *
 * @param bytes a generous figure for the heap that it holds
 * @param steps the years of regions that its trajectories go through
 */
public record RunSize(long bytes, long steps) {
    /** The heap that any run takes, with its inputs. */
    static final long LEAST_BYTES = 8 << 20;

    /** An edition that cannot be read is taken to need it all. */
    static final RunSize UNKNOWN = new RunSize(Integer.MAX_VALUE * LEAST_BYTES, Long.MAX_VALUE);

    /** For each cell of population by region, sex, age, year and scenario. The benchmark "scale" measures about 28. */
    private static final long BYTES_A_CELL = 40;

    /** A projected cell, the cheapest kind, holds about 14. A refusal goes by less, so that what fits is let in. */
    private static final long LEAST_BYTES_A_CELL = 12;

    /** For each trajectory and year of a place whose paths are held: six indicators. */
    private static final long BYTES_A_PATH = 48;

    /** About five seconds of drawing, by the benchmark "trajectories". */
    private static final long MOST_STEPS_OF_SHORT = 2_000_000;

    private static final long MOST_BYTES_OF_SHORT = 64 << 20;

    public static RunSize of(Study study) {
        long years = study.timeline().horizon() - study.timeline().baseYear() + 1L;
        long cells = years
                * study.regions().places()
                * Sex.COUNT
                * study.ages()
                * Scenario.allOf(study).size();
        long paths =
                years * Uncertainty.of(study).map(Uncertainty::trajectories).orElse(0);
        long held = paths * (study.regions().places() - study.regions().count() + 1L);
        return new RunSize(
                LEAST_BYTES + BYTES_A_CELL * cells + BYTES_A_PATH * held,
                paths * study.regions().count());
    }

    /** Refuses a study that cannot fit in a heap. Scenarios share the observed years, which cannot lie after now. */
    public static void requireHeap(Study study, long heapBytes, Instant now) {
        Timeline timeline = study.timeline();
        int parting = Math.max(timeline.baseYear(), now.atZone(ZoneOffset.UTC).getYear());
        long years = timeline.horizon()
                - timeline.baseYear()
                + (Scenario.allOf(study).size() - 1L) * Math.max(0, timeline.horizon() - parting);
        long least =
                LEAST_BYTES_A_CELL * (years / timeline.step()) * study.regions().count() * Sex.COUNT * study.ages();
        if (least > heapBytes) {
            throw BadInputException.of(
                    "load.study-too-large", study.name(), least >> 20, heapBytes >> 20, ((2 * least) >> 30) + 1);
        }
    }

    /** Whether its intervals take too long, or too much room, to be drawn among those of small studies. */
    public boolean drawsLong() {
        return steps > MOST_STEPS_OF_SHORT || bytes > MOST_BYTES_OF_SHORT;
    }
}
